//! A weighted automaton whose accepting paths, counted with their weights, are the parses.

use std::fmt;

use rustc_hash::FxHashMap;

use super::moves::{Move, MoveTable};
use crate::automaton::{Budget, Counts, NoResult, State};
use crate::expr::{Alphabet, Letter, Split, Symbol};
use crate::text::plural;

/// It has no ε-transitions, and an accepting path goes through every state that can be reached.
pub struct ParseGraph {
    /// Minterms, so that two moves can read the same letter only if they have the same symbol.
    pub(super) alphabet: Alphabet,
    pub(super) moves: MoveTable,
    /// For each state, in how many ways a parse can end there.
    endings: Vec<u64>,
    /// Otherwise a move's `position` only tells it from the others.
    pub(super) has_positions: bool,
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
    pub fn count_parses(&self, word: &[Letter], budget: &Budget) -> Result<ParseCount, NoResult> {
        let mut paths = FxHashMap::from_iter([(State::INITIAL, 1_u64)]);
        for &letter in word {
            budget.poll()?;
            let Some(symbol) = self.symbol(letter) else {
                return Ok(ParseCount(0));
            };
            paths = self.moves.paths_after(paths, symbol);
        }
        let ended = paths
            .iter()
            .map(|(&state, count)| count.saturating_mul(self.endings(state)));
        Ok(ParseCount(ended.fold(0, u64::saturating_add)))
    }

    pub(super) fn endings(&self, state: State) -> u64 {
        self.endings[state.index()]
    }

    pub(super) fn symbol(&self, letter: Letter) -> Option<Symbol> {
        self.alphabet.matching(letter).next()
    }

    pub(super) fn word(&self, symbols: impl IntoIterator<Item = Symbol>) -> Vec<Letter> {
        let letter = |symbol: Symbol| self.alphabet.labels()[symbol.index()].example();
        symbols.into_iter().map(letter).collect()
    }
}

impl<'a> GraphBuilder<'a> {
    pub fn new(
        alphabet: &Alphabet,
        has_positions: bool,
        budget: &'a Budget,
    ) -> Result<Self, NoResult> {
        let Split { alphabet, parts } = budget.split(alphabet)?;
        Ok(GraphBuilder {
            graph: ParseGraph {
                alphabet,
                moves: MoveTable::default(),
                endings: Vec::new(),
                has_positions,
            },
            minterms: parts,
            move_count: 0,
            budget,
        })
    }

    /// Adds the next state. No position may be in two of its `moves`.
    pub fn push(&mut self, moves: &[Move], endings: u64) -> Result<(), NoResult> {
        let mut row = Vec::with_capacity(moves.len());
        for &step in moves {
            let minterms = &self.minterms[step.symbol.index()];
            self.move_count += minterms.len();
            self.budget
                .admit_bytes(self.move_count * size_of::<Move>())?;
            row.extend(minterms.iter().map(|&symbol| Move { symbol, ..step }));
        }
        row.sort_unstable();
        self.graph.moves.0.push(row);
        self.graph.endings.push(endings);
        self.budget.admit(Counts {
            states: self.graph.moves.state_count() as u64,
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
