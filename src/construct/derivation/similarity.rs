//! Terms modulo similarity: the equations without which derivatives would never repeat.
//!
//! A sum is a set, and so is a run of assertions at the front of a product. ∅ and ε are simplified
//! away wherever an operator has a rule for them.

use std::ops::Deref;

use crate::automaton::{Budget, NoResult};
use crate::construct::parts::terms::{Term, TermId, Terms};
use crate::expr::{Anchor, Binary, Extended, Look, Unary};

const EMPTY: TermId = Terms::EMPTY;
const EPSILON: TermId = Terms::EPSILON;

/// Reads like [`Terms`], but makes a term only in its simplified form.
pub struct SimilarTerms {
    terms: Terms,
    /// The members of all sets made. Most are repeats and take no memory, so they count as work.
    merged: u64,
    /// By term: whether the sum that is being made has met it. Otherwise all false.
    is_met: Vec<bool>,
    budget: Budget,
}

impl Deref for SimilarTerms {
    type Target = Terms;

    fn deref(&self) -> &Terms {
        &self.terms
    }
}

impl SimilarTerms {
    /// `atoms` must have no operators yet.
    pub fn new(atoms: Terms, budget: &Budget) -> SimilarTerms {
        SimilarTerms {
            terms: atoms,
            merged: 0,
            is_met: Vec::new(),
            budget: budget.clone(),
        }
    }

    pub fn into_terms(self) -> Terms {
        self.terms
    }

    /// Flat, sorted, without repeats and without ∅.
    ///
    /// The derivatives of a sum's terms overlap a great deal, so repeats are dropped before sorting.
    pub fn sum(&mut self, summands: impl IntoIterator<Item = TermId>) -> Result<TermId, NoResult> {
        self.is_met.resize(self.terms.count() as usize, false);
        let mut is_new = |term: TermId| !std::mem::replace(&mut self.is_met[term as usize], true);
        let (mut set, mut sums) = (Vec::with_capacity(256), Vec::with_capacity(64));
        for summand in summands {
            if summand == EMPTY || !is_new(summand) {
                continue;
            }
            let members = self.terms.summands(&summand);
            self.merged += members.len() as u64;
            if members.len() == 1 {
                set.push(summand);
            } else {
                sums.push(summand);
                set.extend(members.iter().filter(|&&member| is_new(member)));
            }
        }
        for &met in set.iter().chain(&sums) {
            self.is_met[met as usize] = false;
        }
        self.budget.admit_work(self.merged)?;
        set.sort_unstable();
        Ok(self.terms.sum(&set))
    }

    pub fn product(&mut self, f: TermId, g: TermId) -> TermId {
        if f == EMPTY || g == EMPTY {
            EMPTY
        } else {
            self.terms.product(f, g)
        }
    }

    pub fn star(&mut self, f: TermId) -> TermId {
        self.terms.star(f)
    }

    /// The product of a `condition`, which reads nothing, and `term`. Assertions about one place
    /// commute and are idempotent, so those at the front are made a set.
    pub fn guarded(&mut self, condition: TermId, term: TermId) -> Result<TermId, NoResult> {
        if condition == EMPTY || term == EMPTY {
            return Ok(EMPTY);
        }
        let mut assertions = Vec::new();
        self.split_front(condition, &mut assertions);
        let mut product = self.split_front(term, &mut assertions);
        self.merged += assertions.len() as u64;
        self.budget.admit_work(self.merged)?;
        assertions.sort_unstable();
        assertions.dedup();
        for &assertion in assertions.iter().rev() {
            product = self.terms.pair(assertion, product);
        }
        Ok(product)
    }

    pub fn binary(&mut self, operator: Binary, f: TermId, g: TermId) -> TermId {
        match (operator, f, g) {
            (_, EMPTY, _) | (Binary::Intersection | Binary::Shuffle, _, EMPTY) => EMPTY,
            (Binary::Intersection, ..) if f == g => f,
            (Binary::Intersection, EPSILON, other) | (Binary::Intersection, other, EPSILON) => {
                truth(self.nullable(other))
            }
            (Binary::Difference, _, EMPTY) => f,
            (Binary::Difference, ..) if f == g => EMPTY,
            (Binary::Difference, EPSILON, _) => truth(!self.nullable(g)),
            (Binary::Shuffle, EPSILON, other) | (Binary::Shuffle, other, EPSILON) => other,
            _ => self.terms.extended(Extended::Binary(operator, f, g)),
        }
    }

    pub fn complement(&mut self, f: TermId) -> TermId {
        match self.get(f) {
            Term::Extended(Extended::Unary(Unary::Complement, operand)) => operand,
            _ => self.terms.extended(Extended::Unary(Unary::Complement, f)),
        }
    }

    /// ε or ∅ once the verdict is known.
    pub fn look(&mut self, look: Look, body: TermId) -> TermId {
        let always_matches =
            |&summand: &TermId| self.nullable(summand) && !self.has_assertion(summand);
        if body == EMPTY {
            truth(look.is_negated)
        } else if self.summands(&body).iter().any(always_matches) {
            truth(!look.is_negated)
        } else if self.is_zero_width(body) && !look.is_negated {
            body
        } else {
            self.terms
                .extended(Extended::Unary(Unary::Look(look), body))
        }
    }

    pub fn anchor(&mut self, anchor: Anchor) -> TermId {
        self.terms.extended(Extended::Anchor(anchor))
    }

    /// Adds the leading factors of `term` that read nothing to `front`, and gives the rest.
    fn split_front(&self, mut term: TermId, front: &mut Vec<TermId>) -> TermId {
        loop {
            let (factor, rest) = match self.get(term) {
                Term::Product(factor, rest) => (factor, rest),
                _ => (term, EPSILON),
            };
            if !self.is_zero_width(factor) {
                return term;
            }
            front.push(factor);
            term = rest;
        }
    }
}

/// As a condition, ε always holds and ∅ never does.
pub fn truth(holds: bool) -> TermId {
    if holds { EPSILON } else { EMPTY }
}
