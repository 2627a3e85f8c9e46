//! The tokens of the `regex` syntax.

use std::borrow::Cow;
use std::ops::Range;

use super::flags::Flags;
use super::remark::Remark;
use crate::expr::vocabulary::NameId;
use crate::expr::{AnchorKind, Boundary, Look};

pub struct Token<'a> {
    pub kind: TokenKind<'a>,
    pub bytes: Range<usize>,
    /// The flags in force after it.
    pub flags: Flags,
    /// How other engines read it otherwise.
    pub warning: Option<Box<Remark>>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum TokenKind<'a> {
    Letter(char),
    /// `.`, `\d` or `[…]`, written as the `regex` crate reads it.
    Class(Cow<'a, str>),
    /// The use of a definition.
    Name(NameId),
    Assertion(Assertion),
    /// With all of `(?:`, `(?<name>` or `(?=`.
    Open(Option<Look>),
    Close,
    Bar,
    Repeat(Repeat),
    /// As `(?i)`.
    Flags,
    Mistake(Box<Remark>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assertion {
    Start,
    End,
    /// `^` and `$` under `(?m)`.
    LineStart,
    LineEnd,
    Word(Boundary),
}

impl Assertion {
    pub fn under(self, flags: Flags) -> AnchorKind {
        let Flags { crlf, ascii, .. } = flags;
        match self {
            Assertion::Start => AnchorKind::Start,
            Assertion::End => AnchorKind::End,
            Assertion::LineStart => AnchorKind::LineStart { crlf },
            Assertion::LineEnd => AnchorKind::LineEnd { crlf },
            Assertion::Word(boundary) => AnchorKind::Word { boundary, ascii },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub least: u32,
    pub most: Option<u32>,
}
