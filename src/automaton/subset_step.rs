//! One step of the subset construction: from a set of states to the sets that letters lead to.
//!
//! The full construction, the searches of `check/` and the lazy matchers all take this step. They
//! differ in which subsets they go on from and in what they keep, so each has its own driver.

use fixedbitset::FixedBitSet;

use super::{Automaton, Budget, NoResult, State, StateSet};
use crate::expr::{Split, Symbol};

/// A list that holds at least 1/`DENSE` of all states is sorted more quickly through a bit set.
const DENSE: usize = 256;

/// The step on one letter: all that `targets` gives for the members, in order and without repeats.
pub fn moved<M: Copy + Ord, I: IntoIterator<Item = M>>(
    subset: &[M],
    targets: impl FnMut(M) -> I,
) -> Vec<M> {
    let mut moved = Vec::from_iter(subset.iter().copied().flat_map(targets));
    moved.sort_unstable();
    moved.dedup();
    moved
}

/// The step on all letters at once. Transitions go in, and their targets come out by column, where
/// a column is a letter or a class that no label cuts.
pub struct Moves<M> {
    /// For each symbol, the columns that it reads.
    columns_of: Vec<Vec<u32>>,
    targets: Vec<Vec<M>>,
    /// The columns that have targets.
    filled: Vec<u32>,
    bytes: u64,
    most_bytes: u64,
}

impl<M: Copy> Moves<M> {
    pub fn new(columns_of: Vec<Vec<u32>>, column_count: usize, budget: &Budget) -> Moves<M> {
        Moves {
            columns_of,
            targets: vec![Vec::new(); column_count],
            filled: Vec::new(),
            bytes: 0,
            most_bytes: budget.limits.bytes,
        }
    }

    /// With a column for each piece of a split alphabet.
    pub fn of_split(split: &Split, budget: &Budget) -> Moves<M> {
        let columns = split
            .parts
            .iter()
            .map(|of| of.iter().map(|part| part.0).collect());
        Moves::new(columns.collect(), split.alphabet.labels().len(), budget)
    }

    /// Beyond the limit of memory it only counts, and `drain` then fails.
    #[inline]
    pub fn add(&mut self, symbol: Symbol, target: M) {
        let columns = &self.columns_of[symbol.index()];
        self.bytes += (columns.len() * size_of::<M>()) as u64;
        if self.bytes >= self.most_bytes {
            return;
        }
        for &column in columns {
            let targets = &mut self.targets[column as usize];
            if targets.is_empty() {
                self.filled.push(column);
            }
            targets.push(target);
        }
    }

    /// Hands over each column that has targets, in order. All are emptied, even after an error.
    #[inline]
    pub fn drain(
        &mut self,
        budget: &Budget,
        mut take: impl FnMut(u32, &mut Vec<M>) -> Result<(), NoResult>,
    ) -> Result<(), NoResult> {
        let mut result = budget.admit_bytes(std::mem::take(&mut self.bytes) as usize);
        self.filled.sort_unstable();
        for column in self.filled.drain(..) {
            let targets = &mut self.targets[column as usize];
            result = result.and_then(|()| take(column, targets));
            targets.clear();
        }
        result
    }
}

impl Automaton {
    /// The ε-closure, in order. Each call costs a pass over the states, which a [`Closer`] makes once.
    pub fn closure(&self, states: impl IntoIterator<Item = State>) -> Vec<State> {
        let mut closure = Vec::from_iter(states);
        Closer::new(self, |_| true).close(&mut closure);
        closure
    }
}

/// Makes a subset of a list of states: ε-closed, sorted, and with only the states that are kept.
pub struct Closer<'a> {
    automaton: &'a Automaton,
    is_kept: Vec<bool>,
    /// Whether a state is its own subset: kept, and without ε-transitions.
    is_closed: Vec<bool>,
    scratch: StateSet,
    marks: FixedBitSet,
}

impl<'a> Closer<'a> {
    pub fn new(automaton: &'a Automaton, is_kept: impl Fn(State) -> bool) -> Closer<'a> {
        let is_closed = |state| is_kept(state) && !automaton.has_epsilon_from(state);
        Closer {
            automaton,
            is_kept: automaton.states().map(&is_kept).collect(),
            is_closed: automaton.states().map(is_closed).collect(),
            scratch: StateSet::new(automaton.state_count()),
            marks: FixedBitSet::with_capacity(automaton.state_count()),
        }
    }

    /// A member is a state, or a state's number.
    #[inline]
    pub fn close<M: Copy + Ord + From<State> + Into<State>>(&mut self, members: &mut Vec<M>) {
        let is_closed = members.iter().all(|&it| self.is_closed[it.into().index()]);
        if is_closed && members.is_sorted_by(|a, b| a < b) {
            return;
        }
        if is_closed && members.len() * DENSE >= self.marks.len() {
            self.marks
                .extend(members.drain(..).map(|it| it.into().index()));
            members.extend(self.marks.ones().map(|index| M::from(State(index as u32))));
            self.marks.clear();
            return;
        }
        self.scratch.assign(members.drain(..).map(M::into));
        if !is_closed {
            self.scratch.close(self.automaton, |_, _, _| ());
        }
        let kept = self
            .scratch
            .members()
            .iter()
            .filter(|it| self.is_kept[it.index()]);
        members.extend(kept.map(|&state| M::from(state)));
        members.sort_unstable();
    }
}
