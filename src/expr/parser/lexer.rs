//! The lexer of either syntax.

use crate::expr::token::Token;
use crate::expr::vocabulary::Vocabulary;
use crate::expr::{regex, textbook};
use crate::text::Diagnostic;

pub enum Lexer<'a> {
    Textbook(textbook::Lexer<'a>),
    Regex(regex::Lexer<'a>),
}

/// A lexer's state between two tokens: all that a token knows of the text before it.
#[derive(Clone, PartialEq, Eq)]
pub enum Context {
    Textbook(textbook::Context),
    Regex(regex::Context),
}

impl<'a> Lexer<'a> {
    /// For a `text` that starts in this state.
    pub fn new(text: &'a str, vocabulary: &'a Vocabulary, context: Context) -> Lexer<'a> {
        match context {
            Context::Textbook(context) => {
                Lexer::Textbook(textbook::Lexer::resume(text, vocabulary, context))
            }
            Context::Regex(context) => {
                Lexer::Regex(regex::Lexer::resume(text, vocabulary, context))
            }
        }
    }

    /// The state after the last token.
    pub fn context(&self) -> Context {
        match self {
            Lexer::Textbook(lexer) => Context::Textbook(lexer.context().clone()),
            Lexer::Regex(lexer) => Context::Regex(lexer.context().clone()),
        }
    }

    /// What the last token's suspicion comes to.
    pub fn diagnostic(&self) -> Option<Diagnostic> {
        match self {
            Lexer::Textbook(lexer) => lexer.diagnostic(),
            Lexer::Regex(lexer) => lexer.diagnostic(),
        }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        match self {
            Lexer::Textbook(lexer) => lexer.next(),
            Lexer::Regex(lexer) => lexer.next(),
        }
    }
}
