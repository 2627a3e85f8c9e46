//! The `regex` syntax: the patterns of the `regex` crate, matched against the whole word.
//!
//! `regex-syntax` parses the pattern. Its syntax tree is translated here, rather than its
//! simplified form, because that merges `a|b` into a class and would change the automata.

mod bulk;
mod errors;
mod leaves;
mod lexemes;
#[cfg(test)]
mod tests;
mod translate;

pub use lexemes::lexemes;

use super::{Expr, Interner};
use crate::text::{Diagnostic, Span};

pub fn parse(pattern: &str, interner: &mut Interner) -> Result<Expr, Diagnostic> {
    Ok(translate::translate(pattern, interner, None)?
        .ungrouped()
        .clone())
}

/// Where each position was written, in a pattern that parses.
pub fn origins(pattern: &str) -> Vec<Span> {
    let mut bytes = Vec::new();
    _ = translate::translate(pattern, &mut Interner::default(), Some(&mut bytes));
    if pattern.is_ascii() {
        return bytes
            .into_iter()
            .map(|range| Span::new(range.start, range.end))
            .collect();
    }
    let starts: Vec<u32> = pattern
        .char_indices()
        .map(|(byte, _)| byte as u32)
        .collect();
    let chars_before = |byte: usize| starts.partition_point(|&start| (start as usize) < byte);
    bytes
        .into_iter()
        .map(|range| Span::new(chars_before(range.start), chars_before(range.end)))
        .collect()
}
