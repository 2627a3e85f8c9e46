//! The unified automaton with equal rows joined forwards and on its reverse, in turn, until
//! nothing joins (Yamamoto and Fujiwara, Remark 2).

use super::unified_joined::join;
use super::{PreparedExpr, unified};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Steps};
use crate::transform::Direction;

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let unified = unified::quotient(prepared, budget)?;
    let automaton = unified.automaton(budget, steps)?;
    let (mut automaton, mut joined) = join(&automaton, Direction::Forwards, budget, steps)?;
    for &direction in [Direction::Backwards, Direction::Forwards].iter().cycle() {
        let (smaller, partition) = join(&automaton, direction, budget, steps)?;
        if smaller.state_count() == automaton.state_count() {
            break;
        }
        automaton = smaller;
        joined = joined.then(&partition);
    }
    let reason = |states| {
        format!(
            "their states {states} of `unified` come to have the same transitions out, or the same in"
        )
    };
    Ok(LabelledAutomaton::new(
        automaton,
        unified.classes.joined(&joined, reason),
    ))
}
