//! The two ways of writing an expression.

use std::str::FromStr;

use super::{Expr, Interner, Letter, Notation, Source, textbook};
use crate::text::{Diagnostic, UnknownName, by_name};

/// How an expression is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// As in the papers: `+` is union.
    #[default]
    Textbook,
    /// As in the `regex` crate: `+` is one or more.
    Regex,
}

/// What a stretch of an expression's text is, for colouring it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Letter,
    Constant,
    Operator,
    Open,
    Close,
}

impl Syntax {
    pub(crate) const ALL: [Syntax; 2] = [Syntax::Textbook, Syntax::Regex];

    /// The name that `--syntax` takes.
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Textbook => "textbook",
            Syntax::Regex => "regex",
        }
    }

    /// Parses a text that will not be edited and has no `Σ`.
    pub(crate) fn parse(self, text: &str, interner: &mut Interner) -> Result<Expr, Diagnostic> {
        Source::new(text, self, &[], interner).parse(interner)
    }

    pub(crate) fn parse_word(self, text: &str) -> Result<Vec<Letter>, Diagnostic> {
        match self {
            Syntax::Textbook => textbook::parse_word(text),
            Syntax::Regex => Ok(text.chars().map(Letter::from).collect()),
        }
    }

    /// A word as data, which `parse_word` reads back.
    pub(crate) fn write_word(self, word: &[Letter]) -> String {
        match self {
            Syntax::Textbook if !word.is_empty() => Notation::default().word(word, usize::MAX),
            _ => word.iter().map(Letter::to_string).collect(),
        }
    }
}

impl FromStr for Syntax {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Syntax, UnknownName> {
        by_name(
            "syntax",
            name,
            Syntax::ALL.map(|syntax| (syntax.name(), syntax)),
        )
    }
}
