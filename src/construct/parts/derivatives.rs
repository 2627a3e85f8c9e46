//! Automata whose states are expressions, found by deriving each state in turn.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::terms::{TermId, Terms};
use crate::automaton::{
    Automaton, Budget, LabelledAutomaton, NoResult, QUOTED, RowBuilder, Stage, State, StateLabels,
    Steps, last_row,
};
use crate::expr::{Alphabet, Notation, Symbol};

/// A way to derive terms.
pub trait Derive {
    /// The symbols that it derives by.
    fn alphabet(&self) -> &Arc<Alphabet>;

    fn terms(&self) -> &Terms;

    fn into_terms(self) -> Terms;

    /// Adds the derivatives of `term` to `found`, each with the symbol that gives it.
    fn derive(&mut self, term: TermId, found: &mut Vec<(Symbol, TermId)>) -> Result<(), NoResult>;
}

/// The expression that each state stands for.
pub struct Derivatives {
    terms: Terms,
    term_of_state: Vec<TermId>,
}

impl Derivatives {
    /// Breadth-first search from `whole`.
    pub fn explore(
        mut deriver: impl Derive,
        whole: TermId,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, NoResult> {
        let mut term_of_state = vec![whole];
        let mut state_of_term = FxHashMap::from_iter([(whole, State::INITIAL)]);
        let mut rows = RowBuilder::new(deriver.alphabet().clone(), budget);
        let mut found = Vec::new();
        while let Some(&term) = term_of_state.get(rows.so_far().state_count()) {
            let first_new = term_of_state.len();
            deriver.derive(term, &mut found)?;
            for (symbol, derivative) in found.drain(..) {
                let to = state_of_term.entry(derivative).or_insert_with(|| {
                    term_of_state.push(derivative);
                    State(term_of_state.len() as u32 - 1)
                });
                rows.push(symbol, *to);
            }
            let terms = deriver.terms();
            rows.end_row(terms.nullable(term))?;
            budget.admit_states(term_of_state.len())?;
            let is_final = |state: State| terms.nullable(term_of_state[state.index()]);
            steps.note(
                |notation| describe_row(rows.so_far(), terms, &term_of_state, first_new, notation),
                |_| Stage::exploring(rows.so_far(), is_final),
            );
        }
        let labels = Derivatives {
            terms: deriver.into_terms(),
            term_of_state,
        };
        Ok(LabelledAutomaton::new(rows.finish(), labels))
    }
}

/// The step that made the last row, and found the states from `first_new` on.
fn describe_row(
    so_far: &Automaton,
    terms: &Terms,
    term_of_state: &[TermId],
    first_new: usize,
    notation: Notation,
) -> String {
    let equation = |state: usize| {
        let term = terms.view(term_of_state[state]);
        format!("{state} = {}", notation.clipped(term, QUOTED))
    };
    let source = equation(so_far.state_count() - 1);
    let mut text = format!("Deriving {source} leads {}.", last_row(so_far, notation));
    let new_states = first_new..term_of_state.len();
    if !new_states.is_empty() {
        let equations: Vec<String> = new_states.take(4).map(equation).collect();
        text += &format!(" New: {}.", equations.join(", "));
    }
    text
}

impl StateLabels for Derivatives {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        notation.clipped(self.terms.view(self.term_of_state[state.index()]), cells)
    }

    fn explanation(&self, _: State, _: Notation) -> Option<String> {
        Some("Every word whose derivative comes out as this expression leads here.".into())
    }
}
