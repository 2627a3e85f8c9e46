//! Deriving past an assertion, which may not be decided by the letter at hand.
//!
//! `(?=ab)` holds before an `a` if `(?=b)` holds after it. So where the rule for a product would ask
//! whether a factor is nullable, it gets a *condition*: a term that reads nothing, and must match
//! just after the letter. ε is true and ∅ false; a product is "and", and a sum "or". The condition
//! goes in front of the derivative, and the next letter derives it further. This is the idea of
//! Miyazaki and Minamide's derivatives for look-ahead.

use super::deriver::Deriver;
use super::memo::BySymbol;
use super::similarity::truth;
use crate::automaton::NoResult;
use crate::construct::parts::terms::{Term, TermId, Terms};
use crate::expr::{Extended, Look, Symbol, Unary};

impl Deriver {
    /// Adds the derivatives of `g`, each behind the condition on which `f` is empty.
    pub(super) fn skip_on_condition(
        &mut self,
        f: TermId,
        g: TermId,
        found: &mut BySymbol,
    ) -> Result<(), NoResult> {
        for &(symbol, condition) in self.conditions.get(f) {
            for derivative in self.derivatives.on(g, symbol) {
                // A condition in front of a whole sum would nest deeper with every letter.
                for summand in self.terms.summands(&derivative).to_vec() {
                    found.push((symbol, self.terms.guarded(condition, summand)?));
                }
            }
            self.admit(size_of_val(&found[..]))?;
        }
        Ok(())
    }

    /// The operands of `term` must have been derived.
    pub(super) fn memoize_conditions(&mut self, term: TermId) -> Result<(), NoResult> {
        if let Term::Product(f, _) = self.terms.get(term)
            && !self.terms.may_be_skipped(f)
        {
            return Ok(());
        }
        let mut conditions = Vec::new();
        for symbol in self.alphabet.symbols() {
            let condition = self.make_condition(term, symbol)?;
            if condition != Terms::EMPTY {
                conditions.push((symbol, condition));
            }
        }
        self.conditions.insert(term, &conditions);
        Ok(())
    }

    /// What must hold after `symbol` for a derived `term` to match the empty stretch before it.
    fn condition(&self, term: TermId, symbol: Symbol) -> TermId {
        if self.terms.has_assertion(term) {
            self.conditions
                .on(term, symbol)
                .next()
                .unwrap_or(Terms::EMPTY)
        } else {
            truth(self.terms.nullable(term))
        }
    }

    fn make_condition(&mut self, term: TermId, symbol: Symbol) -> Result<TermId, NoResult> {
        match self.terms.get(term) {
            Term::Sum(_) => {
                let summands = self.terms.summands(&term).iter();
                let cases =
                    Vec::from_iter(summands.map(|&summand| self.condition(summand, symbol)));
                if cases.contains(&Terms::EPSILON) {
                    return Ok(Terms::EPSILON);
                }
                self.terms.sum(cases)
            }
            Term::Product(f, g) => {
                let first = self.condition(f, symbol);
                let second = self.condition(g, symbol);
                self.terms.guarded(first, second)
            }
            Term::Extended(Extended::Anchor(anchor)) => {
                Ok(truth(anchor.holds_before(self.neighbours[symbol.index()])))
            }
            // The body matches the empty stretch or, if it looks ahead, one that starts with the
            // symbol. Nothing lies behind, since `look_behind` has put that into the body.
            Term::Extended(Extended::Unary(Unary::Look(look), body)) => {
                let mut cases = vec![self.condition(body, symbol)];
                if !look.is_behind {
                    cases.extend(self.derivatives.on(body, symbol));
                }
                let rest = self.terms.sum(cases)?;
                Ok(self.terms.look(
                    Look {
                        is_behind: false,
                        ..look
                    },
                    rest,
                ))
            }
            _ => Ok(truth(self.terms.nullable(term))),
        }
    }
}
