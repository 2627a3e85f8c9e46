//! Trimming: removing the states that no accepting path goes through.

use std::sync::Arc;

use super::derived::SomeStates;
use crate::automaton::{
    Automaton, Budget, Edge, LabelledAutomaton, NoResult, RowBuilder, State, Steps,
};

pub fn trim(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let reachable = without_unreachable(input, budget, steps)?;
    let is_useful = reachable.automaton.useful_states(budget)?;
    let why = "no word leads from there to a final state";
    let output = keep_only(&reachable, &is_useful, why, budget, steps)?;
    let reason = if is_useful[State::INITIAL.index()] {
        "An accepting path goes through every state that is left."
    } else {
        "No word is accepted, so only the initial state is left."
    };
    steps.note_whole(reason, &output);
    Ok(output)
}

pub fn without_unreachable(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let is_reachable = input.automaton.reachable_states(budget)?;
    keep_only(input, &is_reachable, "no word leads there", budget, steps)
}

/// `why` is the reason for removing states. The others keep their names or numbers.
fn keep_only(
    input: &LabelledAutomaton,
    is_kept: &[bool],
    why: &str,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    if !is_kept.contains(&false) {
        return Ok(input.clone());
    }
    let removed = input.automaton.states().filter(|it| !is_kept[it.index()]);
    let reason = |notation| {
        let removed = input.shown_set(removed.clone(), notation);
        format!("Remove {removed}: {why}.")
    };
    steps.note_at(reason, input, removed.clone());
    let (automaton, was) = restricted(&input.automaton, is_kept, budget)?;
    Ok(LabelledAutomaton {
        automaton: Arc::new(automaton),
        labels: Arc::new(SomeStates::new(input, was)),
        has_added_start: input.has_added_start && is_kept[State::INITIAL.index()],
        ..input.clone()
    })
}

/// The automaton on the states of accepting paths, and what each of them was.
pub fn useful_part(
    automaton: &Automaton,
    budget: &Budget,
) -> Result<(Automaton, Vec<State>), NoResult> {
    restricted(automaton, &automaton.useful_states(budget)?, budget)
}

/// The automaton on the kept states, and what each of them was. The initial state always stays,
/// though without transitions into it if it is not kept.
fn restricted(
    automaton: &Automaton,
    is_kept: &[bool],
    budget: &Budget,
) -> Result<(Automaton, Vec<State>), NoResult> {
    let mut kept = Vec::new();
    let mut renumbered = vec![State::INITIAL; automaton.state_count()];
    for state in automaton.states() {
        if state == State::INITIAL || is_kept[state.index()] {
            renumbered[state.index()] = State(kept.len() as u32);
            kept.push(state);
        }
    }
    let mut rows = RowBuilder::new(automaton.alphabet().clone(), budget);
    for &state in &kept {
        let edges = automaton
            .row(state)
            .iter()
            .filter(|edge| is_kept[edge.to.index()]);
        rows.extend(edges.map(|&edge| Edge {
            to: renumbered[edge.to.index()],
            ..edge
        }));
        rows.end_row(automaton.is_final(state))?;
    }
    Ok((rows.finish(), kept))
}
