//! What a conversion gives for any state that a student may name.

use super::source::Source;
use super::table::Written;
use crate::automaton::State;
use crate::expr::Letter;

/// What a state of the result stands for: a set of the source's states in order, one of them, or a
/// pair. The empty set is a dead state, which may be left out.
pub type Meaning = Vec<State>;

pub trait Rule: Send + Sync {
    /// What the student works from. The operation may have made it a DFA first, or completed it.
    fn sources(&self) -> &[Source];

    /// The states of the result that a cell or a row's name lists, or why it lists none.
    fn read(&self, written: &[Written]) -> Result<Vec<Meaning>, String>;

    fn show(&self, state: &[State]) -> String;

    fn initial(&self) -> Vec<Meaning>;

    fn is_final(&self, state: &[State]) -> bool;

    /// Where a letter leads, or with `None`, ε.
    fn targets(&self, state: &[State], letter: Option<Letter>) -> Vec<Meaning>;

    /// Whether a cell may have `-` in its place.
    fn is_dead(&self, state: &[State]) -> bool {
        state.is_empty()
    }

    /// Whether the table needs a column for ε.
    fn has_epsilon(&self) -> bool {
        false
    }

    fn reasons(&self) -> Reasons;
}

/// The method in sentences, for hints.
pub struct Reasons {
    pub name: &'static str,
    pub initial: &'static str,
    pub finality: &'static str,
    pub cell: &'static str,
}
