//! The subset automaton with its subsets numbered, so that each one's successors are found once.

use std::ops::Range;

use super::explore::Explorer;
use crate::automaton::{Automaton, Budget, NoResult, Sets, State};
use crate::expr::Letter;

/// A subset's number.
pub(super) type SubsetId = u32;

pub(super) struct SubsetGraph<'a> {
    explorer: Explorer<'a>,
    subsets: Sets,
    /// By subset: where its arcs are, once they are known.
    rows: Vec<Option<Range<u32>>>,
    /// The letter's index and the target. A letter that leads to the empty set has no arc.
    arcs: Vec<(u32, SubsetId)>,
    /// The states that have been looked at, as a measure of work.
    pub effort: u64,
}

impl<'a> SubsetGraph<'a> {
    pub const EMPTY: SubsetId = 0;

    pub fn new(automaton: &'a Automaton, budget: &'a Budget) -> Result<SubsetGraph<'a>, NoResult> {
        let mut subsets = Sets::default();
        subsets.intern(&[]);
        let explorer = Explorer::new(automaton, 1, budget)?;
        Ok(SubsetGraph {
            explorer,
            subsets,
            rows: Vec::new(),
            arcs: Vec::new(),
            effort: 0,
        })
    }

    pub fn letter(&self, index: u32) -> Letter {
        self.explorer.letters()[index as usize]
    }

    /// In order.
    #[inline]
    pub fn members(&self, subset: SubsetId) -> &[u32] {
        self.subsets.get(subset)
    }

    /// `states` must be in order, and ε-closed.
    pub fn intern(&mut self, states: &[u32]) -> SubsetId {
        self.subsets.intern(states)
    }

    pub fn closure(&mut self, state: State) -> SubsetId {
        let closure = self.explorer.closure([state]);
        self.intern(&Vec::from_iter(closure.iter().map(|state| state.0)))
    }

    /// Works out the subset's arcs, so that [`SubsetGraph::arcs`] has them.
    pub fn expand(&mut self, subset: SubsetId) -> Result<(), NoResult> {
        self.rows.resize(self.subsets.count() as usize, None);
        if self.rows[subset as usize].is_some() {
            return Ok(());
        }
        let start = self.arcs.len() as u32;
        let members = Vec::from_iter(self.members(subset).iter().copied().map(State));
        let mut numbers = Vec::new();
        self.explorer
            .visit_successors(&members, |letter, targets| {
                numbers.clear();
                numbers.extend(targets.iter().map(|state| state.0));
                self.arcs.push((letter, self.subsets.intern(&numbers)));
                self.effort += 1 + targets.len() as u64;
            })?;
        self.effort += members.len() as u64;
        self.rows[subset as usize] = Some(start..self.arcs.len() as u32);
        Ok(())
    }

    /// By letter. The subset must have been expanded.
    #[inline]
    pub fn arcs(&self, subset: SubsetId) -> &[(u32, SubsetId)] {
        let row = self.rows[subset as usize].clone().expect("it was expanded");
        &self.arcs[row.start as usize..row.end as usize]
    }

    #[inline]
    pub fn successor(&self, subset: SubsetId, letter: u32) -> SubsetId {
        let arcs = self.arcs(subset);
        arcs.binary_search_by_key(&letter, |arc| arc.0)
            .map_or(Self::EMPTY, |at| arcs[at].1)
    }

    pub fn bytes(&self) -> usize {
        self.subsets.bytes() + size_of_val(&self.rows[..]) + size_of_val(&self.arcs[..])
    }
}
