//! The unified automaton with equal rows joined forwards and on its reverse, in turn, until
//! nothing joins (Yamamoto and Fujiwara, Remark 2).

use super::parts::built::Built;

use super::unified_joined::join;
use super::{Steps, Subject, unified};
use crate::automaton::{Budget, Direction, Stop};

pub fn build(subject: &Subject, budget: &Budget, steps: &mut Steps) -> Result<Built, Stop> {
    let unified = unified::quotient(subject, budget)?;
    let mut automaton = unified.automaton(budget, steps)?;
    let mut joined;
    (automaton, joined) = join(&automaton, Direction::Forwards, budget, steps)?;
    for direction in [Direction::Backwards, Direction::Forwards]
        .into_iter()
        .cycle()
    {
        let (smaller, partition) = join(&automaton, direction, budget, steps)?;
        if smaller.state_count() == automaton.state_count() {
            break;
        }
        (automaton, joined) = (smaller, joined.then(&partition));
    }
    let reason = |states| {
        format!(
            "their states {states} of `unified` come to have the same transitions out, or the same in"
        )
    };
    Ok(Built::new(
        automaton,
        unified.classes.joined(&joined, reason),
    ))
}
