//! The minimal partial DFA: useless states go, and equivalent ones merge.

use super::derived::Classes;
use super::determinize::deterministic;
use super::refine::nerode_classes;
use super::rounds::{Rounds, blocks_by_rounds};
use super::trim::useful_part;
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Partition, Steps};

/// Beyond this, rounds are too many and too long to read.
const MOST_NARRATED_STATES: usize = 500;
const MOST_NARRATED_CELLS: usize = 50_000;

/// How the rounds are set out, for a DFA of up to so many states.
pub struct Setting {
    pub note: fn(&Rounds, &mut Steps),
    pub most_states: usize,
}

pub fn minimize(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    minimize_dfa(deterministic(input, budget, steps)?, budget, steps)
}

/// The labels of `input` must not overlap.
pub fn minimize_dfa(
    input: LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let setting = Setting {
        note: Rounds::note,
        most_states: MOST_NARRATED_STATES,
    };
    minimize_set_out(input, setting, budget, steps)
}

pub fn minimize_set_out(
    input: LabelledAutomaton,
    setting: Setting,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let (dfa, was) = useful_part(&input.automaton, budget)?;
    let count = input.automaton.state_count();
    let cells = count * input.automaton.alphabet().labels().len();
    let is_readable = count <= setting.most_states && cells <= MOST_NARRATED_CELLS;
    let classes = if steps.is_observed() && is_readable {
        let is_reachable = input.automaton.reachable_states(budget)?;
        let states = input.automaton.states();
        let reachable = states.filter(|it| is_reachable[it.index()]);
        let blocks = reachable.zip(blocks_by_rounds(&input, setting.note, budget, steps)?);
        let of_useful = blocks.filter(|(state, _)| was.binary_search(state).is_ok());
        Partition::by_number(of_useful.map(|(_, block)| block.index()))
    } else {
        let reason =
            "The DFA is too large to show round by round. Hopcroft's algorithm finds its blocks.";
        steps.note_whole(reason, &input);
        drop(input.automaton);
        nerode_classes(&dfa, budget)?
    };
    let automaton = classes.quotient(&dfa, budget)?;
    let labels = Classes {
        input: input.labels,
        classes,
        was,
        why_merged: |set| format!("States {set} of the DFA merge: they accept the same words."),
    };
    let summary = "A state is a class of DFA states that accept the same words.";
    let output = LabelledAutomaton::new(automaton, labels);
    let mut output = output.made_from(&input.provenance, Some("class"), summary);
    output.is_minimal = true;
    let reason = if output.has_names() {
        "Each block becomes one state, with the name of its first member."
    } else {
        "Each block becomes one state, and these are numbered in order."
    };
    steps.note_whole(reason, &output);
    Ok(output)
}
