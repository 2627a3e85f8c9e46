//! An automaton as rows to read, whether or not it has been built.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::automaton::{Budget, Counts, LabelledAutomaton, NoResult, State};
use crate::construct::{OnDemand, RowWindow};
use crate::expr::{Label, Letter, Notation, Position};
use crate::text::clip;

/// Cheap to clone, and safe to hand to a worker. A state that is asked about must exist.
#[derive(Clone)]
pub enum RowSource {
    OnDemand(Arc<dyn OnDemand>),
    Built(LabelledAutomaton),
}

/// Some of the transitions into a state.
#[derive(Debug, PartialEq, Eq)]
pub struct Sources {
    /// In order. A label of `None` is ε.
    pub edges: Vec<(State, Option<Label>)>,
    /// If not, there may be others.
    pub are_all: bool,
}

/// How often a search for sources may meet each, before it gives up on finding more.
const MOST_REPEATS: usize = 16;

impl RowSource {
    pub fn counts(&self) -> Counts {
        self.automaton().counts()
    }

    /// The transitions of a state whose indices in its row are within `window`.
    pub fn row(&self, state: State, window: Range<u64>) -> RowWindow {
        self.automaton().row(state, window)
    }

    pub fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        if let RowSource::Built(built) = self {
            return built.label_in_table(state, notation, cells);
        }
        let label = self.automaton().label(state, notation, cells);
        clip(&label, cells, notation.charset).into_owned()
    }

    /// What a screen shows from the state `top` on, for measuring the cost of that.
    pub fn screenful(&self, top: State) -> Vec<(RowWindow, String)> {
        let states = (top.0..self.counts().states as u32).take(20).map(State);
        let label = |state| self.label(state, Notation::default(), 24);
        states
            .map(|state| (self.row(state, 0..8), label(state)))
            .collect()
    }

    fn automaton(&self) -> &dyn OnDemand {
        match self {
            RowSource::OnDemand(on_demand) => &**on_demand,
            RowSource::Built(built) => built,
        }
    }

    /// In order, and found as they are asked for.
    pub fn positions(&self, state: State) -> impl Iterator<Item = Position> {
        self.automaton().positions(state)
    }

    /// The one state that a position belongs to, if it has one.
    pub fn state_of(&self, position: Position) -> Option<State> {
        self.automaton().state_of(position)
    }

    /// At most `most` of the transitions into a state. On demand, the time depends on that number.
    pub fn sources(&self, state: State, most: usize) -> Sources {
        let mut incoming = self.automaton().incoming(state);
        let mut edges = Vec::new();
        let mut are_all = false;
        for _ in 0..=most.saturating_mul(MOST_REPEATS) {
            let Some(edge) = incoming.next() else {
                are_all = true;
                break;
            };
            if let Err(at) = edges.binary_search(&edge) {
                if edges.len() == most {
                    break;
                }
                edges.insert(at, edge);
            }
        }
        Sources { edges, are_all }
    }

    /// Where `letter` leads from a state, in order and without the ε-closure.
    pub fn targets(&self, state: State, letter: Letter) -> Vec<State> {
        let mut targets = Vec::new();
        self.automaton().add_targets(state, letter, &mut targets);
        make_set(&mut targets);
        targets
    }

    pub fn may_have_epsilon(&self) -> bool {
        self.automaton().may_have_epsilon()
    }

    /// The states and all that ε leads to from them, in order.
    pub(super) fn closure(
        &self,
        mut states: Vec<State>,
        budget: &Budget,
    ) -> Result<Vec<State>, NoResult> {
        if self.may_have_epsilon() {
            let mut seen: FxHashSet<State> = states.iter().copied().collect();
            let mut pending = states.clone();
            while let Some(state) = pending.pop() {
                budget.poll()?;
                for (label, to) in self.row(state, 0..u64::MAX).edges {
                    if label.is_none() && seen.insert(to) {
                        states.push(to);
                        pending.push(to);
                    }
                }
            }
        }
        make_set(&mut states);
        Ok(states)
    }
}

fn make_set(states: &mut Vec<State>) {
    states.sort_unstable();
    states.dedup();
}
