//! What the subset construction needs of a nondeterministic automaton.

use crate::automaton::{QUOTED, State, listed};
use crate::expr::{Alphabet, Notation, Symbol};

/// Its states are numbers, and 0 is the initial one. It need not be written down.
pub trait Nfa {
    /// What the steps call its states.
    const STATES: &str = "positions";

    fn alphabet(&self) -> &Alphabet;

    fn is_final(&self, state: u32) -> bool;

    /// Calls `visit` with the symbol and the target of the transitions that read a letter from
    /// any of `states`.
    fn visit_moves(&mut self, states: &[u32], visit: impl FnMut(Symbol, u32));

    /// Replaces `states` by their ε-closure, in order and without repeats.
    fn close(&mut self, states: &mut Vec<u32>);

    fn has_final(&self, states: &[u32]) -> bool {
        states.iter().any(|&state| self.is_final(state))
    }

    /// A set of its states, for the steps.
    fn show_set(&self, states: &[u32], notation: Notation, cells: usize) -> String {
        listed(states, notation, cells)
    }

    /// What a letter does, for the steps: it leads to `moved`, which `close` makes `closure`.
    fn move_in_words(&self, moved: &[u32], closure: &[u32], notation: Notation) -> String {
        let mut text = format!("leads to {}", self.show_set(moved, notation, QUOTED));
        if closure != moved {
            text += &format!(
                ", whose ε-closure is {}",
                self.show_set(closure, notation, QUOTED)
            );
        }
        text
    }

    /// What the steps call a state of the deterministic automaton.
    fn subset_name(&self, subset: State) -> String {
        subset.to_string()
    }
}
