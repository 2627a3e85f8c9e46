//! The automaton for a search: the words of which the input accepts some part.

use std::sync::Arc;

use super::concatenate::concatenate;
use crate::automaton::{Budget, LabelledAutomaton, NoResult, RowBuilder, State, Steps};
use crate::expr::{Alphabet, Letter, surroundings};

/// The input between two states that loop on every letter, or on those of the `alphabet`.
pub fn searched(
    input: &LabelledAutomaton,
    alphabet: &[Letter],
    budget: &Budget,
) -> Result<LabelledAutomaton, NoResult> {
    let labels = surroundings(alphabet, input.automaton.alphabet().labels());
    let alphabet = Arc::new(Alphabet::from_iter(labels));
    let mut rows = RowBuilder::new(alphabet.clone(), budget);
    alphabet
        .symbols()
        .for_each(|symbol| rows.push(symbol, State::INITIAL));
    rows.end_row(true)?;
    let anything = rows.finish();
    let [before, after] = ["before", "after"]
        .map(|name| LabelledAutomaton::named(anything.clone(), vec![input.unused_name(name)]));
    let steps = &mut Steps::unobserved();
    let mut output = concatenate(
        [&before, &concatenate([input, &after], budget, steps)?],
        budget,
        steps,
    )?;
    output.provenance.summary =
        Some("The first and the last state read what lies around the match.");
    Ok(output)
}
