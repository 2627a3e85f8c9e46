//! Derivatives, which build the automata of every expression, plain or extended.
//!
//! The derivative a⁻¹E is an expression for the words w such that E matches aw. Taken again and
//! again it gives finitely many expressions, up to [`similarity`], and they are the states.
//!
//! [`translate`] makes a term of an expression, and [`rules`] derives terms, with one equation for
//! each operator. An assertion looks beyond the stretch that it stands in, so a derivative carries
//! along what is still to be checked: see [`look_ahead`] and [`look_behind`].

mod deriver;
mod lazy;
mod look_ahead;
mod look_behind;
mod memo;
mod narration;
mod rules;
mod similarity;
mod translate;

use std::sync::Arc;

pub use deriver::Mode;
pub use lazy::LazyDfa;

use self::deriver::Deriver;
use super::PreparedExpr;
use super::parts::derivatives::{Derivatives, Derive};
use super::parts::terms::{TermId, Terms};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Steps};
use crate::expr::{Alphabet, Symbol};

/// What `dfa` is where there are no positions: a state is a set of partial derivatives.
pub fn build_subsets(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    build(prepared, Mode::Subsets, budget, steps)
}

/// The automaton whose states are the derivatives of the expression.
pub fn build(
    prepared: &PreparedExpr,
    mode: Mode,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let (deriver, whole) = translate::translate(prepared, mode, budget)?;
    narration::note_rules(prepared, &deriver, whole, steps);
    Derivatives::explore(deriver, whole, budget, steps)
}

impl Derive for Deriver {
    fn alphabet(&self) -> &Arc<Alphabet> {
        &self.alphabet
    }

    fn terms(&self) -> &Terms {
        &self.terms
    }

    fn into_terms(self) -> Terms {
        self.terms.into_terms()
    }

    fn derive(&mut self, term: TermId, found: &mut Vec<(Symbol, TermId)>) -> Result<(), NoResult> {
        self.memoize(term)?;
        if self.mode == Mode::Whole && !self.terms.has_assertion(term) {
            found.extend_from_slice(self.derivatives.get(term));
            return Ok(());
        }
        let mut derivatives = self.derivatives.get(term).to_vec();
        for (symbol, derivative) in &mut derivatives {
            *derivative = self.shift(*derivative, *symbol)?;
        }
        found.extend(self.collect(derivatives, self.mode == Mode::Subsets)?);
        Ok(())
    }
}
