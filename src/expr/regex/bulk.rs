//! Refuses a huge pattern before `regex-syntax` builds its tree, which takes some hundred bytes a character.

use super::lexemes::tokens;
use crate::expr::{Lexeme, MAX_NESTING, MAX_SIZE, limits};
use crate::text::{Diagnostic, Span, grouped};

/// Anything shorter is cheap to parse, and gets its errors from the exact reading.
const SMALL_PATTERN: usize = 1 << 16;
/// Members are sorted into a class one at a time, which is quadratic.
const MAX_CLASS_CHARACTERS: usize = 50_000;
const MAX_TREE_BYTES: usize = 1 << 30;
const LETTER_BYTES: usize = 96;
const NODE_BYTES: usize = 224;

pub fn check(pattern: &str) -> Result<(), Diagnostic> {
    if pattern.len() < SMALL_PATTERN {
        return Ok(());
    }
    let mut depth = 0_usize;
    let mut leaves = 0;
    let mut bytes = 0;
    for token in tokens(pattern) {
        let length = token.span.end - token.span.start;
        match token.lexeme {
            Lexeme::Open => depth += 1,
            Lexeme::Close => depth = depth.saturating_sub(1),
            Lexeme::Letter | Lexeme::Constant => leaves += 1,
            Lexeme::Operator => {}
        }
        bytes += match token.lexeme {
            Lexeme::Close => 0,
            Lexeme::Letter => LETTER_BYTES,
            Lexeme::Operator if token.text == "|" => LETTER_BYTES,
            Lexeme::Open | Lexeme::Operator => NODE_BYTES,
            Lexeme::Constant => length * NODE_BYTES,
        };
        let start = Span::new(token.span.start, token.span.start + 1);
        if depth > MAX_NESTING {
            return Err(limits::too_deep(start));
        } else if 2 * leaves > MAX_SIZE + 1 {
            return Err(limits::too_large(start));
        } else if token.lexeme == Lexeme::Constant && length > MAX_CLASS_CHARACTERS {
            let limit = grouped(MAX_CLASS_CHARACTERS as u64);
            let message =
                format!("this class is not closed within the limit of {limit} characters");
            return Err(Diagnostic::new(start, message));
        } else if bytes > MAX_TREE_BYTES {
            return Err(too_costly(start));
        }
    }
    Ok(())
}

pub fn too_costly(span: Span) -> Diagnostic {
    Diagnostic::new(
        span,
        format!(
            "reading the pattern is over the limit of {} GiB of memory",
            MAX_TREE_BYTES >> 30
        ),
    )
}
