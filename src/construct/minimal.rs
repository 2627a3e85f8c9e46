//! The minimal deterministic automaton: `dfa` by Valmari's algorithm, in O(m log n) on top of it.

use super::parts::classes::note_numbering;
use super::parts::labelled::{LabelledAutomaton, QUOTED, StateLabels};
use super::parts::sets::Sets;
use super::{PreparedExpr, Stage, Steps, dfa, listed};
use crate::automaton::{Budget, Partition, Refinement, State, Stop};
use crate::expr::{Notation, Position};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let (whole, subsets) = dfa::subsets(prepared, budget, steps)?;
    let (dfa, was) = whole.without_dead_states(budget)?;
    drop(whole);
    let stage = |classes: &Partition, focus: &[u32]| {
        let name = |state| was[classes.members(classes.class_of(state))[0].index()];
        Stage::renamed(&dfa, name, focus.iter().copied().map(State))
    };
    let reason =
        "Suppose that only finality tells states apart. Each block is drawn as its least state.";
    steps.note(|_| reason.into(), |_| stage(&dfa.by_finality(), &[]));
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
                listed(members, notation, QUOTED)
            };
            let (letter, target) = (
                dfa.alphabet().show(symbol, notation.charset),
                was[target.index()],
            );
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
    let classes = dfa.nerode_classes(budget, observe)?;
    let automaton = dfa.quotient(&classes, budget)?;
    note_numbering(&automaton, steps);
    Ok(LabelledAutomaton::new(
        automaton,
        Equivalent {
            classes,
            was,
            subsets,
        },
    ))
}

struct Equivalent {
    classes: Partition,
    /// The number in `dfa` of each state that is not dead.
    was: Vec<State>,
    subsets: Sets,
}

impl Equivalent {
    fn members(&self, class: State) -> impl Iterator<Item = State> {
        self.classes
            .members(class)
            .iter()
            .map(|member| self.was[member.index()])
    }
}

impl StateLabels for Equivalent {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        listed(self.members(state), notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        let mut positions: Vec<Position> = self
            .members(state)
            .flat_map(|member| self.subsets.get(member.0))
            .copied()
            .collect();
        positions.sort_unstable();
        positions.dedup();
        positions
    }

    fn origin(&self, state: State, notation: Notation) -> Option<String> {
        let states = self.label(state, notation, QUOTED);
        (self.classes.members(state).len() > 1)
            .then(|| format!("States {states} of `dfa` merge: they accept the same words."))
    }
}
