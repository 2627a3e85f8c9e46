//! How large an automaton is.

use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Counts {
    pub states: u64,
    pub transitions: u64,
}

impl Counts {
    /// The size of an automaton, as the papers measure it.
    pub fn size(self) -> u64 {
        self.states + self.transitions
    }
}
