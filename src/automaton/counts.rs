//! How large an automaton is.

use serde::Serialize;

use crate::text::plural;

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

    /// `3 states` and `9 transitions`.
    pub fn in_words(self) -> [String; 2] {
        [
            plural(self.states, "state"),
            plural(self.transitions, "transition"),
        ]
    }
}
