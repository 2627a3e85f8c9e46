//! The minimal deterministic automaton: `dfa`, minimized.

use super::{PreparedExpr, derivation, dfa};
use crate::automaton::{Budget, LabelledAutomaton, Steps, Stop};
use crate::transform::minimize_dfa;

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let dfa = if prepared.expr().is_extended() {
        derivation::build_subsets(prepared, budget, steps)?
    } else {
        dfa::build(prepared, budget, steps)?
    };
    minimize_dfa(dfa, budget, steps)
}
