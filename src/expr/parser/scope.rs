//! What a text is read with, and so what each operand stands for.

use super::lexer::{Context, Lexer};
use crate::expr::token::{Operand, Token};
use crate::expr::vocabulary::Vocabulary;
use crate::expr::{Anchor, Expr, Extended, Interner, Label};

#[derive(Clone, Copy)]
pub struct Scope<'a> {
    /// The lexer's state at the start of the text, which also says the syntax.
    pub start: &'a Context,
    pub vocabulary: &'a Vocabulary,
    /// The expressions of the definitions on earlier lines.
    pub definitions: &'a [Expr],
}

impl<'a> Scope<'a> {
    pub fn lexer(self, text: &'a str) -> Lexer<'a> {
        Lexer::new(text, self.vocabulary, self.start.clone())
    }
    /// For the `operand` of `token`. A name that has no expression yet is ∅ here, and is reported elsewhere.
    #[inline]
    pub fn expression(self, operand: Operand, token: &Token, interner: &mut Interner) -> Expr {
        if let Some(class) = &token.class {
            return interner.label(Label::Class(class.clone()));
        }
        match (operand, self.shorthand(operand)) {
            (Operand::Letter(letter), _) => interner.label(Label::Letter(letter)),
            (Operand::Epsilon, _) => interner.epsilon(),
            (Operand::Anchor(kind), _) => interner.extended(Extended::Anchor(Anchor::new(kind))),
            (_, Some(expr)) => interner.group(expr.clone()),
            (_, None) => interner.empty(),
        }
    }

    pub fn size(self, operand: Operand) -> u32 {
        self.shorthand(operand).map_or(1, Expr::size)
    }

    fn shorthand(&self, operand: Operand) -> Option<&Expr> {
        match operand {
            Operand::Alphabet => self.vocabulary.sigma(),
            Operand::Name(name) => self.definitions.get(name),
            _ => None,
        }
    }
}
