//! A weighted automaton whose accepting paths, counted with their weights, are the parses.

use std::fmt;

use rustc_hash::FxHashMap;

use crate::automaton::{Budget, Counts, State, Stop};
use crate::expr::{Alphabet, Letter, Position, Split, Symbol};
use crate::text::plural;

/// It has no ε-transitions, and an accepting path goes through every state that can be reached.
/// Weights saturate.
pub struct ParseGraph {
    /// Minterms, so that two moves can read the same letter only if they have the same symbol.
    pub(super) alphabet: Alphabet,
    rows: Vec<Vec<Move>>,
    /// For each state, in how many ways a parse can end there.
    endings: Vec<u64>,
    /// Otherwise a move's `position` only tells it from the others.
    pub(super) has_positions: bool,
}

/// Reading a letter at a position, which there may be several `ways` of coming to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move {
    pub symbol: Symbol,
    pub position: Position,
    pub to: State,
    pub ways: u64,
}

/// Makes a graph row by row, from moves whose labels may overlap.
pub struct GraphBuilder<'a> {
    graph: ParseGraph,
    minterms: Vec<Vec<Symbol>>,
    move_count: usize,
    budget: &'a Budget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseCount(pub u64);

impl ParseGraph {
    pub fn count_parses(&self, word: &[Letter], budget: &Budget) -> Result<ParseCount, Stop> {
        let mut paths = FxHashMap::from_iter([(State::INITIAL, 1_u64)]);
        for &letter in word {
            budget.poll()?;
            let Some(symbol) = self.symbol(letter) else {
                return Ok(ParseCount(0));
            };
            paths = self.paths_after(paths, symbol);
        }
        let ended = paths
            .iter()
            .map(|(&state, count)| count.saturating_mul(self.endings(state)));
        Ok(ParseCount(ended.fold(0, u64::saturating_add)))
    }

    /// From the number of paths to each state, those after one more letter.
    pub(super) fn paths_after(
        &self,
        paths: FxHashMap<State, u64>,
        symbol: Symbol,
    ) -> FxHashMap<State, u64> {
        let mut after: FxHashMap<State, u64> = FxHashMap::default();
        for (state, count) in paths {
            for step in self.moves_on(state, symbol) {
                let total = after.entry(step.to).or_default();
                *total = total.saturating_add(count.saturating_mul(step.ways));
            }
        }
        after
    }

    pub(super) fn state_count(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn moves(&self, state: State) -> &[Move] {
        &self.rows[state.index()]
    }

    pub(super) fn moves_on(&self, state: State, symbol: Symbol) -> &[Move] {
        let row = self.moves(state);
        let from = &row[row.partition_point(|step| step.symbol < symbol)..];
        &from[..from.partition_point(|step| step.symbol == symbol)]
    }

    /// Every way for two states to read the same letter.
    pub(super) fn pair_moves(&self, p: State, q: State) -> impl Iterator<Item = [Move; 2]> {
        self.moves(p).iter().flat_map(move |&first| {
            let seconds = self.moves_on(q, first.symbol).iter();
            seconds.map(move |&second| [first, second])
        })
    }

    pub(super) fn endings(&self, state: State) -> u64 {
        self.endings[state.index()]
    }

    pub(super) fn symbol(&self, letter: Letter) -> Option<Symbol> {
        self.alphabet.matching(letter).next()
    }

    pub(super) fn letter(&self, symbol: Symbol) -> Letter {
        self.alphabet.labels()[symbol.index()].example()
    }
}

impl<'a> GraphBuilder<'a> {
    pub fn new(alphabet: &Alphabet, has_positions: bool, budget: &'a Budget) -> Result<Self, Stop> {
        let Split { alphabet, parts } = budget.split(alphabet)?;
        Ok(GraphBuilder {
            graph: ParseGraph {
                alphabet,
                rows: Vec::new(),
                endings: Vec::new(),
                has_positions,
            },
            minterms: parts,
            move_count: 0,
            budget,
        })
    }

    /// Adds the next state. No position may be in two of its `moves`.
    pub fn push(&mut self, moves: &[Move], endings: u64) -> Result<(), Stop> {
        let mut row = Vec::with_capacity(moves.len());
        for &step in moves {
            let minterms = &self.minterms[step.symbol.index()];
            self.move_count += minterms.len();
            self.budget
                .admit_bytes(self.move_count * size_of::<Move>())?;
            row.extend(minterms.iter().map(|&symbol| Move { symbol, ..step }));
        }
        row.sort_unstable();
        self.graph.rows.push(row);
        self.graph.endings.push(endings);
        self.budget.admit(Counts {
            states: self.graph.rows.len() as u64,
            transitions: self.move_count as u64,
        })
    }

    pub fn finish(self) -> ParseGraph {
        self.graph
    }
}

/// Sorts `entries` by key, and makes one of those that have the same by adding their ways.
pub fn add_up<K: Ord + Copy>(entries: &mut Vec<(K, u64)>) {
    entries.sort_unstable();
    entries.dedup_by(|later, kept| {
        let is_same = later.0 == kept.0;
        if is_same {
            kept.1 = kept.1.saturating_add(later.1);
        }
        is_same
    });
}

impl fmt::Display for ParseCount {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            u64::MAX => f.write_str("over 10^19 parses"),
            count => f.write_str(&plural(count, "parse")),
        }
    }
}
