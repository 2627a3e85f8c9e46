//! The weighted transitions whose paths are counted.

use rustc_hash::FxHashMap;

use crate::automaton::State;
use crate::expr::{Position, Symbol};

/// Reading a letter at a position, which there may be several `ways` of coming to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move {
    pub symbol: Symbol,
    pub position: Position,
    pub to: State,
    pub ways: u64,
}

/// The moves from each state, in order. Two can read the same letter only if they have the same
/// symbol, and then their positions differ. Weights saturate.
#[derive(Default)]
pub struct MoveTable(pub Vec<Vec<Move>>);

impl MoveTable {
    pub fn state_count(&self) -> usize {
        self.0.len()
    }

    pub fn of(&self, state: State) -> &[Move] {
        &self.0[state.index()]
    }

    pub fn on(&self, state: State, symbol: Symbol) -> &[Move] {
        let row = self.of(state);
        let from = &row[row.partition_point(|step| step.symbol < symbol)..];
        &from[..from.partition_point(|step| step.symbol == symbol)]
    }

    /// Every way for two states to read the same letter.
    pub fn pairs(&self, p: State, q: State) -> impl Iterator<Item = [Move; 2]> {
        self.of(p).iter().flat_map(move |&first| {
            let seconds = self.on(q, first.symbol).iter();
            seconds.map(move |&second| [first, second])
        })
    }

    /// From the number of paths to each state, those after one more letter.
    pub fn paths_after(
        &self,
        paths: FxHashMap<State, u64>,
        symbol: Symbol,
    ) -> FxHashMap<State, u64> {
        let mut after: FxHashMap<State, u64> = FxHashMap::default();
        for (state, count) in paths {
            for step in self.on(state, symbol) {
                let total = after.entry(step.to).or_default();
                *total = total.saturating_add(count.saturating_mul(step.ways));
            }
        }
        after
    }
}
