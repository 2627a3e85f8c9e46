//! The shortest expression that any of several automata for a language gives.

use super::elimination::Elimination;
use super::error::NoExpression;
use super::writing::print;
use crate::automaton::{Automaton, Budget, Counts, Limits};
use crate::expr::{Expr, Interner, Notation};
use crate::transform::reverse::{determinized_reversal, reversed};

/// Text that parses back, in `notation`'s syntax, to the automaton's language.
pub fn to_expression(
    automaton: &Automaton,
    notation: Notation,
    budget: &Budget,
) -> Result<String, NoExpression> {
    let mut interner = Interner::default();
    let mut expression_of = |automaton: &Automaton| {
        let mut elimination = Elimination::new(automaton, notation.syntax, &mut interner, budget);
        elimination.shortest(&[]).map(|best| best.expr)
    };
    let size = |result: &Result<Expr, _>| result.as_ref().map_or(u32::MAX, Expr::size);
    let mut best = expression_of(automaton);
    for other in minimal_forms(automaton, budget) {
        let other = expression_of(&other);
        if size(&other) < size(&best) {
            best = other;
        }
    }
    budget.poll()?;
    print(&best?, notation, budget)
}

/// The minimal DFA and the reversal of the minimal DFA of the reversed language, unless they are
/// much larger than `automaton`.
fn minimal_forms(automaton: &Automaton, budget: &Budget) -> Vec<Automaton> {
    let Counts {
        states,
        transitions,
    } = automaton.counts();
    let limits = Limits {
        states: 2 * states + 64,
        transitions: 4 * transitions + 1024,
        bytes: budget.limits.bytes / 16,
    };
    let budget = budget.with_limits(limits);
    let turned = |automaton: &Automaton| Some(determinized_reversal(automaton, &budget).ok()?.0);
    let forwards = turned(automaton).and_then(|backwards| turned(&backwards));
    let backwards = forwards
        .as_ref()
        .and_then(|forwards| reversed(&turned(forwards)?, &budget).ok());
    forwards.into_iter().chain(backwards).collect()
}
