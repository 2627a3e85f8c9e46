//! A finished automaton, with what its states stand for.

use std::fmt::Display;
use std::sync::Arc;

use super::ends::End;
use crate::automaton::{Automaton, Budget, State, Stop};
use crate::expr::{Letter, NodeId, Notation, Position};
use crate::text::{clip, width};

#[derive(Clone)]
pub struct LabelledAutomaton {
    pub automaton: Arc<Automaton>,
    meaning: Arc<dyn StateLabels>,
    /// The state that completing added, of which the meaning knows nothing.
    dead: Option<State>,
}

/// Texts are made on request, since all the labels together may be quadratic.
pub trait StateLabels: Send + Sync {
    /// At most `cells` wide.
    fn label(&self, state: State, notation: Notation, cells: usize) -> String;

    /// The positions that belong to the state, in order.
    fn positions(&self, _state: State) -> Vec<Position> {
        Vec::new()
    }

    /// The one state that a position belongs to, if that is known without a search.
    fn state_of(&self, _position: Position) -> Option<State> {
        None
    }

    /// The subexpression that the state is an end of.
    fn place(&self, _state: State) -> Option<(End, NodeId)> {
        None
    }

    /// A sentence on how the state came to be: what was merged into it, and why.
    fn origin(&self, _state: State, _notation: Notation) -> Option<String> {
        None
    }
}

/// How much of an expression or a set a sentence quotes.
pub const QUOTED: usize = 48;

impl LabelledAutomaton {
    pub fn new(automaton: Automaton, meaning: impl StateLabels + 'static) -> LabelledAutomaton {
        LabelledAutomaton {
            automaton: Arc::new(automaton),
            meaning: Arc::new(meaning),
            dead: None,
        }
    }

    /// An automaton from a file, whose states stand for nothing but their names.
    pub fn named(automaton: Automaton, names: Vec<String>) -> LabelledAutomaton {
        LabelledAutomaton::new(automaton, names)
    }

    pub fn completed(self, letters: &[Letter], budget: &Budget) -> Result<LabelledAutomaton, Stop> {
        let automaton = Arc::new(self.automaton.completed(letters, budget)?);
        Ok(LabelledAutomaton {
            dead: automaton.states().nth(self.automaton.state_count()),
            automaton,
            ..self
        })
    }

    pub fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        let label = self.meaning_of(state).map_or("dead".into(), |meaning| {
            meaning.label(state, notation, cells)
        });
        clip(&label, cells, notation.charset).into_owned()
    }

    pub fn positions(&self, state: State) -> Vec<Position> {
        self.meaning_of(state)
            .map_or(Vec::new(), |meaning| meaning.positions(state))
    }

    /// The states that a position belongs to. Of very many states, only the first are searched.
    pub fn states_of(&self, position: Position) -> Vec<State> {
        if let Some(state) = self.meaning.state_of(position) {
            return vec![state];
        }
        let mut allowance = 100_000_usize;
        let searched = self.automaton.states().map_while(|state| {
            let positions = self.positions(state);
            allowance = allowance.checked_sub(positions.len() + 20)?;
            Some(positions.binary_search(&position).ok().map(|_| state))
        });
        searched.flatten().collect()
    }

    pub fn origin(&self, state: State, notation: Notation) -> Option<String> {
        let dead = || {
            Some("The dead state takes every transition that the partial automaton lacks.".into())
        };
        self.meaning_of(state)
            .map_or_else(dead, |meaning| meaning.origin(state, notation))
    }

    pub(in crate::construct) fn meaning_of(&self, state: State) -> Option<&dyn StateLabels> {
        (Some(state) != self.dead).then_some(&*self.meaning)
    }
}

impl StateLabels for Vec<String> {
    fn label(&self, state: State, notation: Notation, _: usize) -> String {
        notation.charset.safe(&self[state.index()]).into_owned()
    }
}

/// `{1,2,3}`, or `{1,2,…}` where it would be wider than `cells`.
pub fn listed(
    members: impl IntoIterator<Item = impl Display>,
    notation: Notation,
    cells: usize,
) -> String {
    let rest = notation.charset.pick("…}", "...}");
    let mut text = String::from("{");
    let (mut filled, mut fitting) = (1, 1);
    for member in members {
        let member = format!("{member},");
        filled += width(&member);
        if filled > cells {
            text.truncate(fitting);
            return text + rest;
        }
        text += &member;
        if filled + width(rest) <= cells {
            fitting = text.len();
        }
    }
    format!("{}}}", text.strip_suffix(',').unwrap_or(&text))
}
