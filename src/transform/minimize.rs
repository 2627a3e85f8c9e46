//! The minimal partial DFA: useless states go, and equivalent ones merge.

use std::sync::Arc;

use super::derived::{positions_of, relabelled};
use super::determinize::deterministic;
use super::refine::nerode_classes;
use super::rounds::{Rounds, blocks_by_rounds};
use super::trim::restricted;
use crate::automaton::{
    Automaton, Budget, LabelledAutomaton, NoResult, Partition, QUOTED, State, StateLabels, Steps,
};
use crate::expr::{Notation, Position};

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
    let is_useful = input.automaton.useful_states(budget)?;
    let (dfa, was) = restricted(&input.automaton, &is_useful, budget)?;
    let classes = if steps.is_observed() && is_worth_narrating(&input.automaton, &setting) {
        classes_by_rounds(&input, &was, &setting, budget, steps)?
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
    };
    let summary = "A state is a class of DFA states that accept the same words.";
    let mut output = relabelled(&input.provenance, automaton, labels, "class", summary);
    output.is_minimal = true;
    let reason = if output.has_names() {
        "Each block becomes one state, with the name of its first member."
    } else {
        "Each block becomes one state, and these are numbered in order."
    };
    steps.note_whole(reason, &output);
    Ok(output)
}

fn is_worth_narrating(dfa: &Automaton, setting: &Setting) -> bool {
    let cells = dfa.state_count() * dfa.alphabet().labels().len();
    dfa.state_count() <= setting.most_states && cells <= MOST_NARRATED_CELLS
}

/// The classes of the `useful` states.
fn classes_by_rounds(
    input: &LabelledAutomaton,
    useful: &[State],
    setting: &Setting,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<Partition, NoResult> {
    let is_reachable = input.automaton.reachable_states(budget)?;
    let reachable = input
        .automaton
        .states()
        .filter(|state| is_reachable[state.index()]);
    let blocks = reachable.zip(blocks_by_rounds(input, setting.note, budget, steps)?);
    let of_useful = blocks.filter(|(state, _)| useful.binary_search(state).is_ok());
    Ok(Partition::by_number(
        of_useful.map(|(_, block)| block.index()),
    ))
}

/// Classes of equivalent states. Where states have names, a class has that of its first member.
struct Classes {
    input: Arc<dyn StateLabels>,
    classes: Partition,
    /// The input's state for each member of a class.
    was: Vec<State>,
}

impl Classes {
    fn members(&self, class: State) -> impl Iterator<Item = State> {
        self.classes
            .members(class)
            .iter()
            .map(|member| self.was[member.index()])
    }
}

impl StateLabels for Classes {
    fn name(&self, state: State) -> Option<String> {
        self.input.name(self.members(state).next()?)
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        self.input.shown_set(self.members(state), notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        positions_of(&*self.input, self.members(state))
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        let states = self.label(state, notation, QUOTED);
        let is_merged = self.classes.members(state).len() > 1;
        is_merged.then(|| format!("States {states} of the DFA merge: they accept the same words."))
    }
}
