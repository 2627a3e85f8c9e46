//! Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin), with a counterexample.
//!
//! The search is over pairs of a state of one automaton and the subset that the same word leads to
//! in the other. A pair is a counterexample if its state is nearer to acceptance than all its
//! subset. Taking the smallest subsets first decides quickly. Taking first the pair that could
//! finish the shortest word is A*, and finds a shortest one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::antichain::{Antichain, Fingerprinted};
use super::explore::{WordId, WordTree};
use super::subset_graph::{SubsetGraph, SubsetId};
use crate::automaton::{Budget, NoResult, State, UNREACHABLE};
use crate::expr::Letter;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    SmallestSets,
    ShortestWords,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    priority: Reverse<[u32; 3]>,
    state: u32,
    subset: SubsetId,
    depth: u32,
    word: WordId,
}

/// About what a pair takes in the queue, the table of depths and an antichain.
const BYTES_PER_PAIR: usize = 140;

pub(super) struct InclusionSearch<'a, 'b> {
    graph: &'a mut SubsetGraph<'b>,
    /// For each state, the length of the shortest word that it accepts.
    distances: &'a [u32],
    order: Order,
    queue: BinaryHeap<Pair>,
    /// The least depth at which each pair has been queued.
    depths: FxHashMap<(u32, SubsetId), u32>,
    words: WordTree,
    facts: FxHashMap<SubsetId, (Fingerprinted, u32)>,
}

impl<'a, 'b> InclusionSearch<'a, 'b> {
    pub fn new(graph: &'a mut SubsetGraph<'b>, distances: &'a [u32], order: Order) -> Self {
        InclusionSearch {
            graph,
            distances,
            order,
            queue: BinaryHeap::new(),
            depths: FxHashMap::default(),
            words: WordTree::default(),
            facts: FxHashMap::default(),
        }
    }

    /// For any of the `inclusions`, a word that its first subset accepts and its second does not: a
    /// prefix, and a state any of whose shortest words finishes it.
    pub fn run(
        mut self,
        inclusions: &[[SubsetId; 2]],
        budget: &Budget,
    ) -> Result<Option<(Vec<Letter>, State)>, NoResult> {
        for &[accepting, rejecting] in inclusions {
            self.enqueue(accepting, rejecting, 0, |_| WordTree::EMPTY_WORD);
        }
        let mut antichains = vec![Antichain::default(); self.distances.len()];
        let mut kept = 0;
        while let Some(pair) = self.queue.pop() {
            let distance = self.distances[pair.state as usize];
            let (set, nearest) = self.facts(pair.subset);
            if nearest > distance {
                return Ok(Some((self.words.spell(pair.word), State(pair.state))));
            }
            // Only the same pair can cover one with a single member, and that is not queued twice.
            let is_single = self.graph.members(pair.subset).len() == 1;
            let antichain = &mut antichains[pair.state as usize];
            if !is_single && antichain.covers(&set, self.graph) {
                continue;
            }
            antichain.push(set);
            self.expand(&pair)?;
            kept += 1;
            // Each of the two automata may have as many states as the limit allows.
            budget.admit_states(kept / 2)?;
            budget.admit_work(self.graph.effort)?;
            budget.admit_bytes(self.graph.bytes() + self.depths.len() * BYTES_PER_PAIR)?;
        }
        Ok(None)
    }

    /// The subset's fingerprint, and the length of the shortest word that it accepts.
    fn facts(&mut self, subset: SubsetId) -> (Fingerprinted, u32) {
        *self.facts.entry(subset).or_insert_with(|| {
            let members = self.graph.members(subset).iter();
            let nearest = members.map(|&member| self.distances[member as usize]).min();
            (
                Fingerprinted::new(subset, self.graph),
                nearest.unwrap_or(UNREACHABLE),
            )
        })
    }

    fn expand(&mut self, pair: &Pair) -> Result<(), NoResult> {
        let single = self.graph.intern(&[pair.state]);
        self.graph.expand(single)?;
        self.graph.expand(pair.subset)?;
        for index in 0..self.graph.arcs(single).len() {
            let (letter, targets) = self.graph.arcs(single)[index];
            let subset = self.graph.successor(pair.subset, letter);
            let letter = self.graph.letter(letter);
            self.enqueue(targets, subset, pair.depth + 1, |words| {
                words.extend(pair.word, letter)
            });
        }
        Ok(())
    }

    /// Pairs each of `states` with `subset`.
    fn enqueue(
        &mut self,
        states: SubsetId,
        subset: SubsetId,
        depth: u32,
        word: impl Fn(&mut WordTree) -> WordId,
    ) {
        let size = self.graph.members(subset).len() as u32;
        let mut spelt = None;
        for &state in self.graph.members(states) {
            let distance = self.distances[state as usize];
            if distance == UNREACHABLE {
                continue;
            }
            let known = self.depths.entry((state, subset)).or_insert(UNREACHABLE);
            if *known <= depth || (*known != UNREACHABLE && self.order == Order::SmallestSets) {
                continue;
            }
            *known = depth;
            let priority = match self.order {
                Order::SmallestSets => [size, distance, depth],
                Order::ShortestWords => [depth + distance, size, distance],
            };
            let word = *spelt.get_or_insert_with(|| word(&mut self.words));
            self.queue.push(Pair {
                priority: Reverse(priority),
                state,
                subset,
                depth,
                word,
            });
        }
        self.graph.effort += self.graph.members(states).len() as u64;
    }
}
