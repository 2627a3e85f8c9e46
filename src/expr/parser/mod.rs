//! The parser of both syntaxes, made so that an edit costs what it touches.
//!
//! This is monoidal parsing. Any stretch of tokens has a summary, above all its [`fragment`] of
//! expression. The summary of two stretches follows from theirs, even across unmatched parentheses
//! and half-typed operators. A [`Document`] keeps the text in a [`rope`] of summaries, so an edit
//! lexes a few tokens again and combines summaries along one path. Parsing afresh is the same code.

mod chunks;
mod document;
mod fragment;
mod infix;
mod lexer;
mod postfix;
mod rope;
mod scans;
mod scope;
#[cfg(test)]
mod tests;
mod warnings;

pub use document::{Document, Parsed};
