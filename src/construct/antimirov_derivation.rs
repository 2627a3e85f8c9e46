//! Antimirov's automaton by its definition (Ilie and Yu, equations (2)): derive each state in turn.

use super::PreparedExpr;
use super::parts::derivatives::Derivatives;
use super::parts::terms::{Term, TermId, Terms};
use crate::automaton::{Budget, LabelledAutomaton, Steps, Stop};
use crate::expr::Symbol;

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let factors = prepared.try_factors(budget)?;
    let derive = |state, terms: &mut Terms, found: &mut Vec<(Symbol, TermId)>| {
        // Each entry asks for ∂(α)β, so that a factor is appended once and not to every derivative.
        let mut pending = vec![(state, Terms::EPSILON)];
        while let Some((alpha, beta)) = pending.pop() {
            budget.admit_bytes(terms.bytes())?;
            match terms.get(alpha) {
                Term::Empty | Term::Epsilon => {}
                Term::Label(symbol) => found.push((symbol, beta)),
                Term::Sum(_) => {
                    for &summand in terms.summands(&alpha).iter().rev() {
                        pending.push((summand, beta));
                    }
                }
                Term::Star(body) => pending.push((body, terms.pair(alpha, beta))),
                Term::Product(factor, rest) => {
                    if terms.nullable(factor) {
                        pending.push((rest, beta));
                    }
                    pending.push((factor, terms.product(rest, beta)));
                }
            }
        }
        Ok(())
    };
    let terms = factors.terms.clone();
    let alphabet = terms.alphabet().clone();
    Derivatives::explore(terms, factors.whole, alphabet, derive, budget, steps)
}
