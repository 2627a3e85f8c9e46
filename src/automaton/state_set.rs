//! A set of states with constant-time insertion, whose clearing costs only what it holds.

use super::{Automaton, Edge, State};
use crate::expr::Symbol;

#[derive(Clone, Debug)]
pub struct StateSet {
    members: Vec<State>,
    present: Vec<bool>,
}

impl StateSet {
    pub fn new(state_count: usize) -> StateSet {
        StateSet {
            members: Vec::new(),
            present: vec![false; state_count],
        }
    }

    /// In the order of insertion.
    pub fn members(&self) -> &[State] {
        &self.members
    }

    #[inline]
    pub fn contains(&self, state: State) -> bool {
        self.present[state.index()]
    }

    /// Whether the state is new.
    #[inline]
    pub fn insert(&mut self, state: State) -> bool {
        let is_new = !std::mem::replace(&mut self.present[state.index()], true);
        if is_new {
            self.members.push(state);
        }
        is_new
    }

    #[inline]
    pub fn clear(&mut self) {
        for state in self.members.drain(..) {
            self.present[state.index()] = false;
        }
    }

    pub fn assign(&mut self, states: impl IntoIterator<Item = State>) {
        self.clear();
        for state in states {
            self.insert(state);
        }
    }

    /// Adds what ε-transitions reach, nearest first. `watch` sees each, and whether its target was new.
    #[inline]
    pub fn close(&mut self, automaton: &Automaton, mut watch: impl FnMut(State, Edge, bool)) {
        let mut done = 0;
        while let Some(&from) = self.members.get(done) {
            if automaton.has_epsilon_from(from) {
                for &edge in automaton.edges_on(from, Symbol::EPSILON) {
                    watch(from, edge, self.insert(edge.to));
                }
            }
            done += 1;
        }
    }
}
