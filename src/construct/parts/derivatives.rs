//! Automata whose states are expressions, found by deriving each state in turn.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::terms::{TermId, Terms};
use crate::automaton::{
    Budget, Counts, LabelledAutomaton, QUOTED, Rows, Stage, State, StateLabels, Steps, Stop,
    last_row,
};
use crate::expr::{Alphabet, Notation, Symbol};

pub struct Derivatives {
    terms: Terms,
    of_state: Vec<TermId>,
}

impl Derivatives {
    /// `derive` lists the derivatives of a term, each with the symbol of `alphabet` that gives it.
    pub fn explore(
        mut terms: Terms,
        whole: TermId,
        alphabet: Arc<Alphabet>,
        mut derive: impl FnMut(TermId, &mut Terms, &mut Vec<(Symbol, TermId)>) -> Result<(), Stop>,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, Stop> {
        let mut rows = Rows::new(alphabet, budget);
        let mut of_state = vec![whole];
        let mut state_of = FxHashMap::from_iter([(whole, State::INITIAL)]);
        let mut found = Vec::new();
        while let Some(&term) = of_state.get(rows.so_far().state_count()) {
            derive(term, &mut terms, &mut found)?;
            let known = of_state.len();
            for (symbol, derivative) in found.drain(..) {
                let to = state_of.entry(derivative).or_insert_with(|| {
                    of_state.push(derivative);
                    State(of_state.len() as u32 - 1)
                });
                rows.push(symbol, *to);
            }
            rows.end_row(terms.nullable(term))?;
            budget.admit(Counts {
                states: of_state.len() as u64,
                transitions: 0,
            })?;
            let reason = |notation: Notation| {
                let named = |state: usize| {
                    format!(
                        "{state} = {}",
                        notation.clipped(terms.view(of_state[state]), QUOTED)
                    )
                };
                let new: Vec<String> = (known..of_state.len()).take(4).map(named).collect();
                let new = if new.is_empty() {
                    String::new()
                } else {
                    format!(" New: {}.", new.join(", "))
                };
                format!(
                    "Deriving {} leads {}.{new}",
                    named(rows.so_far().state_count() - 1),
                    last_row(rows.so_far(), notation)
                )
            };
            steps.note(reason, |_| {
                Stage::exploring(rows.so_far(), |state| {
                    terms.nullable(of_state[state.index()])
                })
            });
        }
        Ok(LabelledAutomaton::new(
            rows.finish(),
            Derivatives { terms, of_state },
        ))
    }
}

impl StateLabels for Derivatives {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        notation.clipped(self.terms.view(self.of_state[state.index()]), cells)
    }

    fn explanation(&self, _: State, _: Notation) -> Option<String> {
        Some("Every word whose derivative comes out as this expression leads here.".into())
    }
}
