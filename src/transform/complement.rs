//! The complement: a complete DFA with its final and other states exchanged.

use std::sync::Arc;

use super::complete::{MoreLetters, with_dead_state};
use super::determinize::deterministic;
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Steps};

/// Accepts the words over the automaton's labels and all of `letters` that `input` rejects.
pub fn complement(
    input: &LabelledAutomaton,
    letters: &MoreLetters,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let dfa = deterministic(input, budget, steps)?;
    let alphabet = [&letters.given[..], &letters.typed].concat();
    let mut output = with_dead_state(&dfa, &alphabet, "sink", budget, steps)?;
    Arc::make_mut(&mut output.automaton).exchange_finality();
    output.provenance.summary =
        Some("The final states of the complete DFA and its other states are exchanged.");
    let reason = "Each word now leads to exactly one state. Make the final states not final, and the others final.";
    steps.note_whole(reason, &output);
    Ok(output)
}
