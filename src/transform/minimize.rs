//! The minimal partial DFA: useless states go, and equivalent ones merge.

use std::sync::Arc;

use super::derived::{positions_of, relabelled};
use super::determinize::determinize;
use super::refine::{Refinement, nerode_classes};
use super::trim::trimmed;
use crate::automaton::{
    Budget, LabelledAutomaton, Partition, QUOTED, Stage, State, StateLabels, Steps, Stop,
};
use crate::expr::{Notation, Position};

/// Determinizes first, unless the automaton is deterministic already.
pub fn minimize(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    if input.automaton.is_deterministic(budget)? {
        minimize_dfa(input.clone(), budget, steps)
    } else {
        minimize_dfa(determinize(input, budget, steps)?, budget, steps)
    }
}

/// The labels of `input` must not overlap.
pub fn minimize_dfa(
    input: LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let (dfa, was) = trimmed(&input.automaton, budget)?;
    drop(input.automaton);
    let stage = |classes: &Partition, focus: &[u32]| {
        let name = |state| was[classes.members(classes.class_of(state))[0].index()];
        Stage::renamed(&dfa, name, focus.iter().copied().map(State))
    };
    let reason =
        "Suppose that only finality tells states apart. Each block is drawn as its least state.";
    steps.note(
        |_| reason.into(),
        |_| stage(&Partition::by_finality(&dfa), &[]),
    );
    let observe = |Refinement {
                       blocks,
                       those,
                       others,
                       symbol,
                       target,
                   }: Refinement| {
        let reason = |notation: Notation| {
            let block = |block| {
                let mut members: Vec<State> = blocks
                    .members(block)
                    .iter()
                    .map(|&member| was[member as usize])
                    .collect();
                members.sort_unstable();
                input.labels.shown_set(members, notation, QUOTED)
            };
            let letter = dfa.alphabet().show(symbol, notation.charset);
            let target = input
                .labels
                .shown_name(was[target.index()], notation.charset);
            format!(
                "{} part from {}: only they lead on {letter} into the block that held {target}.",
                block(those),
                block(others)
            )
        };
        steps.note(reason, |_| {
            stage(
                &blocks.partition(),
                &[blocks.members(those)[0], blocks.members(others)[0]],
            )
        });
    };
    let classes = nerode_classes(&dfa, budget, observe)?;
    let automaton = classes.quotient(&dfa, budget)?;
    steps.note(
        |_| "Number the remaining states in order.".into(),
        |_| Stage::of(&automaton, []),
    );
    let labels = Classes {
        input: input.labels,
        classes,
        was,
    };
    let summary = "A state is a class of states that accept the same words.";
    Ok(relabelled(
        &input.provenance,
        automaton,
        labels,
        "class",
        summary,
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
