//! The position automaton, reduced by simulation forwards and backwards (Bustan and Grumberg).
//!
//! Positions with one follow set simulate each other, so the reduction starts from the follow
//! automaton, which is often linear where the position automaton is quadratic.

use std::sync::Arc;

use super::{PreparedExpr, follow};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, State, StateLabels, Steps, listed};
use crate::expr::{Notation, Position};
use crate::transform::Operation;

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let follow = follow::quotient(prepared, budget)?.build(budget, steps)?;
    let mut reduced = Operation::Reduce.apply_to(&follow, budget, steps)?;
    reduced.labels = Arc::new(ByPositions(reduced.labels));
    Ok(reduced)
}

/// Shows a state's positions, in place of the states of `follow` that have merged into it.
struct ByPositions(Arc<dyn StateLabels>);

impl StateLabels for ByPositions {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        listed(self.0.positions(state), notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        self.0.positions(state)
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        self.0.explanation(state, notation)
    }
}
