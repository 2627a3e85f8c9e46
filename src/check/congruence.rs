//! Bisimulation up to congruence (Bonchi and Pous): whether a pair of subsets lies in the
//! congruence closure of the pairs that are assumed to accept the same words.
//!
//! An assumed pair gives two rewriting rules: a set that has all of one side may take in the other.
//! Two sets are congruent if each can take in the other. A rule watches one state that the set still
//! lacks, like a watched literal in a SAT solver, so most rules are never looked at. The rewriting
//! may cost only a fixed multiple of the pairs' own sizes. Beyond that a pair is taken to lie
//! outside the closure, which costs more search and never a wrong answer.

use rustc_hash::{FxHashMap, FxHashSet};

use super::explore::{Subset, subset_bytes};
use crate::automaton::State;

/// The states that reasoning may look at, for each state of a pair that is offered.
const EFFORT: usize = 256;

#[derive(Default)]
pub(super) struct Congruence {
    /// Pair n is at 2n and 2n + 1, so the rule for a side takes in the side at its index xor 1.
    sides: Vec<Subset>,
    /// The numbers of the pairs, by their hash.
    known: hashbrown::HashTable<usize>,
    watchers: FxHashMap<State, Vec<usize>>,
    /// States assumed to accept nothing, which every set has already.
    void: FxHashSet<State>,
    grown: FxHashSet<State>,
    credit: usize,
    bytes: usize,
}

impl Congruence {
    /// Assumes the pair, unless it follows already. Returns whether it was new.
    pub fn add(&mut self, left: &[State], right: &[State]) -> bool {
        let hash = pair_hash(left, right);
        let is_same =
            |&pair: &usize| *self.sides[2 * pair] == *left && *self.sides[2 * pair + 1] == *right;
        if left == right || self.known.find(hash, is_same).is_some() {
            return false;
        }
        self.credit += EFFORT * (left.len() + right.len());
        let (small, large) = if left.len() <= right.len() {
            (left, right)
        } else {
            (right, left)
        };
        if self.takes_in(small, large) && self.takes_in(large, small) {
            return false;
        }
        let (number, sides) = (self.pair_count(), &self.sides);
        self.known.insert_unique(hash, number, |&pair| {
            pair_hash(&sides[2 * pair], &sides[2 * pair + 1])
        });
        for (side, other) in [(left, right), (right, left)] {
            let crowd = |state: &&State| self.watchers.get(state).map_or(0, Vec::len);
            match side
                .iter()
                .filter(|state| !self.void.contains(state))
                .min_by_key(crowd)
            {
                Some(&state) => self
                    .watchers
                    .entry(state)
                    .or_default()
                    .push(self.sides.len()),
                None => self.void.extend(other),
            }
            self.sides.push(side.into());
            self.bytes += subset_bytes(side);
        }
        true
    }

    pub fn pair_count(&self) -> usize {
        self.sides.len() / 2
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Whether the rules can grow `set` until it has all of `goal`.
    fn takes_in(&mut self, set: &[State], goal: &[State]) -> bool {
        let Congruence {
            sides,
            watchers,
            void,
            grown,
            credit,
            ..
        } = self;
        grown.clear();
        grown.shrink_to(4 * set.len() + 64);
        grown.extend(set);
        let mut missing = goal
            .iter()
            .filter(|state| !grown.contains(state) && !void.contains(state))
            .count();
        let mut pending = set.to_vec();
        while let Some(state) = pending.pop().filter(|_| missing > 0) {
            let Some(mut rules) = watchers.remove(&state) else {
                continue;
            };
            let mut at = 0;
            while let Some(&rule) = rules.get(at).filter(|_| missing > 0 && *credit > 0) {
                let lacks = |state: &State| !grown.contains(state) && !void.contains(state);
                if let Some(lacking) = sides[rule].iter().position(lacks) {
                    *credit = credit.saturating_sub(lacking + 1);
                    watchers
                        .entry(sides[rule][lacking])
                        .or_default()
                        .push(rules.swap_remove(at));
                    continue;
                }
                *credit = credit.saturating_sub(sides[rule].len() + sides[rule ^ 1].len());
                for &new in sides[rule ^ 1].iter().filter(|state| !void.contains(state)) {
                    if grown.insert(new) {
                        missing -= usize::from(goal.binary_search(&new).is_ok());
                        pending.push(new);
                    }
                }
                at += 1;
            }
            watchers.insert(state, rules);
        }
        missing == 0
    }
}

fn pair_hash(left: &[State], right: &[State]) -> u64 {
    std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, (left, right))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unions_and_chains_of_assumed_pairs_follow_from_them() {
        let mut congruence = Congruence::default();
        let mut add = |left: &[u32], right: &[u32]| {
            let [left, right] =
                [left, right].map(|side| side.iter().map(|&s| State(s)).collect::<Vec<_>>());
            congruence.add(&left, &right)
        };
        assert!(add(&[0], &[10]) && add(&[1, 2], &[11]) && add(&[10], &[20]) && add(&[], &[5]));
        assert!(!add(&[0, 1, 2], &[10, 11]) && !add(&[20], &[0]) && !add(&[0, 5, 7], &[7, 10]));
        assert!(add(&[1], &[11]));
    }
}
