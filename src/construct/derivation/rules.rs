//! The rules of derivation: Brzozowski's for sums, products, stars and the Boolean operators,
//! and Sulzmann and Thiemann's for shuffle.
//!
//! A rule gives the summands of a derivative, and the [`Mode`] says whether they are added up.

use super::deriver::{Deriver, Mode};
use super::memo::BySymbol;
use crate::automaton::NoResult;
use crate::construct::parts::terms::{Term, TermId, Terms};
use crate::expr::{Binary, Extended, Unary};

impl Deriver {
    /// Derives `root`, operands first. The stack is explicit, since terms can be very deep.
    pub(super) fn memoize(&mut self, root: TermId) -> Result<(), NoResult> {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            self.admit(0)?;
            if self.derivatives.contains(term) {
                pending.pop();
                continue;
            }
            let mut operands = self.operands_to_derive(term);
            operands.retain(|&operand| !self.derivatives.contains(operand));
            if !operands.is_empty() {
                pending.extend(operands);
                continue;
            }
            let summands = self.apply_rule(term)?;
            let derivatives = self.collect(summands, self.mode == Mode::Whole)?;
            if self.terms.has_assertion(term) {
                self.memoize_conditions(term)?;
            }
            // This marks the term as done, so nothing that can fail comes after it.
            self.derivatives.insert(term, &derivatives);
            pending.pop();
        }
        Ok(())
    }

    /// The operands whose derivatives the rule for `term` uses.
    fn operands_to_derive(&self, term: TermId) -> Vec<TermId> {
        match self.terms.get(term) {
            Term::Empty | Term::Epsilon | Term::Label(_) => Vec::new(),
            Term::Sum(_) => self.terms.summands(&term).to_vec(),
            Term::Product(f, g) if self.terms.may_be_skipped(f) => vec![f, g],
            Term::Product(f, _) | Term::Star(f) => vec![f],
            Term::Extended(Extended::Binary(_, f, g)) => vec![f, g],
            Term::Extended(Extended::Unary(_, f)) => vec![f],
            Term::Extended(Extended::Anchor(_)) => Vec::new(),
        }
    }

    fn apply_rule(&mut self, term: TermId) -> Result<BySymbol, NoResult> {
        let mut found = Vec::new();
        match self.terms.get(term) {
            Term::Empty | Term::Epsilon => {}
            // a⁻¹a = ε
            Term::Label(label) => {
                for &symbol in &self.minterms[label.index()] {
                    found.push((symbol, Terms::EPSILON));
                }
            }
            // a⁻¹(F+G) = a⁻¹F + a⁻¹G
            Term::Sum(_) => {
                let summands = self.terms.summands(&term);
                found.reserve(4 * summands.len());
                for &summand in summands {
                    found.extend_from_slice(self.derivatives.get(summand));
                    self.budget.admit_bytes(size_of_val(&found[..]))?;
                }
            }
            // a⁻¹(F*) = (a⁻¹F)F*
            Term::Star(f) => {
                for &(symbol, derivative) in self.derivatives.get(f) {
                    found.push((symbol, self.terms.product(derivative, term)));
                }
            }
            // a⁻¹(FG) = (a⁻¹F)G, plus a⁻¹G if F can be empty
            Term::Product(f, g) => {
                for &(symbol, derivative) in self.derivatives.get(f) {
                    found.push((symbol, self.terms.product(derivative, g)));
                }
                if self.terms.has_assertion(f) {
                    self.skip_on_condition(f, g, &mut found)?;
                } else if self.terms.nullable(f) {
                    found.extend_from_slice(self.derivatives.get(g));
                }
            }
            Term::Extended(node) => self.apply_extended_rule(node, &mut found)?,
        }
        Ok(found)
    }

    /// No syntax has both these operators and assertions, so the operands have no assertions.
    fn apply_extended_rule(
        &mut self,
        node: Extended<TermId>,
        found: &mut BySymbol,
    ) -> Result<(), NoResult> {
        match node {
            // a⁻¹(F∩G) = a⁻¹F ∩ a⁻¹G, where ∩ distributes over the summands
            Extended::Binary(operator @ Binary::Intersection, f, g)
                if self.mode == Mode::Partial =>
            {
                for &(symbol, left) in self.derivatives.get(f) {
                    for right in self.derivatives.on(g, symbol) {
                        found.push((symbol, self.terms.binary(operator, left, right)));
                    }
                    self.admit(size_of_val(&found[..]))?;
                }
            }
            // The same undistributed, and a⁻¹(F∖G) = a⁻¹F ∖ a⁻¹G
            Extended::Binary(operator @ (Binary::Intersection | Binary::Difference), f, g) => {
                for symbol in self.derivatives.symbols(f) {
                    let left = self.terms.sum(self.derivatives.on(f, symbol))?;
                    let right = self.terms.sum(self.derivatives.on(g, symbol))?;
                    found.push((symbol, self.terms.binary(operator, left, right)));
                }
            }
            // a⁻¹(F⧢G) = a⁻¹F ⧢ G + F ⧢ a⁻¹G
            Extended::Binary(operator @ Binary::Shuffle, f, g) => {
                for &(symbol, left) in self.derivatives.get(f) {
                    found.push((symbol, self.terms.binary(operator, left, g)));
                }
                for &(symbol, right) in self.derivatives.get(g) {
                    found.push((symbol, self.terms.binary(operator, f, right)));
                }
            }
            // a⁻¹(¬F) = ¬(a⁻¹F), for every letter of the alphabet
            Extended::Unary(Unary::Complement, f) => {
                for symbol in self.alphabet.symbols() {
                    let derivative = self.terms.sum(self.derivatives.on(f, symbol))?;
                    found.push((symbol, self.terms.complement(derivative)));
                }
            }
            Extended::Unary(Unary::Reversal, _) => {
                unreachable!("translation carries out reversals")
            }
            // An assertion reads no letter.
            Extended::Unary(Unary::Look(_), _) | Extended::Anchor(_) => {}
        }
        Ok(())
    }

    /// Makes a set of the summands. With `adds_up`, makes one sum of those of each symbol.
    pub(super) fn collect(
        &mut self,
        mut summands: BySymbol,
        adds_up: bool,
    ) -> Result<BySymbol, NoResult> {
        summands.retain(|&(_, summand)| summand != Terms::EMPTY);
        if !adds_up {
            summands.sort_unstable();
            summands.dedup();
            return Ok(summands);
        }
        // A bucket sort, since only the symbols need to be in order.
        let mut buckets = std::mem::take(&mut self.buckets);
        buckets.resize(self.alphabet.labels().len(), Vec::new());
        let mut sums = Vec::new();
        for (symbol, summand) in summands {
            if buckets[symbol.index()].is_empty() {
                sums.push((symbol, summand));
            }
            buckets[symbol.index()].push(summand);
        }
        sums.sort_unstable();
        for (symbol, sum) in &mut sums {
            let bucket = &mut buckets[symbol.index()];
            if bucket.iter().any(|summand| summand != sum) {
                *sum = self.terms.sum(bucket.iter().copied())?;
            }
            bucket.clear();
        }
        self.buckets = buckets;
        Ok(sums)
    }
}
