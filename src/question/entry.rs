//! What the table of questions says of one. No field has a default.

use std::ops::RangeInclusive;

use super::answer::{Answer, Unanswered};
use super::subject::Subject;
use crate::automaton::Budget;

pub struct Entry {
    /// It heads the answer in the Language view.
    pub name: &'static str,
    /// As in "the comparison is over the limit".
    pub work: &'static str,
    /// How many it takes. In the workbench, the second is the reference.
    pub inputs: RangeInclusive<usize>,
    pub about: About,
    pub shown: Shown,
    pub command: Option<Command>,
    pub(super) ask: fn(&Subject, &Budget, Report) -> Result<Answer, Unanswered>,
}

/// Takes an answer that lacks some reasons or facts, so that they need not be waited for.
pub type Report<'a> = &'a dyn Fn(&Answer);

/// What the answer depends on. The workbench asks again only when that changes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum About {
    /// The words that are accepted after all operations.
    Language,
    /// The input as it was typed, without construction, form or operations.
    Text,
    /// The same, as an engine runs it. The command reads the `regex` syntax unless it is told
    /// otherwise, and the workbench asks only in that syntax.
    Pattern,
    /// The text, and the word that is traced.
    TextAndWord,
}

/// Where the workbench shows the answer. It asks only while that is on the screen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    /// And in the Language view.
    UnderEditor,
    InLanguageView,
    BesideSizes,
    /// While a search is on.
    InWordPane,
    Nowhere,
}

/// How the command line asks. Help is written in ASCII.
pub enum Command {
    Own {
        name: &'static str,
        help: &'static str,
        examples: &'static str,
    },
    /// A flag that makes another question's command ask this one.
    Flag {
        of: &'static str,
        name: &'static str,
        help: &'static str,
    },
}
