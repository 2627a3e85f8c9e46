//! A finite automaton in flat rows, sorted by symbol and then target.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::{Budget, Counts, NoResult};
use crate::expr::{Alphabet, Symbol};

/// A state's number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct State(pub u32);

impl State {
    pub const INITIAL: State = State(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<u32> for State {
    fn from(number: u32) -> State {
        State(number)
    }
}

impl From<State> for u32 {
    fn from(state: State) -> u32 {
        state.0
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

impl Edge {
    #[inline]
    pub fn epsilon(to: State) -> Edge {
        let symbol = Symbol::EPSILON;
        Edge { symbol, to }
    }

    /// Orders edges as `Ord` does, in one comparison.
    #[inline]
    pub fn rank(&self) -> u64 {
        u64::from(self.symbol.0) << 32 | u64::from(self.to.0)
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
    ) -> Result<Automaton, NoResult> {
        budget.admit_states(finals.len())?;
        // Each entry becomes its row's end, and falls to its start as the row fills.
        let mut starts = vec![0_u32; finals.len() + 1];
        for (from, _) in transitions.iter() {
            starts[from.index()] += 1;
        }
        for state in 1..starts.len() {
            starts[state] += starts[state - 1];
        }
        let mut edges = vec![Edge::epsilon(State::INITIAL); transitions.len()];
        for &(from, edge) in transitions.iter().rev() {
            starts[from.index()] -= 1;
            edges[starts[from.index()] as usize] = edge;
        }
        let mut kept = 0;
        for state in 0..finals.len() {
            let row = starts[state] as usize..starts[state + 1] as usize;
            let length = make_set(&mut edges[row.clone()]);
            if kept < row.start {
                edges.copy_within(row.start..row.start + length, kept);
            }
            starts[state] = kept as u32;
            kept += length;
            budget.admit(Counts {
                states: 0,
                transitions: kept as u64,
            })?;
        }
        starts[finals.len()] = kept as u32;
        edges.truncate(kept);
        Ok(Automaton {
            alphabet,
            starts,
            edges,
            finals: finals.to_vec(),
        })
    }

    pub fn alphabet(&self) -> &Arc<Alphabet> {
        &self.alphabet
    }

    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    pub fn counts(&self) -> Counts {
        Counts {
            states: self.finals.len() as u64,
            transitions: self.edges.len() as u64,
        }
    }

    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator + Clone + use<> {
        (0..self.finals.len() as u32).map(State)
    }

    #[inline]
    pub fn is_final(&self, state: State) -> bool {
        self.finals[state.index()]
    }

    #[inline]
    pub fn has_final(&self, states: &[State]) -> bool {
        states.iter().any(|&state| self.is_final(state))
    }

    pub fn final_states(&self) -> impl Iterator<Item = State> + Clone {
        self.states().filter(|&state| self.is_final(state))
    }

    /// Makes the final states not final, and the others final.
    pub fn exchange_finality(&mut self) {
        for is_final in &mut self.finals {
            *is_final = !*is_final;
        }
    }

    /// The same over another alphabet, in which `parts` take the place of each symbol other than ε.
    pub fn respelt<'p>(
        &self,
        alphabet: Arc<Alphabet>,
        parts: impl Fn(Symbol) -> &'p [Symbol],
        budget: &Budget,
    ) -> Result<Automaton, NoResult> {
        let mut rows = RowBuilder::new(alphabet, budget);
        for state in self.states() {
            for &Edge { symbol, to } in self.row(state) {
                match symbol {
                    Symbol::EPSILON => rows.push(symbol, to),
                    _ => rows.extend(parts(symbol).iter().map(|&symbol| Edge { symbol, to })),
                }
            }
            rows.end_row(self.is_final(state))?;
        }
        Ok(rows.finish())
    }

    #[inline]
    pub fn row(&self, state: State) -> &[Edge] {
        &self.edges[self.starts[state.index()] as usize..self.starts[state.index() + 1] as usize]
    }

    /// The part of a row that reads a letter.
    #[inline]
    pub fn letter_edges(&self, state: State) -> impl Iterator<Item = &Edge> {
        let row = self.row(state).iter();
        row.take_while(|edge| edge.symbol != Symbol::EPSILON)
    }

    /// The part of a row that has one symbol.
    #[inline]
    pub fn edges_on(&self, state: State, symbol: Symbol) -> &[Edge] {
        let row = self.row(state);
        let from = &row[row.partition_point(|edge| edge.symbol < symbol)..];
        &from[..from.partition_point(|edge| edge.symbol == symbol)]
    }

    /// All rows, one after another.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn transitions(&self) -> impl Iterator<Item = (State, Edge)> {
        self.states()
            .flat_map(|from| self.row(from).iter().map(move |&edge| (from, edge)))
    }

    /// Whether no letter leads two ways from any state, and none is in two labels.
    pub fn is_deterministic(&self, budget: &Budget) -> Result<bool, NoResult> {
        let has_choice = |state| !self.row(state).is_sorted_by(|a, b| a.symbol < b.symbol);
        if self.has_epsilon() || self.states().any(has_choice) {
            return Ok(false);
        }
        Ok(budget.split(&self.alphabet)?.alphabet == *self.alphabet)
    }

    /// Whether the state is final or reads a letter. The others make no difference to an ε-closed set.
    pub fn is_important(&self, state: State) -> bool {
        self.is_final(state)
            || self
                .row(state)
                .first()
                .is_some_and(|edge| edge.symbol != Symbol::EPSILON)
    }

    pub fn has_epsilon(&self) -> bool {
        self.states().any(|state| self.has_epsilon_from(state))
    }

    /// ε sorts last, so the end of the row tells.
    #[inline]
    pub fn has_epsilon_from(&self, state: State) -> bool {
        let last = self.row(state).last();
        last.is_some_and(|edge| edge.symbol == Symbol::EPSILON)
    }
}

/// Builds an automaton state by state, within a budget.
pub struct RowBuilder<'a> {
    automaton: Automaton,
    budget: &'a Budget,
}

impl<'a> RowBuilder<'a> {
    pub fn new(alphabet: Arc<Alphabet>, budget: &'a Budget) -> RowBuilder<'a> {
        RowBuilder {
            automaton: Automaton {
                alphabet,
                starts: vec![0],
                edges: Vec::new(),
                finals: Vec::new(),
            },
            budget,
        }
    }

    /// Refuses at once what is known to be too large, and otherwise makes room for it.
    pub fn reserve(&mut self, counts: Counts) -> Result<(), NoResult> {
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

    #[inline(always)]
    pub fn end_row(&mut self, is_final: bool) -> Result<(), NoResult> {
        let Automaton {
            starts,
            edges,
            finals,
            ..
        } = &mut self.automaton;
        let start = starts[finals.len()] as usize;
        if edges.len() > start + 1 {
            let length = make_set(&mut edges[start..]);
            edges.truncate(start + length);
        }
        starts.push(edges.len() as u32);
        finals.push(is_final);
        self.budget.admit(self.automaton.counts())
    }

    /// Adds the states of an automaton whose labels are all in this alphabet. `end` may add to the
    /// row of each, and says whether it is final.
    pub fn append(
        &mut self,
        other: &Automaton,
        mut end: impl FnMut(State, &mut RowBuilder) -> bool,
    ) -> Result<(), NoResult> {
        let offset = self.automaton.state_count() as u32;
        let labels = other.alphabet.labels().iter();
        let symbols = Vec::from_iter(labels.filter_map(|it| self.automaton.alphabet.symbol(it)));
        for state in other.states() {
            self.extend(other.row(state).iter().map(|edge| Edge {
                symbol: *symbols.get(edge.symbol.index()).unwrap_or(&Symbol::EPSILON),
                to: State(offset + edge.to.0),
            }));
            let is_final = end(state, self);
            self.end_row(is_final)?;
        }
        Ok(())
    }

    /// For a construction that fills in targets or symbols later. It must keep each row in order.
    pub fn edges_mut(&mut self) -> &mut [Edge] {
        &mut self.automaton.edges
    }

    /// For a construction that knows its alphabet only at the end.
    pub fn finish_over(mut self, alphabet: Alphabet) -> Automaton {
        self.automaton.alphabet = Arc::new(alphabet);
        self.finish()
    }

    /// The rows ended so far. Their targets may lie beyond them.
    pub fn so_far(&self) -> &Automaton {
        &self.automaton
    }

    pub fn finish(self) -> Automaton {
        debug_assert!(
            self.automaton
                .edges
                .iter()
                .all(|edge| edge.to.index() < self.automaton.state_count())
        );
        self.automaton
    }
}

/// Sorts a row and moves its distinct edges to the front. Gives their number.
#[inline]
fn make_set(row: &mut [Edge]) -> usize {
    if row.len() < 2 || row.is_sorted_by(|a, b| a.rank() < b.rank()) {
        row.len()
    } else {
        sort_distinct(row)
    }
}

fn sort_distinct(row: &mut [Edge]) -> usize {
    row.sort_unstable_by_key(Edge::rank);
    let mut kept = 0;
    for at in 1..row.len() {
        kept += usize::from(row[at] != row[kept]);
        row[kept] = row[at];
    }
    kept + 1
}
