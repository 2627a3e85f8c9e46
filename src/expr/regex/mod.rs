//! The tokens of the `regex` syntax: real patterns, matched against the whole word.
//!
//! A pattern that Rust's `regex` crate takes means what it does there. What that crate refuses is
//! read as PCRE, Python and JavaScript read it. `regex-syntax` has no such dialect, no look-around,
//! and no way to resume after an edit, so the lexer is our own; it gives each class its members.

mod class;
mod context;
mod escape;
mod flags;
mod group;
mod leaves;
mod lexer;
mod remark;
mod repeat;
mod scanner;
mod suspects;
#[cfg(test)]
mod tests;

pub use context::Context;
pub use leaves::parse_class;
pub use lexer::Lexer;
pub use suspects::{DELIMITERS, Suspicion, delimiters};
