//! Branch and bound for an NFA on a given number of grids.
//!
//! While some entry is uncovered, one of its grids must be taken. Once all are covered and a word
//! is still missing, a grid that could lie on that word's path must be.

use super::bits::Bits;
use super::grids::{Grid, automaton_on};
use super::matrix::Matrix;
use crate::automaton::{Automaton, Budget, NoResult};
use crate::check::first_only_in;
use crate::expr::Symbol;

/// About what comparing a small automaton with the DFA costs, for each of their transitions.
const COMPARISON_WORK: u64 = 100;

pub struct Search<'a> {
    matrix: &'a Matrix<'a>,
    grids: &'a [Grid],
    budget: &'a Budget,
    chosen: Vec<&'a Grid>,
    /// The grids that are chosen, or that an earlier branch has ruled out.
    is_settled: Vec<bool>,
    work: u64,
}

impl<'a> Search<'a> {
    pub fn new(matrix: &'a Matrix, grids: &'a [Grid], budget: &'a Budget) -> Search<'a> {
        Search {
            matrix,
            grids,
            budget,
            chosen: Vec::new(),
            is_settled: Vec::new(),
            work: 0,
        }
    }

    /// An NFA for the language with at most so many states, or `None` if there is none.
    pub fn within(&mut self, states: usize) -> Result<Option<Automaton>, NoResult> {
        self.chosen = vec![&self.grids[0]];
        self.is_settled = vec![false; self.grids.len()];
        self.is_settled[0] = true;
        let mut uncovered = self.grids[0].entries.clone();
        uncovered.toggle_range(..);
        self.extend(&uncovered, states - 1)
    }

    fn extend(&mut self, uncovered: &Bits, room: usize) -> Result<Option<Automaton>, NoResult> {
        let needed = self.matrix.fooling_set_size(uncovered);
        self.spend((needed + 2) * (4 + uncovered.len() / 128))?;
        if needed > room {
            return Ok(None);
        }
        let open = (0..self.grids.len()).filter(|&grid| !self.is_settled[grid]);
        let candidates: Vec<usize> = match uncovered.minimum() {
            Some(entry) => open
                .filter(|&grid| self.grids[grid].entries.contains(entry))
                .collect(),
            None => {
                let automaton = automaton_on(&self.chosen, self.matrix, self.budget)?;
                let Some(word) = self.missing_word(&automaton)? else {
                    return Ok(Some(automaton));
                };
                self.work +=
                    COMPARISON_WORK * (automaton.counts().size() + self.matrix.dfa.counts().size());
                let cuts = self.matrix.cuts(&word);
                let is_on_path = |&grid: &usize| {
                    let rows = &self.grids[grid].rows;
                    cuts.iter().any(|&(row, column)| {
                        rows.contains(row) && rows.is_subset(&self.matrix.columns[column])
                    })
                };
                open.filter(|_| room > 0).filter(is_on_path).collect()
            }
        };
        self.spend(self.grids.len())?;
        for &grid in &candidates {
            self.is_settled[grid] = true;
            self.chosen.push(&self.grids[grid]);
            let mut rest = uncovered.clone();
            rest.difference_with(&self.grids[grid].entries);
            if let Some(automaton) = self.extend(&rest, room - 1)? {
                return Ok(Some(automaton));
            }
            self.chosen.pop();
        }
        for &grid in &candidates {
            self.is_settled[grid] = false;
        }
        Ok(None)
    }

    fn missing_word(&self, automaton: &Automaton) -> Result<Option<Vec<Symbol>>, NoResult> {
        let alphabet = self.matrix.dfa.alphabet();
        let word = first_only_in(self.matrix.dfa, automaton, self.budget)?;
        Ok(word.map(|word| {
            word.into_iter()
                .flat_map(|letter| alphabet.matching(letter))
                .collect()
        }))
    }

    fn spend(&mut self, work: usize) -> Result<(), NoResult> {
        self.work += work as u64;
        self.budget.admit_work(self.work)
    }
}
