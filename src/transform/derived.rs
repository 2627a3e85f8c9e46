//! The names and labels of an operation's states, in terms of the states that it was given.

use std::sync::Arc;

use crate::automaton::{LabelledAutomaton, Partition, Provenance, QUOTED, State, StateLabels};
use crate::expr::{Notation, Position};

impl LabelledAutomaton {
    /// As an operation's result, whose states no longer stand for what the operand's did.
    pub(super) fn made_from(
        mut self,
        provenance: &Provenance,
        heading: Option<&'static str>,
        summary: &'static str,
    ) -> LabelledAutomaton {
        self.provenance = Provenance {
            heading,
            summary: Some(summary),
            ..provenance.clone()
        };
        self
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

/// Classes of the input's states. Where those have names, a class has that of its first member.
pub struct Classes {
    pub input: Arc<dyn StateLabels>,
    pub classes: Partition,
    /// The input's state for each member of a class.
    pub was: Vec<State>,
    /// A sentence on why the states of a set, such as `{p,q}`, have merged.
    pub why_merged: fn(&str) -> String,
}

impl Classes {
    fn members(&self, class: State) -> impl Iterator<Item = State> {
        let members = self.classes.members(class).iter();
        members.map(|member| self.was[member.index()])
    }
}

impl StateLabels for Classes {
    fn name(&self, state: State) -> Option<String> {
        self.input.name(self.members(state).next()?)
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        self.input.shown_set(self.members(state), notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        positions_of(&*self.input, self.members(state))
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        let is_merged = self.classes.members(state).len() > 1;
        is_merged.then(|| (self.why_merged)(&self.label(state, notation, QUOTED)))
    }
}
