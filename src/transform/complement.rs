//! The complement: a complete DFA with its final and other states exchanged.

use std::sync::Arc;

use super::complete::complete;
use super::determinize::deterministic;
use crate::automaton::{Budget, LabelledAutomaton, Steps, Stop};
use crate::expr::Label;

/// Accepts the words over the automaton's labels and `alphabet` that `input` rejects.
pub fn complement(
    input: &LabelledAutomaton,
    alphabet: &[Label],
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let dfa = deterministic(input, budget, steps)?;
    let mut output = complete(&dfa, alphabet, "sink", budget, steps)?;
    Arc::make_mut(&mut output.automaton).exchange_finality();
    output.lower_bound = None;
    output.provenance.summary =
        Some("The final states of the complete DFA and its other states are exchanged.");
    let reason = "Each word now leads to exactly one state. Make the final states not final, and the others final.";
    steps.note_whole(reason, &output);
    Ok(output)
}
