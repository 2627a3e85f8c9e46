//! The tokens of the `textbook` syntax.

use super::doubt::Doubt;
use super::mistakes::Mistake;
use crate::expr::vocabulary::NameId;
use crate::expr::{Binary, Letter};
use crate::text::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Operand(Operand),
    Open,
    Close,
    Union(Union),
    Binary(Binary),
    /// `¬`, which the next operand or opening bracket counts among its `negations`.
    Not,
    Product {
        is_full_stop: bool,
    },
    /// A postfix operator that follows no operand.
    StrayPostfix,
    /// Blanks at the end of the text.
    Blank,
    Mistake(&'static Mistake),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Letter(Letter),
    Epsilon,
    Empty,
    Alphabet,
    /// The use of a definition.
    Name(NameId),
}

/// How a union is spelt, since `+` and `|` may not be mixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Union {
    Plus,
    Bar,
    Cup,
    /// In a set, as in `{a,b}`.
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Postfix {
    Star,
    Optional,
    OneOrMore,
    Power(u32),
    Complement,
    Reversal,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub postfix: Vec<Postfix>,
    /// How many `¬` stand directly before it.
    pub negations: u32,
    /// The symbol alone, without blanks and postfix operators.
    pub span: Span,
    pub end: Offset,
    /// The number of characters from the start of the text that were read to make this token.
    /// Finding the end of the text counts as reading one.
    pub examined: usize,
    pub doubt: Option<Box<Doubt>>,
}

/// A distance from the start of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Offset {
    pub chars: usize,
    pub bytes: usize,
}

impl Postfix {
    /// How many times the operand's letters are written out.
    pub fn copies(self) -> usize {
        match self {
            Postfix::Star | Postfix::Optional | Postfix::Complement | Postfix::Reversal => 1,
            Postfix::OneOrMore => 2,
            Postfix::Power(exponent) => exponent as usize,
        }
    }
}
