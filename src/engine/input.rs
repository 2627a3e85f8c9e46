//! What the pipeline starts from.

use super::{Snapshot, Version};
use crate::automaton::LabelledAutomaton;
use crate::construct::Construction;

/// An expression or an automaton. Cheap to clone, and safe to hand to a worker.
#[derive(Clone)]
pub enum Input {
    Expression(Snapshot),
    Automaton(AutomatonInput),
}

#[derive(Clone)]
pub struct AutomatonInput {
    /// What messages call it, such as the name of its file.
    pub name: String,
    pub labelled: LabelledAutomaton,
    version: Version,
}

impl Input {
    pub fn automaton(name: impl Into<String>, labelled: LabelledAutomaton) -> Input {
        Input::Automaton(AutomatonInput {
            name: name.into(),
            labelled,
            version: Version::next(),
        })
    }

    pub fn version(&self) -> Version {
        match self {
            Input::Expression(snapshot) => snapshot.version,
            Input::Automaton(automaton) => automaton.version,
        }
    }

    pub fn expression(&self) -> Option<&Snapshot> {
        match self {
            Input::Expression(snapshot) => Some(snapshot),
            Input::Automaton(_) => None,
        }
    }

    /// Most constructions need an expression.
    pub fn takes(&self, construction: Construction) -> bool {
        self.expression().is_some() || construction.entry().on_automaton.is_some()
    }

    /// For a sentence: `the expression`, or the automaton's name.
    pub fn name(&self) -> &str {
        match self {
            Input::Expression(_) => "the expression",
            Input::Automaton(automaton) => &automaton.name,
        }
    }
}
