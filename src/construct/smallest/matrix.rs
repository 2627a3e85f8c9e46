//! Which prefixes and suffixes make a word of the language.
//!
//! A row is a state of the minimal DFA, and stands for the prefixes that lead to it. A column is a
//! state of that DFA's determinized reversal, and stands for suffixes. An *entry* is a row and a
//! column whose prefixes and suffixes together are words.

use super::bits::{Bits, bits_of};
use crate::automaton::{Automaton, Budget, NoResult, State};
use crate::expr::Symbol;
use crate::transform::determinized_reversal;

pub struct Matrix<'a> {
    pub dfa: &'a Automaton,
    /// Reads suffixes backwards. Its states are the columns.
    backwards: Automaton,
    /// For each column, its rows.
    pub columns: Vec<Bits>,
    /// Row and column. Those that can share a state with the fewest others come first.
    pub entries: Vec<(usize, usize)>,
    /// For each entry, the entries that one state of an NFA could serve along with it.
    compatible: Vec<Bits>,
}

impl Matrix<'_> {
    /// `dfa` is minimal, and accepts some word.
    pub fn new<'a>(dfa: &'a Automaton, budget: &Budget) -> Result<Matrix<'a>, NoResult> {
        let (backwards, subsets) = determinized_reversal(dfa, budget)?;
        let rows_of = |column: State| {
            subsets
                .get(column.0)
                .iter()
                .map(|&state| state as usize - 1)
        };
        let entry_count: usize = backwards.states().map(|column| rows_of(column).len()).sum();
        budget.admit_work((entry_count as u64).pow(2))?;

        let columns: Vec<Bits> = backwards
            .states()
            .map(|column| bits_of(rows_of(column), dfa.state_count()))
            .collect();
        let are_compatible =
            |(row, column): (usize, usize), (other_row, other_column): (usize, usize)| {
                columns[column].contains(other_row) && columns[other_column].contains(row)
            };
        let of_column = |column: State| rows_of(column).map(move |row| (row, column.index()));
        let all: Vec<(usize, usize)> = backwards.states().flat_map(of_column).collect();
        let mut ranked = Vec::new();
        for &entry in &all {
            budget.poll()?;
            ranked.push((
                all.iter()
                    .filter(|&&other| are_compatible(entry, other))
                    .count(),
                entry,
            ));
        }
        ranked.sort_unstable();
        let entries: Vec<(usize, usize)> = ranked.into_iter().map(|(_, entry)| entry).collect();
        let mut compatible = Vec::new();
        for &entry in &entries {
            budget.poll()?;
            let others = (0..entries.len()).filter(|&other| are_compatible(entry, entries[other]));
            compatible.push(bits_of(others, entries.len()));
        }
        Ok(Matrix {
            dfa,
            backwards,
            columns,
            entries,
            compatible,
        })
    }

    /// The size of a fooling set among `entries`: no two of its members can share a state.
    pub fn fooling_set_size(&self, entries: &Bits) -> usize {
        let mut left = entries.clone();
        let mut size = 0;
        while let Some(entry) = left.minimum() {
            left.difference_with(&self.compatible[entry]);
            size += 1;
        }
        size
    }

    /// The row and the column at each place where a word of the language can be cut in two.
    pub fn cuts(&self, word: &[Symbol]) -> Vec<(usize, usize)> {
        let rows = states_along(self.dfa, word.iter());
        let columns = states_along(&self.backwards, word.iter().rev());
        rows.into_iter().zip(columns.into_iter().rev()).collect()
    }
}

fn states_along<'a>(dfa: &Automaton, word: impl Iterator<Item = &'a Symbol>) -> Vec<usize> {
    let mut state = State::INITIAL;
    let mut states = vec![state.index()];
    for &symbol in word {
        state = dfa.edges_on(state, symbol)[0].to;
        states.push(state.index());
    }
    states
}
