//! The first counterexample in dictionary order, once the length of the shortest is known.
//!
//! It is a depth-first search that remembers its failures as antichains. A subset is cut down to
//! the states that accept a word of exactly the length that is left, which keeps subsets few.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::antichain::{Antichain, Fingerprinted};
use super::subset_graph::{SubsetGraph, SubsetId};
use crate::automaton::{Automaton, Budget, Incoming, NoResult, StateSet};
use crate::expr::{Letter, Symbol};

/// How many states and transitions may go into finding the states that accept each length.
const MOST_LISTED: usize = 16_000_000;

/// What a prefix leads to in the two automata, and the next letter to try after it.
struct Frame {
    subsets: [SubsetId; 2],
    next_letter: u32,
}

pub(super) struct LeastWordSearch<'a, 'b> {
    graph: &'a mut SubsetGraph<'b>,
    /// For each length, the states that accept some word of just that length.
    accepting: Vec<FixedBitSet>,
    /// For longer words than `accepting` has room for: the length of each state's shortest.
    distances: &'a [u32],
    /// The sides that may be the one that accepts.
    sides: &'a [usize],
    /// For a state and a length, subsets that accept all its words of that length.
    failures: FxHashMap<(u32, usize), Antichain>,
    failure_count: usize,
}

impl<'a, 'b> LeastWordSearch<'a, 'b> {
    pub fn new(
        both: &Automaton,
        graph: &'a mut SubsetGraph<'b>,
        distances: &'a [u32],
        sides: &'a [usize],
        length: usize,
        budget: &Budget,
    ) -> Result<Self, NoResult> {
        let accepting = accepting_by_length(both, length, budget)?;
        Ok(LeastWordSearch {
            graph,
            accepting,
            distances,
            sides,
            failures: FxHashMap::default(),
            failure_count: 0,
        })
    }

    /// There must be a counterexample of this length.
    pub fn run(
        mut self,
        initial: [SubsetId; 2],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Letter>, NoResult> {
        let mut stack = vec![self.frame(initial, length)];
        loop {
            let left = length + 1 - stack.len();
            let frame = stack.last_mut().expect("some word of this length differs");
            if left == 0 {
                let letters = stack[..length]
                    .iter()
                    .map(|frame| self.graph.letter(frame.next_letter - 1));
                return Ok(letters.collect());
            }
            match self.advance(frame)? {
                Some(subsets) => {
                    let next = self.frame(subsets, left - 1);
                    if self.is_promising(next.subsets, left - 1) {
                        stack.push(next);
                    }
                }
                None => {
                    self.record_failure(frame.subsets, left);
                    stack.pop();
                }
            }
            budget.admit_work(self.graph.effort)?;
            budget.admit_bytes(self.graph.bytes() + 100 * self.failure_count)?;
        }
    }

    fn frame(&mut self, subsets: [SubsetId; 2], left: usize) -> Frame {
        let subsets = subsets.map(|subset| {
            let mut members = self.graph.members(subset).to_vec();
            self.graph.effort += members.len() as u64;
            members.retain(|&member| match self.accepting.get(left) {
                Some(accepting) => accepting.contains(member as usize),
                None => self.distances[member as usize] as usize <= left,
            });
            self.graph.intern(&members)
        });
        Frame {
            subsets,
            next_letter: 0,
        }
    }

    /// Where the frame's next letter leads, if it has one that a side of interest reads.
    fn advance(&mut self, frame: &mut Frame) -> Result<Option<[SubsetId; 2]>, NoResult> {
        for subset in frame.subsets {
            self.graph.expand(subset)?;
        }
        let next_of_side = |&side: &usize| {
            let arcs = self.graph.arcs(frame.subsets[side]);
            arcs.get(arcs.partition_point(|arc| arc.0 < frame.next_letter))
                .map(|arc| arc.0)
        };
        let Some(letter) = self.sides.iter().filter_map(next_of_side).min() else {
            return Ok(None);
        };
        frame.next_letter = letter + 1;
        Ok(Some(
            frame
                .subsets
                .map(|subset| self.graph.successor(subset, letter)),
        ))
    }

    fn is_promising(&mut self, subsets: [SubsetId; 2], left: usize) -> bool {
        if left == 0 {
            let accepts = |side: usize| subsets[side] != SubsetGraph::EMPTY;
            return self
                .sides
                .iter()
                .any(|&side| accepts(side) && !accepts(1 - side));
        }
        for &side in self.sides {
            let other = Fingerprinted::new(subsets[1 - side], self.graph);
            for state in self.graph.members(subsets[side]).to_vec() {
                let failures = self.failures.get(&(state, left));
                if !failures.is_some_and(|failures| failures.covers(&other, self.graph)) {
                    return true;
                }
            }
        }
        false
    }

    fn record_failure(&mut self, subsets: [SubsetId; 2], left: usize) {
        for &side in self.sides {
            let other = Fingerprinted::new(subsets[1 - side], self.graph);
            for state in self.graph.members(subsets[side]).to_vec() {
                let failures = self.failures.entry((state, left)).or_default();
                if !failures.covers(&other, self.graph) {
                    failures.push(other);
                    self.failure_count += 1;
                }
            }
        }
    }
}

/// For each length up to `longest`, the states that accept a word of that length. The
/// list may end early.
fn accepting_by_length(
    automaton: &Automaton,
    longest: usize,
    budget: &Budget,
) -> Result<Vec<FixedBitSet>, NoResult> {
    let incoming = Incoming::new(automaton, budget)?;
    let mut levels: Vec<FixedBitSet> = Vec::new();
    let mut level = StateSet::new(automaton.state_count());
    let mut sources = Vec::from_iter(automaton.final_states());
    let mut held = 0;
    while levels.len() <= longest && held < MOST_LISTED {
        level.assign(sources.drain(..));
        let mut done = 0;
        while let Some(&state) = level.members().get(done) {
            for &(symbol, source) in incoming.of(state) {
                if symbol == Symbol::EPSILON {
                    level.insert(source);
                } else {
                    sources.push(source);
                }
            }
            done += 1;
        }
        let members = FixedBitSet::from_iter(level.members().iter().map(|state| state.index()));
        held += members.len() / 32 + level.members().len() + sources.len() + 1;
        budget.poll()?;
        levels.push(members);
    }
    Ok(levels)
}
