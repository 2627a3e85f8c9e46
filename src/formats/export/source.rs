//! What a writer is given, and how it fails.

use std::io;

use crate::automaton::{Automaton, LabelledAutomaton, State};
use crate::expr::{Notation, Syntax};
use crate::text::Charset;

/// The labels of one export take about this many cells at most, as in full they can be quadratic.
const ALL_LABELS: usize = 20_000_000;
const SHORTEST_LABEL: usize = 60;

/// An automaton on its way into a file. Its texts are the same in every locale.
pub struct Export<'a> {
    pub automaton: &'a Automaton,
    pub labelled: &'a LabelledAutomaton,
    syntax: Syntax,
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    /// The format cannot express the automaton. Nothing was written.
    #[error("{0}")]
    Refused(String),
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Export<'_> {
    /// Labels that are expressions are written in `syntax`.
    pub fn new(labelled: &LabelledAutomaton, syntax: Syntax) -> Export<'_> {
        Export {
            automaton: &labelled.automaton,
            labelled,
            syntax,
        }
    }

    /// What the state stands for, or else its exact name.
    pub fn state_label(&self, state: State) -> String {
        if self.labelled.provenance.heading.is_none() {
            return self.labelled.name(state);
        }
        let cells = (ALL_LABELS / self.automaton.state_count()).max(SHORTEST_LABEL);
        self.labelled
            .label(state, Notation::shown(self.syntax, Charset::Unicode), cells)
    }

    /// `None` if states go by their numbers.
    pub fn given_name(&self, state: State) -> Option<String> {
        self.labelled.labels.name(state)
    }
}
