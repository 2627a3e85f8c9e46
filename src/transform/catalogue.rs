//! The table of all transforms. `--then`, sessions, the selector and help read it.

use std::fmt;
use std::str::FromStr;

use super::{complete, determinize, minimize};
use crate::automaton::{Budget, LabelledAutomaton, Steps, Stop};
use crate::expr::Letter;
use crate::text::{UnknownName, by_name};

/// An operation that takes an automaton and gives another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Transform {
    Determinize,
    Minimize,
    Complete,
}

impl Transform {
    pub const ALL: [Transform; 3] = [
        Transform::Determinize,
        Transform::Minimize,
        Transform::Complete,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Transform::Determinize => "determinize",
            Transform::Minimize => "minimize",
            Transform::Complete => "complete",
        }
    }

    /// As in "the determinized automaton".
    pub fn result_name(self) -> &'static str {
        match self {
            Transform::Determinize => "determinized",
            Transform::Minimize => "minimized",
            Transform::Complete => "completed",
        }
    }

    pub fn changes_language(self) -> bool {
        match self {
            Transform::Determinize | Transform::Minimize | Transform::Complete => false,
        }
    }

    /// Whether the result is deterministic, whatever it is given.
    pub fn determinizes(self) -> bool {
        matches!(self, Transform::Determinize | Transform::Minimize)
    }

    /// `letters` belong to the alphabet, beside those that the automaton reads.
    pub fn apply(
        self,
        input: &LabelledAutomaton,
        letters: &[Letter],
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, Stop> {
        match self {
            Transform::Determinize => determinize::determinize(input, budget, steps),
            Transform::Minimize => minimize::minimize(input, budget, steps),
            Transform::Complete => complete::complete(input, letters, budget, steps),
        }
    }
}

impl FromStr for Transform {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Transform, UnknownName> {
        let choices = Transform::ALL.map(|transform| (transform.name(), transform));
        // British spellings are taken too.
        by_name("transform", &name.replace("ise", "ize"), choices)
    }
}

impl fmt::Display for Transform {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
