//! Runs of state elimination, and the search for an order that gives a short expression.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::error::NoExpression;
use super::gnfa::Gnfa;
use super::writing::written_labels;
use crate::automaton::{Automaton, Budget, State};
use crate::expr::{Expr, Interner, Syntax};

/// Orders are tried until they have used up this much, counted in transitions and in the nodes of
/// their results.
const EFFORT: u64 = 20_000;
const MAX_ORDERS: u64 = 48;

/// What a run came to.
pub struct Eliminated {
    pub expr: Expr,
    pub order: Vec<State>,
}

pub struct Elimination<'a> {
    automaton: &'a Automaton,
    labels: Vec<Result<Expr, NoExpression>>,
    interner: &'a mut Interner,
    budget: &'a Budget,
}

impl<'a> Elimination<'a> {
    pub fn new(
        automaton: &'a Automaton,
        syntax: Syntax,
        interner: &'a mut Interner,
        budget: &'a Budget,
    ) -> Self {
        Elimination {
            automaton,
            labels: written_labels(automaton.alphabet(), syntax, interner),
            interner,
            budget,
        }
    }

    /// The automaton before any state is eliminated.
    pub fn gnfa(&mut self) -> Result<Gnfa<'_>, NoExpression> {
        Gnfa::new(self.automaton, &self.labels, self.interner, self.budget)
    }

    /// The shortest result of several orders, each of which begins with `first`.
    pub fn shortest(&mut self, first: &[State]) -> Result<Eliminated, NoExpression> {
        let mut best = self.run(first, 0)?;
        let cost = self.automaton.counts().size() + u64::from(best.expr.size());
        for seed in 1..(EFFORT / cost).min(MAX_ORDERS) {
            if let Ok(other) = self.run(first, seed)
                && other.expr.size() < best.expr.size()
            {
                best = other;
            }
        }
        Ok(best)
    }

    /// After `first`, the state of the least priority goes next.
    fn run(&mut self, first: &[State], seed: u64) -> Result<Eliminated, NoExpression> {
        let states = self.automaton.states();
        let empty = self.interner.empty();
        let mut gnfa = self.gnfa()?;
        let mut order = Vec::new();
        for &state in first {
            if gnfa.has(state) {
                gnfa.eliminate(state)?;
                order.push(state);
            }
        }
        let entry = |gnfa: &Gnfa, state| Reverse((priority(gnfa, state, seed), state));
        let mut queue: BinaryHeap<_> = states
            .filter(|&state| gnfa.has(state))
            .map(|state| entry(&gnfa, state))
            .collect();
        while let Some(popped @ Reverse((_, state))) = queue.pop() {
            // A state is queued anew whenever its weight changes, which leaves stale entries.
            if !gnfa.has(state) || popped != entry(&gnfa, state) {
                continue;
            }
            let (sources, targets) = gnfa.neighbours(state);
            gnfa.eliminate(state)?;
            order.push(state);
            let changed = sources
                .into_iter()
                .chain(targets)
                .filter(|&other| gnfa.has(other));
            queue.extend(changed.map(|other| entry(&gnfa, other)));
        }
        let expr = gnfa.arc(gnfa.start(), gnfa.end()).cloned().unwrap_or(empty);
        Ok(Eliminated { expr, order })
    }
}

/// With seed 0 this is the state's weight. Among equals the one with the shortest arcs goes first,
/// which folds a long chain into a balanced product. Any other seed disturbs the weights.
fn priority(gnfa: &Gnfa, state: State, seed: u64) -> (u64, u64) {
    let (growth, own_size) = gnfa.weight(state);
    if seed == 0 {
        return (growth, own_size);
    }
    let noise = (FxBuildHasher.hash_one((seed, state.index(), seed)) >> 16) % 16;
    (growth.saturating_add(2).saturating_mul(4 + noise), 0)
}
