//! Reversal, and the subset construction on any automaton. Doing both twice minimizes (Brzozowski).

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::explore::{Explorer, subset_bytes};
use super::{Automaton, Budget, Edge, Rows, State, Stop};
use crate::expr::Symbol;

impl Automaton {
    /// Accepts each word backwards. A new initial state leads to the old final states by ε.
    pub fn reversed(&self, budget: &Budget) -> Result<Automaton, Stop> {
        let moved = |state: State| State(state.0 + 1);
        let finals = self.states().filter(|&state| self.is_final(state));
        let entries = finals.map(|state| {
            (
                State::INITIAL,
                Edge {
                    symbol: Symbol::EPSILON,
                    to: moved(state),
                },
            )
        });
        let turned = self.transitions().map(|(from, edge)| {
            (
                moved(edge.to),
                Edge {
                    to: moved(from),
                    ..edge
                },
            )
        });
        let finals = Vec::from_iter(
            (0..=self.state_count()).map(|state| state == moved(State::INITIAL).index()),
        );
        Automaton::from_transitions(
            self.alphabet().clone(),
            &finals,
            &Vec::from_iter(entries.chain(turned)),
            budget,
        )
    }

    /// The reachable subsets other than the empty one, over labels that do not overlap.
    pub fn determinized(&self, budget: &Budget) -> Result<Automaton, Stop> {
        let mut explorer = Explorer::new(self, 1, budget)?;
        let pieces = Arc::new(explorer.pieces().clone());
        let symbols = FxHashMap::from_iter(
            pieces
                .labels()
                .iter()
                .map(|label| label.example())
                .zip(pieces.symbols()),
        );
        let mut rows = Rows::new(pieces, budget);
        let mut subsets = vec![explorer.closure([State::INITIAL])];
        let (mut numbers, mut held) = (
            FxHashMap::from_iter([(subsets[0].clone(), State::INITIAL)]),
            0,
        );
        while let Some(subset) = subsets
            .get_mut(rows.so_far().state_count())
            .map(std::mem::take)
        {
            for (letter, next) in explorer.successors(&subset)? {
                let to = *numbers.entry(next).or_insert_with_key(|next| {
                    held += 2 * subset_bytes(next);
                    subsets.push(next.clone());
                    State(subsets.len() as u32 - 1)
                });
                rows.push(symbols[&letter], to);
            }
            budget.admit_bytes(held)?;
            rows.end_row(explorer.accepts(&subset))?;
        }
        Ok(rows.finish())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::samples;

    #[test]
    fn the_determinized_reversal_accepts_each_word_backwards() {
        let (mut rng, budget) = (samples::rng(10), Budget::default());
        for states in (1..7).cycle().take(60) {
            let automaton = samples::random(&mut rng, states, &samples::overlapping_labels());
            let backwards = automaton
                .reversed(&budget)
                .unwrap()
                .determinized(&budget)
                .unwrap();
            for word in samples::words("abcd", 3) {
                let reversed = Vec::from_iter(word.iter().rev().copied());
                assert_eq!(
                    samples::accepts(&backwards, &reversed),
                    samples::accepts(&automaton, &word)
                );
                assert!(samples::states_after(&backwards, &word).len() <= 1);
            }
        }
    }
}
