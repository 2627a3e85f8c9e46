//! An automaton, built or imported, with what tables and exports say about it.

use std::sync::Arc;

use super::{Export, NamedAutomaton, Origin};
use crate::automaton::{Automaton, State};
use crate::construct::{Construction, LabelledAutomaton, PreparedExpr};
use crate::expr::{Notation, Syntax};
use crate::text::{Charset, clip};

/// The labels of one export take about this many cells at most, as in full they can be quadratic.
const ALL_LABELS: usize = 20_000_000;
const SHORTEST_LABEL: usize = 60;

#[derive(Clone)]
pub enum Described {
    Built {
        built: LabelledAutomaton,
        construction: Construction,
        origin: Origin<'static>,
    },
    Imported {
        automaton: Arc<Automaton>,
        names: Arc<[String]>,
    },
}

impl Described {
    pub fn built(
        built: LabelledAutomaton,
        construction: Construction,
        prepared: &PreparedExpr,
    ) -> Described {
        let (form, size, width) = (
            prepared.form().name(),
            prepared.expr().size(),
            prepared.expr().width(),
        );
        let origin = Origin {
            construction: construction.name(),
            form,
            size,
            width,
        };
        Described::Built {
            built,
            construction,
            origin,
        }
    }

    pub fn automaton(&self) -> &Arc<Automaton> {
        match self {
            Described::Built {
                built: LabelledAutomaton { automaton, .. },
                ..
            }
            | Described::Imported { automaton, .. } => automaton,
        }
    }

    /// What the state stands for, or its name in the file: safe, and at most `cells` wide.
    pub fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        match self {
            Described::Built { built, .. } => built.label(state, notation, cells),
            Described::Imported { names, .. } => clip(
                &notation.charset.safe(&names[state.index()]),
                cells,
                notation.charset,
            )
            .into_owned(),
        }
    }

    /// Lends the automaton to a format, with labels in `syntax` that are the same in every locale.
    pub fn export<T>(&self, syntax: Syntax, write: impl FnOnce(&Export) -> T) -> T {
        let automaton = self.automaton();
        match self {
            Described::Built { built, origin, .. } => {
                let cells = (ALL_LABELS / automaton.state_count()).max(SHORTEST_LABEL);
                let state_label =
                    &|state| built.label(state, Notation::shown(syntax, Charset::Unicode), cells);
                write(&Export {
                    automaton,
                    origin: Some(*origin),
                    state_label,
                })
            }
            Described::Imported { names, .. } => write(&Export {
                automaton,
                origin: None,
                state_label: &|state| names[state.index()].clone(),
            }),
        }
    }
}

impl From<NamedAutomaton> for Described {
    fn from(NamedAutomaton { automaton, names }: NamedAutomaton) -> Described {
        Described::Imported {
            automaton: Arc::new(automaton),
            names: names.into(),
        }
    }
}
