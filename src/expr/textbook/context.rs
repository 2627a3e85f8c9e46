//! The lexer's state between two tokens: all that a token knows of the text before it.
//!
//! An edit is lexed until the state at the end of a chunk is what it was there before. Most edits
//! change it for one token; an unclosed brace or `$` changes it for the rest of the text.

use super::mistakes;
use crate::expr::token::TokenKind;
use crate::text::{Diagnostic, Span};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Context {
    pub previous: Previous,
    pub formula: Formula,
    /// How many `¬` wait for their operand.
    pub negations: u32,
    /// The brackets that are open, from the outermost brace on. Parentheses outside all braces are
    /// left out, so that typing one leaves the state as it is.
    brackets: Vec<Bracket>,
}

/// The token before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Previous {
    #[default]
    Nothing,
    /// An infix operator or an opening bracket.
    Operator,
    Letter(char),
    /// An operand with a postfix operator.
    Repeat,
    /// A set in braces, with or without a postfix operator.
    Set,
    OtherOperand,
}

/// Where the text stands among LaTeX's `$…$`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Formula {
    #[default]
    NoneYet,
    /// After this opening sign, `$` or `$$`.
    Open(&'static str),
    Closed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Parenthesis,
    /// A bare brace, in which a comma is union.
    Set,
    /// The argument of a font command.
    Font,
    /// The argument of `\overline`.
    Overline,
}

/// Each chunk of a document keeps a copy of the brackets.
const MOST_BRACKETS: usize = 1000;

impl Previous {
    pub fn is_operand(self) -> bool {
        !matches!(self, Previous::Nothing | Previous::Operator)
    }
}

impl Context {
    pub fn innermost(&self) -> Option<Bracket> {
        self.brackets.last().copied()
    }

    /// For a whole `text` that ends in this state: its last `$`, if that opens a formula.
    pub fn check_formula(&self, text: impl FnOnce() -> String) -> Result<(), Diagnostic> {
        let Formula::Open(_) = self.formula else {
            return Ok(());
        };
        let text = text();
        let dollar = text.rfind('$').unwrap_or(0);
        Err(mistakes::DOLLAR.at(Span::of_bytes(&text, dollar..dollar + 1)))
    }

    /// The error for the last bracket that is open in this state, which stands `at`.
    pub fn not_closed(&self, at: usize) -> Diagnostic {
        let mistake = match self.innermost() {
            None | Some(Bracket::Parenthesis) => mistakes::OPEN_PARENTHESIS,
            Some(_) => mistakes::OPEN_BRACE,
        };
        mistake.at(Span::new(at, at + 1))
    }

    pub fn open(&mut self, bracket: Bracket) -> TokenKind {
        if self.brackets.len() == MOST_BRACKETS {
            return TokenKind::Mistake(mistakes::DEEP_BRACES);
        }
        if bracket != Bracket::Parenthesis || !self.brackets.is_empty() {
            self.brackets.push(bracket);
        }
        TokenKind::Open
    }

    pub fn close_parenthesis(&mut self) -> TokenKind {
        if self
            .innermost()
            .is_some_and(|bracket| bracket != Bracket::Parenthesis)
        {
            return TokenKind::Mistake(mistakes::PARENTHESIS_FOR_BRACE);
        }
        self.brackets.pop();
        TokenKind::Close
    }

    pub fn close_brace(&mut self) -> TokenKind {
        if self
            .innermost()
            .is_none_or(|bracket| bracket == Bracket::Parenthesis)
        {
            return TokenKind::Mistake(mistakes::STRAY_BRACE);
        }
        self.brackets.pop();
        TokenKind::Close
    }
}
