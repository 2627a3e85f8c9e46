//! An automaton as a file lists it, before its initial state is made state 0.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::context::Context;
use crate::automaton::{Automaton, Counts, Edge, LabelledAutomaton, State};
use crate::expr::{Alphabet, Label, Symbol};
use crate::text::FileError;

#[derive(Default)]
pub struct Draft {
    names: Vec<String>,
    finals: Vec<bool>,
    /// Each with the place that makes it initial.
    initials: Vec<(State, usize)>,
    /// Numbered as they are met.
    symbols: FxHashMap<Label, Symbol>,
    transitions: Vec<(State, Edge)>,
}

impl Draft {
    pub fn add_state(
        &mut self,
        name: impl Into<String>,
        source: &Context,
    ) -> Result<State, FileError> {
        self.names.push(name.into());
        self.finals.push(false);
        self.admit(source)?;
        Ok(State(self.names.len() as u32 - 1))
    }

    pub fn name(&self, state: State) -> &str {
        &self.names[state.index()]
    }

    pub fn make_final(&mut self, state: State) {
        self.finals[state.index()] = true;
    }

    pub fn make_initial(&mut self, state: State, offset: usize) {
        self.initials.push((state, offset));
    }

    /// Adds the label to the alphabet. `None` is ε.
    pub fn symbol(&mut self, label: Option<Label>) -> Symbol {
        let next = Symbol(self.symbols.len() as u32);
        label.map_or(Symbol::EPSILON, |label| {
            *self.symbols.entry(label).or_insert(next)
        })
    }

    pub fn add_transition(
        &mut self,
        from: State,
        edge: Edge,
        source: &Context,
    ) -> Result<(), FileError> {
        self.transitions.push((from, edge));
        self.admit(source)
    }

    /// `advice` says how the format marks an initial state, should there be none by `offset`.
    pub fn finish(
        mut self,
        source: &mut Context,
        offset: usize,
        advice: &str,
    ) -> Result<LabelledAutomaton, FileError> {
        self.initials.sort_unstable();
        self.initials.dedup_by_key(|(state, _)| *state);
        let initial = match self.initials[..] {
            [] => {
                return Err(source.error_at(
                    offset,
                    format!("the automaton has no initial state: {advice}"),
                ));
            }
            [(only, _)] => only,
            _ => self.join_initials(source)?,
        };
        self.names[..=initial.index()].rotate_right(1);
        self.finals[..=initial.index()].rotate_right(1);
        let alphabet = Alphabet::from_iter(self.symbols.keys().cloned());
        let mut sorted = vec![Symbol::EPSILON; self.symbols.len()];
        alphabet
            .symbols()
            .zip(alphabet.labels())
            .for_each(|(new, label)| sorted[self.symbols[label].index()] = new);
        let moved = |state: State| {
            if state == initial {
                State::INITIAL
            } else {
                State(state.0 + u32::from(state < initial))
            }
        };
        for (from, edge) in &mut self.transitions {
            let symbol = sorted
                .get(edge.symbol.index())
                .copied()
                .unwrap_or(Symbol::EPSILON);
            (*from, *edge) = (
                moved(*from),
                Edge {
                    symbol,
                    to: moved(edge.to),
                },
            );
        }
        let automaton = Automaton::from_transitions(
            Arc::new(alphabet),
            &self.finals,
            &self.transitions,
            source.budget,
        );
        let automaton = automaton.map_err(|stop| source.stopped(stop))?;
        let mut labelled = LabelledAutomaton::named(automaton, self.names);
        labelled.has_added_start = self.initials.len() > 1;
        Ok(labelled)
    }

    fn join_initials(&mut self, source: &mut Context) -> Result<State, FileError> {
        let count = self.initials.len();
        let warning =
            format!("{count} states are initial, so a new state `start` leads to each by ε");
        source.warn(self.initials[1].1, warning);
        let start = self.add_state("start", source)?;
        let entries = self.initials.iter().map(|&(to, _)| {
            (
                start,
                Edge {
                    symbol: Symbol::EPSILON,
                    to,
                },
            )
        });
        self.transitions.extend(entries);
        Ok(start)
    }

    fn admit(&self, source: &Context) -> Result<(), FileError> {
        let counts = Counts {
            states: self.names.len() as u64,
            transitions: self.transitions.len() as u64,
        };
        source
            .budget
            .admit(counts)
            .map_err(|stop| source.stopped(stop))
    }
}
