//! The expression in a stretch of tokens, built as far as the stretch alone allows.
//!
//! What is left once its own parentheses are matched has the shape `… ) … ) … ( … ( …`. Missing
//! operands are passed over here, since `checks` reports them.

use std::sync::Arc;

use super::scope::Scope;
use super::token::{Postfix, Token, TokenKind};
use crate::expr::{Expr, Interner, MAX_NESTING, Operator};

#[derive(Clone, Default)]
pub struct Fragment {
    /// Each unmatched `)`, after the terms that it ends.
    closed: Vec<(Terms, Closing)>,
    middle: Terms,
    /// The offset of each unmatched `(`, before the terms that it starts.
    opened: Vec<(usize, Terms)>,
    /// Too many parentheses are unmatched for any text around them to be valid.
    pub is_abandoned: bool,
}

#[derive(Clone)]
struct Closing {
    at: usize,
    postfix: Arc<[Postfix]>,
}

/// Operands and unions without unmatched parentheses. The first and last term may go on outside.
#[derive(Clone, Default)]
struct Terms {
    /// If there is a union: the factors before the first, and the whole terms between unions.
    before: Option<(Option<Expr>, Option<Expr>)>,
    /// The factors after the last union.
    factors: Option<Expr>,
}

/// How many parentheses of a stretch are unmatched.
#[derive(Clone, Copy, Default)]
pub struct Imbalance {
    closed: usize,
    opened: usize,
}

impl Imbalance {
    pub fn then(self, next: Imbalance) -> Imbalance {
        let matched = self.opened.min(next.closed);
        Imbalance {
            closed: self.closed + next.closed - matched,
            opened: self.opened + next.opened - matched,
        }
    }

    pub fn total(self) -> usize {
        self.closed + self.opened
    }

    /// No text around so many can be valid.
    pub fn is_hopeless(self) -> bool {
        self.closed.max(self.opened) > MAX_NESTING
    }
}

pub enum Unmatched {
    Open(usize),
    Close(usize),
}

impl Fragment {
    pub fn abandoned() -> Fragment {
        Fragment {
            is_abandoned: true,
            ..Fragment::default()
        }
    }

    pub fn imbalance(&self) -> Imbalance {
        Imbalance {
            closed: self.closed.len(),
            opened: self.opened.len(),
        }
    }

    /// For a fragment that is to be kept.
    pub fn shrunk(mut self) -> Fragment {
        self.closed.shrink_to_fit();
        self.opened.shrink_to_fit();
        self
    }

    /// Adds a token that stands `at`.
    pub fn push(&mut self, token: &Token, at: usize, scope: Scope, interner: &mut Interner) {
        match token.kind {
            TokenKind::Operand(operand) => {
                let operand = scope.expression(operand, interner);
                self.push_operand(operand, &token.postfix, interner);
            }
            TokenKind::Open => self.opened.push((at, Terms::default())),
            TokenKind::Close => {
                // The default needs no allocation.
                let postfix = || {
                    if token.postfix.is_empty() {
                        Arc::default()
                    } else {
                        token.postfix[..].into()
                    }
                };
                self.close(
                    &token.postfix,
                    || Closing {
                        at,
                        postfix: postfix(),
                    },
                    interner,
                )
            }
            TokenKind::Union(_) => self.current().end_term(interner),
            TokenKind::Product { .. }
            | TokenKind::StrayPostfix
            | TokenKind::Blank
            | TokenKind::Mistake(_) => {}
        }
    }

    /// Adds the fragment of a stretch that starts `offset` characters in.
    pub fn append(&mut self, next: &Fragment, offset: usize, interner: &mut Interner) {
        for (terms, closing) in &next.closed {
            self.current().append(terms, interner);
            self.close(
                &closing.postfix,
                || Closing {
                    at: closing.at + offset,
                    ..closing.clone()
                },
                interner,
            );
        }
        self.current().append(&next.middle, interner);
        self.opened.extend(
            next.opened
                .iter()
                .map(|(at, terms)| (at + offset, terms.clone())),
        );
        if self.is_abandoned || next.is_abandoned || self.imbalance().is_hopeless() {
            *self = Fragment::abandoned();
        }
    }

    /// The expression of a whole text.
    pub fn finish(&self, interner: &mut Interner) -> Result<Expr, Unmatched> {
        match (self.closed.first(), self.opened.last()) {
            (Some((_, closing)), _) => Err(Unmatched::Close(closing.at)),
            (None, Some(&(at, _))) => Err(Unmatched::Open(at)),
            (None, None) => Ok(self.middle.clone().finish(interner).ungrouped().clone()),
        }
    }

    fn current(&mut self) -> &mut Terms {
        match self.opened.last_mut() {
            Some((_, terms)) => terms,
            None => &mut self.middle,
        }
    }

    fn close(
        &mut self,
        postfix: &[Postfix],
        unmatched: impl FnOnce() -> Closing,
        interner: &mut Interner,
    ) {
        match self.opened.pop() {
            Some((_, terms)) => {
                let inside = terms.finish(interner);
                // A star would only take the parentheses off again.
                let operand = if postfix.first() == Some(&Postfix::Star) {
                    inside
                } else {
                    interner.group(inside)
                };
                self.push_operand(operand, postfix, interner);
            }
            None => self
                .closed
                .push((std::mem::take(&mut self.middle), unmatched())),
        }
    }

    fn push_operand(&mut self, operand: Expr, postfix: &[Postfix], interner: &mut Interner) {
        let factor = postfix
            .iter()
            .fold(operand, |operand, operator| match *operator {
                Postfix::Star => interner.star(operand),
                Postfix::Optional => interner.optional(operand),
                Postfix::OneOrMore => interner.one_or_more(operand),
                Postfix::Power(exponent) => interner.power(operand, exponent),
            });
        extend(
            &mut self.current().factors,
            Operator::Product,
            Some(factor),
            interner,
        );
    }
}

impl Terms {
    fn end_term(&mut self, interner: &mut Interner) {
        match &mut self.before {
            Some((_, terms)) => extend(terms, Operator::Sum, self.factors.take(), interner),
            None => self.before = Some((self.factors.take(), None)),
        }
    }

    fn append(&mut self, next: &Terms, interner: &mut Interner) {
        if let Some((first_factors, next_terms)) = &next.before {
            extend(
                &mut self.factors,
                Operator::Product,
                first_factors.clone(),
                interner,
            );
            self.end_term(interner);
            if let Some((_, terms)) = &mut self.before {
                extend(terms, Operator::Sum, next_terms.clone(), interner);
            }
        }
        extend(
            &mut self.factors,
            Operator::Product,
            next.factors.clone(),
            interner,
        );
    }

    /// Nothing at all, as in `()`, is ε.
    fn finish(self, interner: &mut Interner) -> Expr {
        let (mut sum, terms) = self.before.unwrap_or_default();
        extend(&mut sum, Operator::Sum, terms, interner);
        extend(&mut sum, Operator::Sum, self.factors, interner);
        sum.unwrap_or_else(|| interner.epsilon())
    }
}

fn extend(
    sequence: &mut Option<Expr>,
    operator: Operator,
    more: Option<Expr>,
    interner: &mut Interner,
) {
    *sequence = match (sequence.take(), more) {
        (Some(f), Some(g)) => Some(interner.join(operator, f, g)),
        (f, g) => f.or(g),
    };
}
