//! The position automaton by its largest right-invariant equivalence (Ilie and Yu, end of §8).
//!
//! That equivalence is coarser than ≡f, so the search starts from the follow automaton, which is
//! often linear where the position automaton is quadratic.

use super::parts::classes::note_numbering;
use super::{PreparedExpr, follow};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, QUOTED, Stage, Steps, listed};
use crate::transform::bisimulation_classes;

const ALIKE: &str = "agree in finality and lead on every letter into the same classes";

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let quotient = follow::quotient(prepared, budget)?;
    let follow = quotient.automaton(budget, steps)?;
    let alike = bisimulation_classes(&follow, budget)?;
    let automaton = alike.quotient(&follow, budget)?;
    if steps.is_observed() && automaton.state_count() < follow.state_count() {
        for class in alike.classes().filter(|&it| alike.members(it).len() > 1) {
            let members = alike.members(class);
            let merged = |state| match alike.class_of(state) {
                own if own <= class => alike.members(own)[0],
                _ => state,
            };
            let reason = |notation| {
                let states = listed(members, notation, QUOTED);
                format!("States {states} merge: they {ALIKE}.")
            };
            steps.note(reason, |_| Stage::renamed(&follow, merged, [members[0]]));
        }
        note_numbering(&automaton, steps);
    }
    Ok(LabelledAutomaton::new(
        automaton,
        quotient.classes.joined(&alike, |states| {
            format!("their states {states} of `follow` {ALIKE}")
        }),
    ))
}
