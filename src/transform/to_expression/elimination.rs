//! One run of state elimination, on the useful states between a new start and a new end.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::NoExpression;
use super::simplify::Simplifier;
use crate::automaton::{Automaton, Budget};
use crate::expr::{Expr, Interner, MAX_SIZE};

/// An arc, its entries at both ends, and the few nodes that only it holds.
const BYTES_PER_ARC: usize = 200;
/// Every arc's expression ends up in the result, so when they total this much, factoring will not save it.
const HOPELESS_SIZE: u64 = 3 * MAX_SIZE as u64;

/// Order 0 goes by the weights exactly; any other disturbs them in a way of its own.
pub fn eliminate(
    automaton: &Automaton,
    labels: &[Result<Expr, NoExpression>],
    order: u64,
    interner: &mut Interner,
    budget: &Budget,
) -> Result<Expr, NoExpression> {
    let (start, end) = (automaton.state_count(), automaton.state_count() + 1);
    let useful = automaton.useful_states(budget)?;
    let epsilon = interner.epsilon();
    let nodes = Vec::from_iter((0..=end).map(|_| Node::default()));
    let mut graph = Graph {
        nodes,
        arc_count: 0,
        total_size: 0,
        simplifier: Simplifier::new(interner),
        budget,
    };
    graph.add(start, 0, epsilon.clone())?;
    for from in automaton.states().filter(|state| useful[state.index()]) {
        for edge in automaton
            .row(from)
            .iter()
            .filter(|edge| useful[edge.to.index()])
        {
            let label = labels
                .get(edge.symbol.index())
                .cloned()
                .unwrap_or_else(|| Ok(epsilon.clone()))?;
            graph.add(from.index(), edge.to.index(), label)?;
        }
        if automaton.is_final(from) {
            graph.add(from.index(), end, epsilon.clone())?;
        }
    }
    let entry = |graph: &Graph, state: usize| Reverse((graph.priority(state, order), state));
    let mut queue = BinaryHeap::from_iter(
        (0..start)
            .filter(|&state| useful[state])
            .map(|state| entry(&graph, state)),
    );
    while let Some(popped @ Reverse((_, state))) = queue.pop() {
        // A state is queued anew whenever its weight changes, which leaves stale entries behind.
        if !graph.nodes[state].sources.is_empty() && popped == entry(&graph, state) {
            let neighbours = graph.remove(state)?;
            queue.extend(
                neighbours
                    .into_iter()
                    .filter(|&other| other < start)
                    .map(|other| entry(&graph, other)),
            );
        }
    }
    let whole = graph.nodes[start].arcs.remove(&end);
    Ok(whole.unwrap_or_else(|| interner.empty()))
}

struct Graph<'a> {
    nodes: Vec<Node>,
    arc_count: usize,
    total_size: u64,
    simplifier: Simplifier<'a>,
    budget: &'a Budget,
}

/// A state's loop is kept apart from its arcs and sources.
#[derive(Default)]
struct Node {
    arcs: BTreeMap<usize, Expr>,
    sources: BTreeSet<usize>,
    own_loop: Option<Expr>,
    size_in: u64,
    size_out: u64,
}

impl Graph<'_> {
    /// The growth in size that removing the state would cause. Among equals the one with the shortest arcs
    /// goes first, which folds a long chain into a balanced product.
    fn priority(&self, state: usize, order: u64) -> (u64, u64) {
        let Node {
            arcs,
            sources,
            own_loop,
            size_in,
            size_out,
        } = &self.nodes[state];
        let (ins, outs) = (sources.len().max(1) as u64, arcs.len().max(1) as u64);
        let looping = own_loop
            .as_ref()
            .map_or(0, |own| weight(own) + 1)
            .saturating_mul(ins * outs - 1);
        let growth = looping.saturating_add(size_in * (outs - 1) + size_out * (ins - 1));
        match order {
            0 => (growth, size_in + size_out),
            _ => (
                (growth.saturating_add(2))
                    .saturating_mul(4 + (FxBuildHasher.hash_one((order, state, order)) >> 16) % 16),
                0,
            ),
        }
    }

    /// Joins each arc in to each arc out, and returns the states at their other ends.
    fn remove(&mut self, state: usize) -> Result<Vec<usize>, NoExpression> {
        let Node {
            arcs,
            sources,
            own_loop,
            ..
        } = &self.nodes[state];
        let (targets, sources) = (
            Vec::from_iter(arcs.keys().copied()),
            Vec::from_iter(sources.iter().copied()),
        );
        let repeated = own_loop.clone().map(|own| self.simplifier.star(own));
        self.take(state, state);
        let exits = Vec::from_iter(
            targets
                .iter()
                .filter_map(|&to| Some((to, self.take(state, to)?))),
        );
        for &from in &sources {
            let entry = self.take(from, state).into_iter().chain(repeated.clone());
            let entry = self.simplifier.product(entry);
            for (to, exit) in &exits {
                let path = self.simplifier.product([entry.clone(), exit.clone()]);
                self.add(from, *to, path)?;
            }
        }
        self.simplifier.sweep();
        Ok([sources, targets].concat())
    }

    fn add(&mut self, from: usize, to: usize, mut expr: Expr) -> Result<(), NoExpression> {
        if let Some(present) = self.take(from, to) {
            expr = self.simplifier.sum([present, expr]);
        }
        self.arc_count += 1;
        self.total_size += weight(&expr);
        if expr.measures().is_oversize() || self.total_size > HOPELESS_SIZE {
            return Err(NoExpression::TooLarge);
        }
        if from == to {
            self.nodes[from].own_loop = Some(expr);
        } else {
            self.nodes[from].size_out += weight(&expr);
            self.nodes[to].size_in += weight(&expr);
            self.nodes[to].sources.insert(from);
            self.nodes[from].arcs.insert(to, expr);
        }
        Ok(self.budget.admit_bytes(self.arc_count * BYTES_PER_ARC)?)
    }

    fn take(&mut self, from: usize, to: usize) -> Option<Expr> {
        let expr = if from == to {
            self.nodes[from].own_loop.take()
        } else {
            self.nodes[from].arcs.remove(&to)
        }?;
        self.arc_count -= 1;
        self.total_size -= weight(&expr);
        if self.nodes[to].sources.remove(&from) {
            self.nodes[from].size_out -= weight(&expr);
            self.nodes[to].size_in -= weight(&expr);
        }
        Some(expr)
    }
}

/// What an expression adds to a product: nothing, if it is ε.
fn weight(expr: &Expr) -> u64 {
    if expr.width() == 0 {
        0
    } else {
        u64::from(expr.size()) + 1
    }
}
