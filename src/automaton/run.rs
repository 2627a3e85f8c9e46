//! Reading a word letter by letter, holding only the states of the moment.
//!
//! The states are always ε-closed. A step costs the transitions that it takes.

use super::state_set::StateSet;
use super::{Automaton, Budget, Edge, NoResult, State};
use crate::expr::{Letter, Symbol};

pub struct Run<'a> {
    automaton: &'a Automaton,
    current: StateSet,
    previous: StateSet,
    /// The symbols that read the letter at hand.
    symbols: Vec<Symbol>,
}

impl<'a> Run<'a> {
    /// The run that has read nothing yet.
    pub fn new(automaton: &'a Automaton) -> Run<'a> {
        let empty = || StateSet::new(automaton.state_count());
        let mut run = Run {
            automaton,
            current: empty(),
            previous: empty(),
            symbols: Vec::new(),
        };
        run.restart();
        run
    }

    pub fn restart(&mut self) {
        self.restart_watching(|_, _, _| ());
    }

    /// Adds the states of a run that starts here.
    pub fn start_another(&mut self) {
        self.current.insert(State::INITIAL);
        self.current.close(self.automaton, |_, _, _| ());
    }

    pub fn step(&mut self, letter: Letter) {
        self.step_watching(letter, |_, _, _| ());
    }

    /// Reads on to the end of `word`, or until no state is left.
    pub fn read(&mut self, word: &[Letter], budget: &Budget) -> Result<(), NoResult> {
        for &letter in word {
            if self.is_dead() {
                break;
            }
            budget.poll()?;
            self.step(letter);
        }
        Ok(())
    }

    /// In increasing order.
    pub fn states(&self) -> Vec<State> {
        let mut states = self.active().to_vec();
        states.sort_unstable();
        states
    }

    pub fn accepts(&self) -> bool {
        self.automaton.has_final(self.active())
    }

    pub fn is_dead(&self) -> bool {
        self.active().is_empty()
    }

    /// The states in the order in which they were found.
    pub(super) fn active(&self) -> &[State] {
        self.current.members()
    }

    /// Goes on from exactly these states.
    pub(super) fn resume(&mut self, states: impl IntoIterator<Item = State>) {
        self.current.assign(states);
    }

    /// `watch` sees every transition taken, and whether it was the first into its target.
    pub(super) fn restart_watching(&mut self, watch: impl FnMut(State, Edge, bool)) {
        self.resume([State::INITIAL]);
        self.current.close(self.automaton, watch);
    }

    #[inline]
    pub(super) fn step_watching(
        &mut self,
        letter: Letter,
        mut watch: impl FnMut(State, Edge, bool),
    ) {
        std::mem::swap(&mut self.current, &mut self.previous);
        self.current.clear();
        self.symbols.clear();
        self.symbols
            .extend(self.automaton.alphabet().matching(letter));
        for &from in self.previous.members() {
            for &symbol in &self.symbols {
                for &edge in self.automaton.edges_on(from, symbol) {
                    watch(from, edge, self.current.insert(edge.to));
                }
            }
        }
        self.current.close(self.automaton, watch);
    }
}
