//! The table of all transforms. `--then`, sessions, the selector and help read it.

use std::fmt;
use std::str::FromStr;

use super::{complement, complete, determinize, minimize, reduce, remove_epsilon, reverse, trim};
use crate::automaton::{Budget, LabelledAutomaton, Steps, Stop};
use crate::expr::Label;
use crate::text::{UnknownName, by_name};

/// An operation that takes an automaton and gives another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Transform {
    RemoveEpsilon,
    Determinize,
    Minimize,
    Complete,
    Complement,
    Reverse,
    Trim,
    Reduce,
}

pub struct Entry {
    pub name: &'static str,
    /// As in "the determinized automaton".
    pub result: &'static str,
    /// What it does, in a few words.
    pub summary: &'static str,
}

impl Transform {
    pub const ALL: [Transform; 8] = [
        Transform::RemoveEpsilon,
        Transform::Determinize,
        Transform::Minimize,
        Transform::Complete,
        Transform::Complement,
        Transform::Reverse,
        Transform::Trim,
        Transform::Reduce,
    ];

    pub fn entry(self) -> Entry {
        let (name, result, summary) = match self {
            Transform::RemoveEpsilon => (
                "remove-epsilon",
                "ε-free",
                "the same states, without ε-transitions",
            ),
            Transform::Determinize => (
                "determinize",
                "determinized",
                "a DFA, by the subset construction",
            ),
            Transform::Minimize => ("minimize", "minimized", "the DFA with the fewest states"),
            Transform::Complete => (
                "complete",
                "completed",
                "a dead state for the missing transitions",
            ),
            Transform::Complement => (
                "complement",
                "complemented",
                "a DFA for the words that it rejects",
            ),
            Transform::Reverse => (
                "reverse",
                "reversed",
                "an automaton for its words, read backwards",
            ),
            Transform::Trim => ("trim", "trimmed", "only the states on accepting paths"),
            Transform::Reduce => ("reduce", "reduced", "a smaller NFA, by simulation"),
        };
        Entry {
            name,
            result,
            summary,
        }
    }

    pub fn name(self) -> &'static str {
        self.entry().name
    }

    /// Whether the result is deterministic, whatever it is given.
    pub fn determinizes(self) -> bool {
        matches!(
            self,
            Transform::Determinize | Transform::Minimize | Transform::Complement
        )
    }

    pub fn changes_language(self) -> bool {
        matches!(self, Transform::Complement | Transform::Reverse)
    }

    /// `alphabet` has labels that count beside those of the automaton's own alphabet.
    pub fn apply(
        self,
        input: &LabelledAutomaton,
        alphabet: &[Label],
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, Stop> {
        match self {
            Transform::RemoveEpsilon => remove_epsilon::remove_epsilon(input, budget, steps),
            Transform::Determinize => determinize::determinize(input, budget, steps),
            Transform::Minimize => minimize::minimize(input, budget, steps),
            Transform::Complete => complete::complete(input, alphabet, "dead", budget, steps),
            Transform::Complement => complement::complement(input, alphabet, budget, steps),
            Transform::Reverse => reverse::reverse(input, budget, steps),
            Transform::Reduce => reduce::reduce(input, budget, steps),
            Transform::Trim => trim::trim(input, budget, steps),
        }
    }
}

impl FromStr for Transform {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Transform, UnknownName> {
        let choices = Transform::ALL.map(|transform| (transform.name(), transform));
        match name.trim() {
            "determinise" => Ok(Transform::Determinize),
            "minimise" => Ok(Transform::Minimize),
            name => by_name("transform", name, choices),
        }
    }
}

impl fmt::Display for Transform {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
