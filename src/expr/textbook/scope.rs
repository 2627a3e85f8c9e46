//! What each operand stands for.

use super::token::Operand;
use crate::expr::vocabulary::Vocabulary;
use crate::expr::{Expr, Interner, Label};

#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub vocabulary: &'a Vocabulary,
    /// The expressions of the definitions on earlier lines.
    pub definitions: &'a [Expr],
}

impl Scope<'_> {
    /// A name that has no expression yet is ∅ here, and is reported elsewhere.
    #[inline]
    pub fn expression(self, operand: Operand, interner: &mut Interner) -> Expr {
        match (operand, self.shorthand(operand)) {
            (Operand::Letter(letter), _) => interner.label(Label::Letter(letter)),
            (Operand::Epsilon, _) => interner.epsilon(),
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
