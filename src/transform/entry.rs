//! What the table of operations says of one. No field has a default.

use super::by_hand::Rule;
use super::complete::MoreLetters;
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Steps};

pub struct Entry {
    pub name: &'static str,
    /// Other names that `--then` and sessions take.
    pub aliases: &'static [&'static str],
    /// What courses call it, for finding it in the palette.
    pub found_by: &'static str,
    /// As in "the determinized automaton".
    pub result: &'static str,
    /// What it gives, in a few words.
    pub summary: &'static str,
    pub function: Function,
    pub effect: Effect,
    /// Whether the result can be exponentially larger than the operands.
    pub may_explode: bool,
    /// Present if a student can make its table by hand.
    pub by_hand: Option<MakeRule>,
}

type MakeRule = fn(&[LabelledAutomaton], &Budget) -> Result<Box<dyn Rule>, NoResult>;

impl Entry {
    /// All that the palette finds it by, beside its name.
    pub fn words(&self) -> String {
        format!("{} {}", self.aliases.join(" "), self.found_by)
    }
}

/// What an operation takes.
pub enum Function {
    Unary(fn(&LabelledAutomaton, &Budget, &mut Steps) -> Made),
    /// One automaton, and the letters that count beside its own.
    OverAlphabet(fn(&LabelledAutomaton, &MoreLetters, &Budget, &mut Steps) -> Made),
    Binary(fn([&LabelledAutomaton; 2], &Budget, &mut Steps) -> Made),
}

type Made = Result<LabelledAutomaton, NoResult>;

/// Words are tested, and languages compared, without the operations that keep the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    KeepsLanguage,
    ChangesLanguage,
}
