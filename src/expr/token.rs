//! The tokens that the lexers of both syntaxes give the parser.

use super::mistake::Mistake;
use super::vocabulary::NameId;
use super::{AnchorKind, Binary, Class, Letter, Look};
use crate::text::{Span, byte_offset};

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
    /// As `(?i)`.
    Flags,
    /// Blanks at the end of the text, or text with the suspicion [`ERROR`].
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
    /// The token's `class`.
    Class,
    Anchor(AnchorKind),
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
    /// Any repeat of the `regex` syntax.
    Repeat(Repeat),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub least: u32,
    pub most: Option<u32>,
    /// A lazy repeat accepts the same words, but an engine tries the fewest rounds first.
    pub is_lazy: bool,
}

/// The operators that come before an operand or a group.
#[derive(Clone, Copy, Debug, Default)]
pub struct Prefix {
    /// How many `¬` stand directly before it.
    pub negations: u32,
    pub look: Option<Look>,
}

/// The `suspicion` that marks an error of the `regex` syntax. All lower numbers are warnings.
pub const ERROR: u8 = 31;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub postfix: Vec<Postfix>,
    pub prefix: Prefix,
    pub class: Option<Class>,
    /// The symbol alone, without blanks and postfix operators.
    pub span: Span,
    pub end: Offset,
    /// The number of characters from the start of the text that were read to make this token.
    /// Finding the end of the text counts as reading one.
    pub examined: usize,
    /// The kind of warning that it gets, as a number below 32. Its lexer has the text.
    pub suspicion: Option<u8>,
    /// The bytes of memory that it takes, where these are out of proportion to its text.
    pub cost: u64,
}

/// A distance from the start of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Offset {
    pub chars: usize,
    pub bytes: usize,
}

impl Token {
    pub fn postfix_span(&self) -> Span {
        Span::new(self.span.end, self.end.chars)
    }
}

impl Postfix {
    /// How many times the operand's letters are written out.
    pub fn copies(self) -> usize {
        match self {
            Postfix::Star | Postfix::Optional | Postfix::Complement | Postfix::Reversal => 1,
            Postfix::OneOrMore => 2,
            Postfix::Power(exponent) => exponent as usize,
            Postfix::Repeat(repeat) => repeat.most.unwrap_or(repeat.least + 1) as usize,
        }
    }
}

/// The part of `text` in the span, as far as it has one.
pub fn written(text: &str, span: Span) -> &str {
    let rest = &text[byte_offset(text, span.start).unwrap_or(text.len())..];
    &rest[..byte_offset(rest, span.end - span.start).unwrap_or(rest.len())]
}
