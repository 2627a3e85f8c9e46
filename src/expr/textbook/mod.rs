//! The `textbook` syntax, parsed so that an edit costs what it touches.
//!
//! This is monoidal parsing. Any stretch of tokens has a summary: its [`checks`] and its
//! [`fragment`] of expression. The summary of two stretches follows from theirs, even across
//! unmatched parentheses and half-typed operators. A [`Document`] keeps the text in a [`rope`] of
//! summaries, so an edit lexes a few tokens again and combines summaries along one path. Parsing
//! afresh is the same code.

mod checks;
mod chunks;
mod context;
mod cursor;
mod document;
mod doubt;
mod fragment;
mod infix;
mod latex;
mod lexer;
mod mistakes;
mod rope;
mod scans;
mod scope;
mod spelling;
mod suspects;
#[cfg(test)]
mod tests;
mod token;
mod warnings;
mod word;

pub use document::Document;
pub use spelling::{is_reserved, would_run_together};
pub use word::{parse_alphabet, parse_word};
