//! The names and labels of an operation's states, in terms of the states that it was given.

use std::sync::Arc;

use crate::automaton::{Automaton, LabelledAutomaton, Provenance, State, StateLabels};
use crate::expr::{Notation, Position};

/// The result of an operation whose states stand for something new.
pub fn relabelled(
    provenance: &Provenance,
    automaton: Automaton,
    labels: impl StateLabels + 'static,
    heading: &'static str,
    summary: &'static str,
) -> LabelledAutomaton {
    let provenance = Provenance {
        heading: Some(heading),
        summary: Some(summary),
        ..provenance.clone()
    };
    LabelledAutomaton {
        provenance,
        ..LabelledAutomaton::new(automaton, labels)
    }
}

/// The positions of all the given states, in order.
pub fn positions_of(input: &dyn StateLabels, states: impl Iterator<Item = State>) -> Vec<Position> {
    let mut positions: Vec<Position> = states.flat_map(|state| input.positions(state)).collect();
    positions.sort_unstable();
    positions.dedup();
    positions
}

/// The input's states under their own names and labels, and after them one new state.
pub struct OneMoreState {
    inner: Arc<dyn StateLabels>,
    added: State,
    name: Option<String>,
    label: &'static str,
    explanation: &'static str,
}

impl OneMoreState {
    /// Among named states, the new one is named by its `label`, with primes if that is taken.
    pub fn new(
        input: &LabelledAutomaton,
        label: &'static str,
        explanation: &'static str,
    ) -> OneMoreState {
        OneMoreState {
            inner: input.labels.clone(),
            added: State(input.automaton.state_count() as u32),
            name: input.has_names().then(|| input.unused_name(label)),
            label,
            explanation,
        }
    }
}

impl StateLabels for OneMoreState {
    fn name(&self, state: State) -> Option<String> {
        if state == self.added {
            self.name.clone()
        } else {
            self.inner.name(state)
        }
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        if state == self.added {
            self.label.into()
        } else {
            self.inner.label(state, notation, cells)
        }
    }

    fn positions(&self, state: State) -> Vec<Position> {
        if state == self.added {
            Vec::new()
        } else {
            self.inner.positions(state)
        }
    }

    fn state_of(&self, position: Position) -> Option<State> {
        self.inner.state_of(position)
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        if state == self.added {
            Some(self.explanation.into())
        } else {
            self.inner.explanation(state, notation)
        }
    }
}

/// Some of the input's states, under their old labels, and named by their old names or numbers.
pub struct SomeStates {
    inner: Arc<dyn StateLabels>,
    /// In order.
    was: Vec<State>,
}

impl SomeStates {
    pub fn new(input: &LabelledAutomaton, was: Vec<State>) -> SomeStates {
        SomeStates {
            inner: input.labels.clone(),
            was,
        }
    }
}

impl StateLabels for SomeStates {
    fn name(&self, state: State) -> Option<String> {
        Some(self.inner.name_or_number(self.was[state.index()]))
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        self.inner.label(self.was[state.index()], notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        self.inner.positions(self.was[state.index()])
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        self.inner.explanation(self.was[state.index()], notation)
    }
}
