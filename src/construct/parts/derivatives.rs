//! Automata whose states are expressions, found by deriving each state in turn.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::terms::{TermId, Terms};
use crate::automaton::{
    Automaton, Budget, Counts, LabelledAutomaton, QUOTED, Rows, Stage, State, StateLabels, Steps,
    Stop, last_row,
};
use crate::expr::{Alphabet, Notation, Symbol};

/// The expression that each state stands for.
pub struct Derivatives {
    terms: Terms,
    term_of_state: Vec<TermId>,
}

impl Derivatives {
    /// Breadth-first search from `whole`. `derive` lists the derivatives of a term, each with the
    /// symbol of `alphabet` that gives it.
    pub fn explore(
        terms: Terms,
        whole: TermId,
        alphabet: Arc<Alphabet>,
        mut derive: impl FnMut(TermId, &mut Terms, &mut Vec<(Symbol, TermId)>) -> Result<(), Stop>,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, Stop> {
        let mut states = Derivatives {
            terms,
            term_of_state: vec![whole],
        };
        let mut state_of_term = FxHashMap::from_iter([(whole, State::INITIAL)]);
        let mut rows = Rows::new(alphabet, budget);
        let mut found = Vec::new();
        while let Some(&term) = states.term_of_state.get(rows.so_far().state_count()) {
            let first_new = states.term_of_state.len();
            derive(term, &mut states.terms, &mut found)?;
            for (symbol, derivative) in found.drain(..) {
                let to = state_of_term
                    .entry(derivative)
                    .or_insert_with(|| states.add(derivative));
                rows.push(symbol, *to);
            }
            rows.end_row(states.terms.nullable(term))?;
            budget.admit(Counts {
                states: states.term_of_state.len() as u64,
                transitions: 0,
            })?;
            steps.note(
                |notation| states.describe_row(rows.so_far(), first_new, notation),
                |_| Stage::exploring(rows.so_far(), |state| states.is_final(state)),
            );
        }
        Ok(LabelledAutomaton::new(rows.finish(), states))
    }

    fn add(&mut self, term: TermId) -> State {
        self.term_of_state.push(term);
        State(self.term_of_state.len() as u32 - 1)
    }

    fn is_final(&self, state: State) -> bool {
        self.terms.nullable(self.term_of_state[state.index()])
    }

    /// The step that made the last row, and found the states from `first_new` on.
    fn describe_row(&self, so_far: &Automaton, first_new: usize, notation: Notation) -> String {
        let equation = |state: usize| {
            format!(
                "{state} = {}",
                self.label(State(state as u32), notation, QUOTED)
            )
        };
        let source = equation(so_far.state_count() - 1);
        let mut text = format!("Deriving {source} leads {}.", last_row(so_far, notation));
        let new_states = first_new..self.term_of_state.len();
        if !new_states.is_empty() {
            let equations: Vec<String> = new_states.take(4).map(equation).collect();
            text += &format!(" New: {}.", equations.join(", "));
        }
        text
    }
}

impl StateLabels for Derivatives {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        notation.clipped(self.terms.view(self.term_of_state[state.index()]), cells)
    }

    fn explanation(&self, _: State, _: Notation) -> Option<String> {
        Some("Every word whose derivative comes out as this expression leads here.".into())
    }
}
