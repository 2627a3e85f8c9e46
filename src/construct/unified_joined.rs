//! The unified automaton with equal rows joined until none are left (Yamamoto and Fujiwara, §6).

use petgraph::unionfind::UnionFind;

use super::parts::classes::note_numbering;
use super::{PreparedExpr, unified};
use crate::automaton::{
    Automaton, Budget, LabelledAutomaton, NoResult, Partition, Stage, State, Steps,
};
use crate::transform::{Direction, equal_row_classes};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let unified = unified::quotient(prepared, budget)?;
    let (automaton, joined) = join(
        &unified.automaton(budget, steps)?,
        Direction::Forwards,
        budget,
        steps,
    )?;
    let reason = |states| {
        format!("their states {states} of `unified` come to have the same transitions and finality")
    };
    Ok(LabelledAutomaton::new(
        automaton,
        unified.classes.joined(&joined, reason),
    ))
}

/// The automaton with equal rows joined, and which of the old states make up each new one.
pub fn join(
    automaton: &Automaton,
    direction: Direction,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<(Automaton, Partition), NoResult> {
    let mut names = steps
        .is_observed()
        .then(|| UnionFind::new(automaton.state_count()));
    let observe = |one: State, other: State| {
        let Some(names) = &mut names else { return };
        let one = names.find(one.0);
        let other = names.find(other.0);
        names.union(one, other);
        let reason = |_| match direction {
            Direction::Forwards => format!(
                "States {one} and {other} join: the same transitions leave them, and their finality agrees."
            ),
            Direction::Backwards => {
                format!("States {one} and {other} join: the same transitions enter them.")
            }
        };
        steps.note(reason, |_| {
            Stage::renamed(automaton, |state| State(names.find(state.0)), [State(one)])
        });
    };
    let partition = equal_row_classes(automaton, direction, budget, observe)?;
    let joined = partition.quotient(automaton, budget)?;
    if joined.state_count() < automaton.state_count() {
        note_numbering(&joined, steps);
    }
    Ok((joined, partition))
}
