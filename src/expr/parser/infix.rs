//! Operator-precedence parsing of a stretch whose neighbours are not known.
//!
//! An operator is applied once both of its operands are complete, which takes an operator on either
//! side that binds no tighter. So at most two of each precedence are left waiting, and joining
//! two stretches takes constant time. Only differences pile up, as they are not associative.

use smallvec::SmallVec;

use crate::expr::{Binary, Expr, Extended, Interner};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Infix {
    Union,
    Binary(Binary),
}

/// Operands and infix operators without unmatched parentheses. The first and the last operand may
/// go on outside, and an operand that is missing is `None`.
#[derive(Clone, Default)]
pub struct Terms {
    /// Each operator that waits, after its left operand. A plain expression leaves at most two.
    waiting: SmallVec<[(Option<Expr>, Infix); 2]>,
    /// The factors after the last operator.
    factors: Option<Expr>,
}

impl Terms {
    pub fn push_factors(&mut self, more: Option<Expr>, interner: &mut Interner) {
        self.factors = match (self.factors.take(), more) {
            (Some(f), Some(g)) => Some(interner.product(f, g)),
            (f, g) => f.or(g),
        };
    }

    pub fn push_infix(&mut self, next: Infix, interner: &mut Interner) {
        while let [.., (_, before), (_, operator)] = self.waiting[..]
            && operator.precedence() >= next.precedence()
            && operator.may_go_before(before)
        {
            self.apply_last(interner);
        }
        self.waiting.push((self.factors.take(), next));
    }

    pub fn append(&mut self, next: &Terms, interner: &mut Interner) {
        for (operand, operator) in &next.waiting {
            self.push_factors(operand.clone(), interner);
            self.push_infix(*operator, interner);
        }
        self.push_factors(next.factors.clone(), interner);
    }

    /// Applies the remaining operators, now that nothing lies outside. Nothing at all, as in `()`, is ε.
    pub fn finish(mut self, interner: &mut Interner) -> Expr {
        let last = self.factors.take();
        for (operand, next) in std::mem::take(&mut self.waiting) {
            self.factors = operand;
            while let Some((_, operator)) = self.waiting.last()
                && operator.precedence() >= next.precedence()
            {
                self.apply_last(interner);
            }
            self.waiting.push((self.factors.take(), next));
        }
        self.factors = last;
        while !self.waiting.is_empty() {
            self.apply_last(interner);
        }
        self.factors.unwrap_or_else(|| interner.epsilon())
    }

    fn apply_last(&mut self, interner: &mut Interner) {
        let Some((left, operator)) = self.waiting.pop() else {
            return;
        };
        // A missing operand is ε, as in the pattern `a|`. In the textbook syntax it is an error.
        let f = left.unwrap_or_else(|| interner.epsilon());
        let g = self.factors.take().unwrap_or_else(|| interner.epsilon());
        self.factors = Some(match operator {
            Infix::Union => interner.sum(f, g),
            Infix::Binary(operator) => interner.extended(Extended::Binary(operator, f, g)),
        });
    }
}

impl Infix {
    fn precedence(self) -> u8 {
        match self {
            Infix::Union | Infix::Binary(Binary::Difference) => 0,
            Infix::Binary(Binary::Intersection) => 1,
            Infix::Binary(Binary::Shuffle) => 2,
        }
    }

    /// Whether it may take the operand between itself and the operator on its `left`.
    fn may_go_before(self, left: Infix) -> bool {
        let is_associative = self != Infix::Binary(Binary::Difference);
        self.precedence() > left.precedence() || (self == left && is_associative)
    }
}
