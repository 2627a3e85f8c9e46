//! The search as a construction, so that experiments and comparisons can name it.

use super::fewest::fewest_states;
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Stage, Steps};
use crate::construct::{PreparedExpr, derivation, position};

/// Only a result that is proved smallest counts. Otherwise this fails with the limit that was met.
pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let any = if prepared.expr().is_extended() {
        derivation::build_subsets(prepared, budget, &mut Steps::unobserved())?
    } else {
        position::build(prepared, budget, &mut Steps::unobserved())?
    };
    let fewest = fewest_states(&any.automaton, budget)?.exact()?;
    steps.note(
        |_| "Search the universal automaton for the fewest states that accept the language.".into(),
        |_| Stage::of(&fewest.automaton, []),
    );
    Ok(fewest.into_labelled())
}
