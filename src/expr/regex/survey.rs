//! A first pass over a pattern, for what must be known before anything is built.

use std::ops::Range;

use super::class::Dialect;
use super::lexer::Lexer;
use super::token::{Repeat, TokenKind};
use crate::expr::vocabulary::Vocabulary;
use crate::expr::{MAX_NESTING, MAX_SIZE, MAX_STACKED, limits};
use crate::text::{Diagnostic, Span, grouped};

/// Anything shorter is cheap to parse, whatever it holds.
const SMALL_PATTERN: usize = 1 << 16;
/// Members are sorted into a class one at a time, which is quadratic.
const MAX_CLASS_CHARACTERS: usize = 50_000;
/// In all classes together. `regex-syntax` takes some 200 bytes for each.
const MAX_ALL_CLASS_CHARACTERS: usize = 4_800_000;

pub struct Survey {
    pub dialect: Dialect,
    /// The bytes of each operand with its `{0}`, in order. They are checked but not built.
    pub erased: Vec<Range<usize>>,
    is_balanced: bool,
}

/// Refuses a pattern that is plainly over a limit.
pub fn survey(pattern: &str, vocabulary: &Vocabulary) -> Result<Survey, Diagnostic> {
    let nested = survey_in(Dialect::Nested, pattern, vocabulary)?;
    // Nested classes may swallow a parenthesis, as in `([^[]*)]]`.
    if !nested.is_balanced
        && let Ok(flat) = survey_in(Dialect::Flat, pattern, vocabulary)
        && flat.is_balanced
    {
        return Ok(flat);
    }
    Ok(nested)
}

fn survey_in(
    dialect: Dialect,
    pattern: &str,
    vocabulary: &Vocabulary,
) -> Result<Survey, Diagnostic> {
    let mut survey = Survey {
        dialect,
        erased: Vec::new(),
        is_balanced: true,
    };
    let mut opened = Vec::new();
    let mut operand_start = 0;
    let mut leaves = 0;
    let mut class_characters = 0;
    let mut stacked = 0;
    let mut is_after_repeat = false;
    for token in Lexer::new(pattern, vocabulary, dialect) {
        let start = token.bytes.start;
        let here = || Span::of_bytes(pattern, start..pattern.ceil_char_boundary(start + 1));
        match token.kind {
            TokenKind::Open(_) if opened.len() == MAX_NESTING => {
                return Err(limits::too_deep(here()));
            }
            TokenKind::Open(_) => opened.push(start),
            TokenKind::Close => match opened.pop() {
                Some(open) => operand_start = open,
                None => survey.is_balanced = false,
            },
            TokenKind::Repeat(Repeat { most: Some(0), .. }) => {
                while survey
                    .erased
                    .pop_if(|inner| inner.start >= operand_start)
                    .is_some()
                {}
                survey.erased.push(operand_start..token.bytes.end);
            }
            TokenKind::Repeat(_) => stacked += usize::from(is_after_repeat),
            TokenKind::Bar | TokenKind::Flags => {}
            TokenKind::Assertion(_) => operand_start = start,
            TokenKind::Letter(_)
            | TokenKind::Class(_)
            | TokenKind::Name(_)
            | TokenKind::Mistake(_) => {
                operand_start = start;
                leaves += 1;
            }
        }
        is_after_repeat = matches!(token.kind, TokenKind::Repeat(_));
        if pattern.len() >= SMALL_PATTERN && pattern[start..].starts_with('[') {
            let length = pattern[token.bytes].chars().count();
            if length > MAX_CLASS_CHARACTERS {
                let limit = grouped(MAX_CLASS_CHARACTERS as u64);
                let message =
                    format!("this class is not closed within the limit of {limit} characters");
                return Err(Diagnostic::new(here(), message));
            }
            class_characters += length;
        }
        if 2 * leaves > MAX_SIZE + 1 {
            return Err(limits::too_large(here()));
        } else if class_characters > MAX_ALL_CLASS_CHARACTERS {
            return Err(limits::too_many_classes(here()));
        } else if stacked > MAX_STACKED {
            return Err(limits::too_stacked(here()));
        }
    }
    survey.is_balanced &= opened.is_empty();
    Ok(survey)
}
