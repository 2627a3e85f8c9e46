//! A finite automaton in flat rows, sorted by symbol and then target.

use std::fmt;
use std::sync::Arc;

use super::{Budget, Stop};
use crate::expr::{Alphabet, Symbol};

/// A state's number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub u32);

impl State {
    pub const INITIAL: State = State(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A transition, seen from its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub symbol: Symbol,
    pub to: State,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub states: u64,
    pub transitions: u64,
}

impl Counts {
    /// The size of an automaton, as the papers measure it.
    pub fn size(self) -> u64 {
        self.states + self.transitions
    }
}

/// State 0 is the one initial state. Transitions are a set, and may be labelled ε.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    alphabet: Arc<Alphabet>,
    /// Where each state's row starts in `edges`, and then where the last one ends.
    starts: Vec<u32>,
    edges: Vec<Edge>,
    finals: Vec<bool>,
}

impl Automaton {
    /// The automaton with one state for each of `finals`, from transitions in any order.
    pub fn from_transitions(
        alphabet: Arc<Alphabet>,
        finals: &[bool],
        transitions: &[(State, Edge)],
        budget: &Budget,
    ) -> Result<Automaton, Stop> {
        let mut ends = vec![0; finals.len() + 1];
        transitions.iter().for_each(|(from, _)| ends[from.index() + 1] += 1);
        (1..ends.len()).for_each(|state| ends[state] += ends[state - 1]);
        let mut edges = vec![Edge { symbol: Symbol::EPSILON, to: State::INITIAL }; transitions.len()];
        for &(from, edge) in transitions {
            edges[ends[from.index()]] = edge;
            ends[from.index()] += 1;
        }
        let mut rows = Rows::new(alphabet, budget);
        let mut start = 0;
        for (&is_final, &end) in finals.iter().zip(&ends) {
            rows.extend(edges[start..end].iter().copied());
            rows.end_row(is_final)?;
            start = end;
        }
        Ok(rows.finish())
    }

    pub fn alphabet(&self) -> &Arc<Alphabet> {
        &self.alphabet
    }

    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    pub fn counts(&self) -> Counts {
        Counts { states: self.finals.len() as u64, transitions: self.edges.len() as u64 }
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator + use<> {
        (0..self.finals.len() as u32).map(State)
    }

    #[inline]
    pub fn is_final(&self, state: State) -> bool {
        self.finals[state.index()]
    }

    #[inline]
    pub fn row(&self, state: State) -> &[Edge] {
        &self.edges[self.starts[state.index()] as usize..self.starts[state.index() + 1] as usize]
    }

    /// The part of a row that has one symbol.
    #[inline]
    pub fn edges_on(&self, state: State, symbol: Symbol) -> &[Edge] {
        let row = self.row(state);
        let from = &row[row.partition_point(|edge| edge.symbol < symbol)..];
        &from[..from.partition_point(|edge| edge.symbol == symbol)]
    }

    pub fn transitions(&self) -> impl Iterator<Item = (State, Edge)> {
        self.states().flat_map(|from| self.row(from).iter().map(move |&edge| (from, edge)))
    }

    pub fn has_epsilon(&self) -> bool {
        self.states().any(|state| self.row(state).last().is_some_and(|edge| edge.symbol == Symbol::EPSILON))
    }
}

/// Builds an automaton state by state, within a budget.
pub struct Rows<'a> {
    automaton: Automaton,
    budget: &'a Budget,
}

impl<'a> Rows<'a> {
    pub fn new(alphabet: Arc<Alphabet>, budget: &'a Budget) -> Rows<'a> {
        Rows {
            automaton: Automaton { alphabet, starts: vec![0], edges: Vec::new(), finals: Vec::new() },
            budget,
        }
    }

    /// Refuses at once what is known to be too large, and otherwise makes room for it.
    pub fn reserve(&mut self, counts: Counts) -> Result<(), Stop> {
        self.budget.admit(counts)?;
        self.automaton.starts.reserve(counts.states as usize);
        self.automaton.finals.reserve(counts.states as usize);
        self.automaton.edges.reserve(counts.transitions as usize);
        Ok(())
    }

    /// Adds to the current row, in any order and with repeats allowed.
    #[inline]
    pub fn push(&mut self, symbol: Symbol, to: State) {
        self.automaton.edges.push(Edge { symbol, to });
    }

    #[inline]
    pub fn extend(&mut self, edges: impl IntoIterator<Item = Edge>) {
        self.automaton.edges.extend(edges);
    }

    #[inline]
    pub fn end_row(&mut self, is_final: bool) -> Result<(), Stop> {
        let Automaton { starts, edges, finals, .. } = &mut self.automaton;
        let start = starts[finals.len()] as usize;
        if !edges[start..].is_sorted_by(|a, b| a < b) {
            edges[start..].sort_unstable_by_key(|edge| u64::from(edge.symbol.0) << 32 | u64::from(edge.to.0));
            let mut kept = start;
            for at in start + 1..edges.len() {
                if edges[at] != edges[kept] {
                    kept += 1;
                    edges[kept] = edges[at];
                }
            }
            edges.truncate(kept + 1);
        }
        starts.push(edges.len() as u32);
        finals.push(is_final);
        self.budget.admit(self.automaton.counts())
    }

    /// The rows ended so far. Their targets may lie beyond them.
    pub fn so_far(&self) -> &Automaton {
        &self.automaton
    }

    pub fn finish(self) -> Automaton {
        debug_assert!(self.automaton.edges.iter().all(|edge| edge.to.index() < self.automaton.state_count()));
        self.automaton
    }
}
