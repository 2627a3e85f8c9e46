//! Keeping assertions that look back true to letters that have been read and are gone.
//!
//! A derivative is matched against the rest of the word alone. So after each letter its assertions
//! are *shifted* to the new start, which `^` now means. A look-behind gains the matches that are
//! under way: after `a`, `(?<=ab)` becomes `(?<=ab|^b)`, and after `b` then `(?<=ab|^)`. An anchor
//! remembers the kind of the letter, and the old `^` becomes ∅.

use super::deriver::Deriver;
use crate::automaton::NoResult;
use crate::construct::parts::properties::LookBack;
use crate::construct::parts::terms::{Term, TermId, Terms};
use crate::expr::{Anchor, AnchorKind, Extended, Symbol, Unary};

impl Deriver {
    /// `root` with its start moved past `symbol`. Operands come first, on an explicit stack.
    pub(super) fn shift(&mut self, root: TermId, symbol: Symbol) -> Result<TermId, NoResult> {
        if let Some(known) = self.known_shift(root, symbol) {
            return Ok(known);
        }
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            self.admit(0)?;
            if self.known_shift(term, symbol).is_some() {
                pending.pop();
                continue;
            }
            let operands = self.operands_to_shift(term, symbol)?;
            let mut shifted = Vec::with_capacity(operands.len());
            for &operand in &operands {
                match self.known_shift(operand, symbol) {
                    Some(known) => shifted.push(known),
                    None => pending.push(operand),
                }
            }
            if shifted.len() == operands.len() {
                let result = self.make_shift(term, symbol, &shifted)?;
                self.shifted.insert((term, symbol), result);
            }
        }
        Ok(self.shifted[&(root, symbol)])
    }

    fn known_shift(&self, term: TermId, symbol: Symbol) -> Option<TermId> {
        if self.terms.look_back(term) == LookBack::Never {
            return Some(term);
        }
        self.shifted.get(&(term, symbol)).copied()
    }

    fn operands_to_shift(&mut self, term: TermId, symbol: Symbol) -> Result<Vec<TermId>, NoResult> {
        Ok(match self.terms.get(term) {
            Term::Sum(_) => self.terms.summands(&term).to_vec(),
            // An anchor with a letter before it is shifted only once it has come to the front.
            Term::Product(f, g)
                if self.terms.may_be_skipped(f)
                    || self.terms.look_back(g) == LookBack::Anywhere =>
            {
                vec![f, g]
            }
            Term::Product(f, _) | Term::Star(f) => vec![f],
            Term::Extended(Extended::Unary(Unary::Look(look), body)) if look.is_behind => {
                self.memoize(body)?;
                vec![body, self.terms.sum(self.derivatives.on(body, symbol))?]
            }
            Term::Extended(Extended::Unary(_, body)) => vec![body],
            _ => Vec::new(),
        })
    }

    /// `operands` are those of [`Deriver::operands_to_shift`], shifted.
    fn make_shift(
        &mut self,
        term: TermId,
        symbol: Symbol,
        operands: &[TermId],
    ) -> Result<TermId, NoResult> {
        Ok(match self.terms.get(term) {
            Term::Sum(_) => self.terms.sum(operands.iter().copied())?,
            Term::Star(_) => self.terms.star(operands[0]),
            Term::Product(_, g) => {
                let rest = operands.get(1).copied().unwrap_or(g);
                self.terms.product(operands[0], rest)
            }
            Term::Extended(Extended::Unary(Unary::Look(look), _)) => {
                let mut matches = vec![operands[0]];
                if look.is_behind {
                    let start = self.terms.anchor(Anchor::new(AnchorKind::Start));
                    for under_way in self.terms.summands(&operands[1]).to_vec() {
                        matches.push(self.terms.guarded(start, under_way)?);
                    }
                }
                let body = self.terms.sum(matches)?;
                self.terms.look(look, body)
            }
            Term::Extended(Extended::Anchor(anchor)) => {
                match anchor.after(self.neighbours[symbol.index()]) {
                    Some(anchor) => self.terms.anchor(anchor),
                    None => Terms::EMPTY,
                }
            }
            _ => term,
        })
    }
}
