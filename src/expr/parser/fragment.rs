//! The expression in a stretch of tokens, built as far as the stretch alone allows.
//!
//! What is left once its own parentheses are matched has the shape `… ) … ) … ( … ( …`. Errors
//! other than in the parentheses are passed over here, and reported from other summaries.

use std::sync::Arc;

use super::infix::{Infix, Terms};
use super::postfix;
use super::scope::Scope;
use crate::expr::token::{Postfix, Prefix, Token, TokenKind};
use crate::expr::{Expr, Extended, Interner, MAX_NESTING, Unary};

#[derive(Clone, Default)]
pub struct Fragment {
    /// Each unmatched `)`, after the terms that it ends.
    closed: Vec<(Terms, Closing)>,
    middle: Terms,
    /// Each unmatched `(`, before the terms that it starts.
    opened: Vec<(Opening, Terms)>,
    /// Too many parentheses are unmatched for any text around them to be valid.
    pub is_abandoned: bool,
}

#[derive(Clone, Copy)]
struct Opening {
    at: usize,
    prefix: Prefix,
}

#[derive(Clone)]
struct Closing {
    at: usize,
    postfix: Arc<[Postfix]>,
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
                let operand = scope.expression(operand, token, interner);
                self.push_operand(operand, &token.postfix, token.prefix, interner);
            }
            TokenKind::Open => {
                let prefix = token.prefix;
                self.opened.push((Opening { at, prefix }, Terms::default()));
            }
            TokenKind::Close => {
                // An empty `Arc::default()` needs no allocation.
                let unmatched = || Closing {
                    at,
                    postfix: match &token.postfix[..] {
                        [] => Arc::default(),
                        postfix => postfix.into(),
                    },
                };
                self.close(&token.postfix, unmatched, interner)
            }
            TokenKind::Union(_) => self.current().push_infix(Infix::Union, interner),
            TokenKind::Binary(operator) => {
                self.current().push_infix(Infix::Binary(operator), interner)
            }
            TokenKind::Product { .. }
            | TokenKind::Not
            | TokenKind::Flags
            | TokenKind::StrayPostfix
            | TokenKind::Blank
            | TokenKind::Mistake(_) => {}
        }
    }

    /// Adds the fragment of a stretch that starts `offset` characters in.
    pub fn append(&mut self, next: &Fragment, offset: usize, interner: &mut Interner) {
        for (terms, closing) in &next.closed {
            self.current().append(terms, interner);
            let unmatched = || Closing {
                at: closing.at + offset,
                ..closing.clone()
            };
            self.close(&closing.postfix, unmatched, interner);
        }
        self.current().append(&next.middle, interner);
        for (opening, terms) in &next.opened {
            let at = opening.at + offset;
            self.opened
                .push((Opening { at, ..*opening }, terms.clone()));
        }
        if self.is_abandoned || next.is_abandoned || self.imbalance().is_hopeless() {
            *self = Fragment::abandoned();
        }
    }

    /// The expression of a whole text.
    pub fn finish(&self, interner: &mut Interner) -> Result<Expr, Unmatched> {
        match (self.closed.first(), self.opened.last()) {
            (Some((_, closing)), _) => Err(Unmatched::Close(closing.at)),
            (None, Some((opening, _))) => Err(Unmatched::Open(opening.at)),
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
            Some((opening, terms)) => {
                let inside = terms.finish(interner);
                let operand = match opening.prefix.look {
                    Some(look) => interner.extended(Extended::Unary(Unary::Look(look), inside)),
                    // A star would only take the parentheses off again.
                    None if postfix.first() == Some(&Postfix::Star) => inside,
                    None => postfix::grouped(inside, interner),
                };
                self.push_operand(operand, postfix, opening.prefix, interner);
            }
            None => self
                .closed
                .push((std::mem::take(&mut self.middle), unmatched())),
        }
    }

    fn push_operand(
        &mut self,
        operand: Expr,
        postfix: &[Postfix],
        prefix: Prefix,
        interner: &mut Interner,
    ) {
        let factor = postfix::factor(operand, postfix, prefix.negations, interner);
        self.current().push_factors(factor, interner);
    }
}
