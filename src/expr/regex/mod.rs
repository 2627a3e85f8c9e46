//! The `regex` syntax: real patterns, matched against the whole word.
//!
//! A pattern that Rust's `regex` crate takes means what it does there. What that crate refuses is
//! read as PCRE, Python and JavaScript read it. `regex-syntax` has no such dialect and no
//! look-around, so the lexer and the parser are our own; it gives each class its members.

mod class;
mod escape;
mod flags;
mod group;
mod leaves;
mod lexer;
mod parser;
mod remark;
mod scanner;
mod survey;
#[cfg(test)]
mod tests;
mod token;
mod views;
mod warnings;

pub use parser::parse;
pub use views::{lexemes, origins, uses};
