//! Bisimulation up to congruence (Bonchi and Pous): whether a pair of subsets lies in the
//! congruence closure of the pairs that are assumed to accept the same words.
//!
//! An assumed pair gives two rewriting rules: a set that has all of one side may take in the other.
//! Two sets are congruent if each can take in the other. A rule watches one state that the set still
//! lacks, like a watched literal in a SAT solver, so most rules are never looked at. The rewriting
//! may cost only a fixed multiple of the pairs' own sizes. Beyond that a pair is taken to lie
//! outside the closure, which costs more search and never a wrong answer.

use super::explore::{Subset, subset_bytes};
use crate::automaton::State;

/// The states that reasoning may look at, for each state of a pair that is offered.
const EFFORT: usize = 256;
/// Later than every round. For a state that is assumed to accept nothing, which every set has already.
const VOID: u64 = u64::MAX;

#[derive(Default)]
pub(super) struct Congruence {
    /// Pair n is at 2n and 2n + 1, so the rule for a side takes in the side at its index xor 1.
    sides: Vec<Subset>,
    /// The numbers of the pairs, by their hash.
    known: hashbrown::HashTable<usize>,
    /// By state: the rules that watch it.
    watchers: Vec<Vec<usize>>,
    /// By state: the last round of rewriting in which the set had it, or `VOID`.
    had_in: Vec<u64>,
    round: u64,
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
        // Subsets are in order.
        let greatest = left.last().max(right.last()).map_or(0, |it| it.index());
        if greatest >= self.had_in.len() {
            self.had_in.resize(greatest + 1, 0);
            self.watchers.resize(greatest + 1, Vec::new());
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
            let watchable = side.iter().filter(|it| self.had_in[it.index()] != VOID);
            match watchable.min_by_key(|state| self.watchers[state.index()].len()) {
                Some(state) => self.watchers[state.index()].push(self.sides.len()),
                None => other.iter().for_each(|it| self.had_in[it.index()] = VOID),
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
        self.round += 1;
        let round = self.round;
        let Congruence {
            sides,
            watchers,
            had_in,
            credit,
            ..
        } = self;
        for state in set {
            had_in[state.index()] = had_in[state.index()].max(round);
        }
        let mut missing = goal.iter().filter(|it| had_in[it.index()] < round).count();
        let mut pending = set.to_vec();
        while let Some(state) = pending.pop().filter(|_| missing > 0) {
            let mut rules = std::mem::take(&mut watchers[state.index()]);
            let mut at = 0;
            while let Some(&rule) = rules.get(at).filter(|_| missing > 0 && *credit > 0) {
                let lacks = |state: &State| had_in[state.index()] < round;
                if let Some(lacking) = sides[rule].iter().position(lacks) {
                    *credit = credit.saturating_sub(lacking + 1);
                    watchers[sides[rule][lacking].index()].push(rules.swap_remove(at));
                    continue;
                }
                *credit = credit.saturating_sub(sides[rule].len() + sides[rule ^ 1].len());
                for &new in &sides[rule ^ 1] {
                    if had_in[new.index()] < round {
                        had_in[new.index()] = round;
                        missing -= usize::from(goal.binary_search(&new).is_ok());
                        pending.push(new);
                    }
                }
                at += 1;
            }
            watchers[state.index()] = rules;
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
