//! A generalized NFA, whose arcs carry expressions, and the elimination of one of its states.

use std::collections::{BTreeMap, BTreeSet};

use super::error::NoExpression;
use super::simplify::Simplifier;
use crate::automaton::{ArcLabel, Automaton, Budget, QUOTED, State};
use crate::expr::{Expr, Interner, MAX_SIZE, Notation};

/// An arc, its entries at both ends, and the few nodes that only it holds.
const BYTES_PER_ARC: usize = 200;
/// Every arc's expression ends up in the result, so when they total this much, factoring will not
/// save it.
const HOPELESS_SIZE: u64 = 3 * MAX_SIZE as u64;

/// The useful states of an automaton, and after them a new start and a new end.
pub struct Gnfa<'a> {
    nodes: Vec<Node>,
    arc_count: usize,
    total_size: u64,
    simplifier: Simplifier<'a>,
    budget: &'a Budget,
}

/// A state's loop is kept apart from its arcs and sources.
#[derive(Default)]
struct Node {
    arcs: BTreeMap<State, Expr>,
    sources: BTreeSet<State>,
    own_loop: Option<Expr>,
    size_in: u64,
    size_out: u64,
}

impl<'a> Gnfa<'a> {
    /// `labels` has the expression for each symbol, or why it has none.
    pub fn new(
        automaton: &Automaton,
        labels: &[Result<Expr, NoExpression>],
        interner: &'a mut Interner,
        budget: &'a Budget,
    ) -> Result<Gnfa<'a>, NoExpression> {
        let is_useful = automaton.useful_states(budget)?;
        let epsilon = interner.epsilon();
        let mut gnfa = Gnfa {
            nodes: (0..automaton.state_count() + 2)
                .map(|_| Node::default())
                .collect(),
            arc_count: 0,
            total_size: 0,
            simplifier: Simplifier::new(interner),
            budget,
        };
        if is_useful[State::INITIAL.index()] {
            gnfa.add(gnfa.start(), State::INITIAL, epsilon.clone())?;
        }
        for from in automaton.states().filter(|state| is_useful[state.index()]) {
            for edge in automaton
                .row(from)
                .iter()
                .filter(|edge| is_useful[edge.to.index()])
            {
                let label = match labels.get(edge.symbol.index()) {
                    Some(label) => label.clone()?,
                    None => epsilon.clone(),
                };
                gnfa.add(from, edge.to, label)?;
            }
            if automaton.is_final(from) {
                gnfa.add(from, gnfa.end(), epsilon.clone())?;
            }
        }
        Ok(gnfa)
    }

    pub fn start(&self) -> State {
        State(self.nodes.len() as u32 - 2)
    }

    pub fn end(&self) -> State {
        State(self.nodes.len() as u32 - 1)
    }

    /// Whether the state is one of the automaton's, and still to be eliminated.
    pub fn has(&self, state: State) -> bool {
        state < self.start() && !self.nodes[state.index()].sources.is_empty()
    }

    pub fn arc(&self, from: State, to: State) -> Option<&Expr> {
        let node = &self.nodes[from.index()];
        if from == to {
            node.own_loop.as_ref()
        } else {
            node.arcs.get(&to)
        }
    }

    /// The states that lead to `state`, and those that it leads to, without itself.
    pub fn neighbours(&self, state: State) -> (Vec<State>, Vec<State>) {
        let node = &self.nodes[state.index()];
        (
            node.sources.iter().copied().collect(),
            node.arcs.keys().copied().collect(),
        )
    }

    /// All arcs, those of the start first.
    pub fn arcs(&self) -> impl Iterator<Item = (State, &Expr, State)> {
        let sources = std::iter::once(self.start()).chain((0..self.start().0).map(State));
        sources.flat_map(|from| self.row(from).map(move |(expr, to)| (from, expr, to)))
    }

    /// The same, as the steps draw them.
    pub fn drawn_arcs(&self, notation: Notation) -> impl Iterator<Item = (State, ArcLabel, State)> {
        let label = move |expr: &Expr| ArcLabel::Expression(notation.clipped(expr, QUOTED));
        self.arcs()
            .map(move |(from, expr, to)| (from, label(expr), to))
    }

    /// The arcs out of a state: its loop first, and the one to the end last.
    pub fn row(&self, from: State) -> impl Iterator<Item = (&Expr, State)> {
        let node = &self.nodes[from.index()];
        let own_loop = node.own_loop.iter().map(move |expr| (expr, from));
        own_loop.chain(node.arcs.iter().map(|(&to, expr)| (expr, to)))
    }

    /// Puts the star of the state's loop before each arc out of it, in place of the loop.
    pub fn resolve_loop(&mut self, state: State) -> Result<(), NoExpression> {
        let repeated = self.take(state, state).map(|own| self.simplifier.star(own));
        for to in self.neighbours(state).1 {
            let exit = self.take(state, to);
            let path = self
                .simplifier
                .product(repeated.clone().into_iter().chain(exit));
            self.add(state, to, path)?;
        }
        Ok(())
    }

    /// How much eliminating the state would add to the expressions (Delgado and Morais's weight),
    /// and how large those on its own arcs are.
    pub fn weight(&self, state: State) -> (u64, u64) {
        let node = &self.nodes[state.index()];
        let ins = node.sources.len().max(1) as u64;
        let outs = node.arcs.len().max(1) as u64;
        let loop_size = node
            .own_loop
            .as_ref()
            .map_or(0, |own| size_in_product(own) + 1);
        let looping = loop_size.saturating_mul(ins * outs - 1);
        let growth = looping.saturating_add(node.size_in * (outs - 1) + node.size_out * (ins - 1));
        (growth, node.size_in + node.size_out)
    }

    /// Joins each arc into the state to each arc out of it.
    pub fn eliminate(&mut self, state: State) -> Result<(), NoExpression> {
        let (sources, targets) = self.neighbours(state);
        let repeated = self.take(state, state).map(|own| self.simplifier.star(own));
        let exits = Vec::from_iter(
            targets
                .iter()
                .filter_map(|&to| Some((to, self.take(state, to)?))),
        );
        for from in sources {
            let entry = self.take(from, state).into_iter().chain(repeated.clone());
            let entry = self.simplifier.product(entry);
            for (to, exit) in &exits {
                let path = self.simplifier.product([entry.clone(), exit.clone()]);
                self.add(from, *to, path)?;
            }
        }
        self.simplifier.sweep();
        Ok(())
    }

    fn add(&mut self, from: State, to: State, mut expr: Expr) -> Result<(), NoExpression> {
        if let Some(present) = self.take(from, to) {
            expr = self.simplifier.sum([present, expr]);
        }
        let size = size_in_product(&expr);
        self.arc_count += 1;
        self.total_size += size;
        if expr.measures().is_oversize() || self.total_size > HOPELESS_SIZE {
            return Err(NoExpression::TooLarge);
        }
        if from == to {
            self.nodes[from.index()].own_loop = Some(expr);
        } else {
            self.nodes[from.index()].size_out += size;
            self.nodes[to.index()].size_in += size;
            self.nodes[to.index()].sources.insert(from);
            self.nodes[from.index()].arcs.insert(to, expr);
        }
        Ok(self.budget.admit_bytes(self.arc_count * BYTES_PER_ARC)?)
    }

    fn take(&mut self, from: State, to: State) -> Option<Expr> {
        let source = &mut self.nodes[from.index()];
        let expr = if from == to {
            source.own_loop.take()?
        } else {
            source.arcs.remove(&to)?
        };
        let size = size_in_product(&expr);
        self.arc_count -= 1;
        self.total_size -= size;
        if self.nodes[to.index()].sources.remove(&from) {
            self.nodes[from.index()].size_out -= size;
            self.nodes[to.index()].size_in -= size;
        }
        Some(expr)
    }
}

/// What an expression adds to a product: nothing, if it is ε.
fn size_in_product(expr: &Expr) -> u64 {
    if expr.width() == 0 {
        0
    } else {
        u64::from(expr.size()) + 1
    }
}
