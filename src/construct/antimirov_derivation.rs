//! Antimirov's automaton by its definition (Ilie and Yu, equations (2)): derive each state in turn.

use std::sync::Arc;

use super::PreparedExpr;
use super::parts::derivatives::{Derivatives, Derive};
use super::parts::terms::{Term, TermId, Terms};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Steps};
use crate::expr::{Alphabet, Symbol};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let factors = prepared.try_factors(budget)?;
    let terms = factors.terms.clone();
    Derivatives::explore(PlainDeriver { terms, budget }, factors.whole, budget, steps)
}

/// Leaves sums as they are written and classes uncut, as the paper's automaton has them.
struct PlainDeriver<'a> {
    terms: Terms,
    budget: &'a Budget,
}

impl Derive for PlainDeriver<'_> {
    fn alphabet(&self) -> &Arc<Alphabet> {
        self.terms.alphabet()
    }

    fn terms(&self) -> &Terms {
        &self.terms
    }

    fn into_terms(self) -> Terms {
        self.terms
    }

    fn derive(&mut self, term: TermId, found: &mut Vec<(Symbol, TermId)>) -> Result<(), NoResult> {
        let terms = &mut self.terms;
        // Each entry asks for ∂(α)β, so that a factor is appended once and not to every derivative.
        let mut pending = vec![(term, Terms::EPSILON)];
        while let Some((alpha, beta)) = pending.pop() {
            self.budget.admit_bytes(terms.bytes())?;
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
                Term::Extended(_) => unreachable!("the expression is plain"),
            }
        }
        Ok(())
    }
}
