//! The minimal deterministic automaton: `dfa`, minimized.

use super::{PreparedExpr, dfa};
use crate::automaton::{Budget, LabelledAutomaton, Steps, Stop};
use crate::transform::minimize_dfa;

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    minimize_dfa(dfa::build(prepared, budget, steps)?, budget, steps)
}
