//! The ways of writing an expression or an automaton.

use std::str::FromStr;

use crate::text::{UnknownName, by_name};

/// How a text is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// As in the papers: `+` is union.
    #[default]
    Textbook,
    /// As in the `regex` crate: `+` is one or more.
    Regex,
    /// No expression, but a table, a list of arcs or a right-linear grammar. Words, and expressions
    /// that are printed, are written as in `Textbook`.
    Automaton,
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
    pub(crate) const ALL: [Syntax; 3] = [Syntax::Textbook, Syntax::Regex, Syntax::Automaton];

    /// Beside an automaton, expressions are written as in textbooks.
    pub(crate) fn for_expressions(self) -> Syntax {
        match self {
            Syntax::Automaton => Syntax::Textbook,
            other => other,
        }
    }

    /// The name that `--syntax` takes.
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Textbook => "textbook",
            Syntax::Regex => "regex",
            Syntax::Automaton => "automaton",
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
