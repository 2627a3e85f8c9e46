//! What the editor asks of a pattern: its colours, and where its positions and names are.

use std::ops::Range;

use super::class::Dialect;
use super::lexer::Lexer;
use super::parser::Parser;
use super::survey::survey;
use super::token::TokenKind;
use crate::expr::vocabulary::{NameId, Vocabulary};
use crate::expr::{Interner, Lexeme};
use crate::text::Span;

/// Where each position was written, in a pattern that parses. The use of a name counts as one.
pub fn origins(pattern: &str, vocabulary: &Vocabulary) -> Vec<Span> {
    let mut interner = Interner::default();
    let mut parser = Parser::new(pattern, vocabulary, &[], &mut interner);
    parser.origins = Some(Vec::new());
    _ = parser.run();
    let origins = parser.origins.unwrap_or_default().into_iter();
    if pattern.is_ascii() {
        return origins
            .map(|bytes| Span::new(bytes.start, bytes.end))
            .collect();
    }
    let starts: Vec<u32> = pattern
        .char_indices()
        .map(|(byte, _)| byte as u32)
        .collect();
    let chars_before = |byte: usize| starts.partition_point(|&start| (start as usize) < byte);
    origins
        .map(|bytes| Span::new(chars_before(bytes.start), chars_before(bytes.end)))
        .collect()
}

/// Where each name is used, in order.
pub fn uses(pattern: &str, vocabulary: &Vocabulary) -> Vec<(Span, NameId)> {
    let dialect = survey(pattern, vocabulary).map_or(Dialect::Nested, |survey| survey.dialect);
    let mut span_of = counting(pattern);
    let mut uses = Vec::new();
    for token in Lexer::new(pattern, vocabulary, dialect) {
        if let TokenKind::Name(name) = token.kind {
            uses.push((span_of(token.bytes), name));
        }
    }
    uses
}

pub fn lexemes(pattern: &str, vocabulary: &Vocabulary, range: Span) -> Vec<(Span, Lexeme)> {
    let mut span_of = counting(pattern);
    let mut lexemes = Vec::new();
    for token in Lexer::new(pattern, vocabulary, Dialect::Nested) {
        let span = span_of(token.bytes);
        if span.start >= range.end {
            break;
        }
        let shown = Span::new(span.start.max(range.start), span.end.min(range.end));
        let lexeme = match token.kind {
            _ if span.end <= range.start => continue,
            TokenKind::Mistake(_) => continue,
            TokenKind::Letter(_) => Lexeme::Letter,
            TokenKind::Class(_) | TokenKind::Name(_) => Lexeme::Constant,
            TokenKind::Open(_) if span.start >= range.start => {
                // Only the parenthesis of `(?:` pairs with the closing one.
                lexemes.push((Span::new(span.start, span.start + 1), Lexeme::Open));
                if shown.end > span.start + 1 {
                    lexemes.push((Span::new(span.start + 1, shown.end), Lexeme::Operator));
                }
                continue;
            }
            TokenKind::Close => Lexeme::Close,
            _ => Lexeme::Operator,
        };
        lexemes.push((shown, lexeme));
    }
    lexemes
}

/// Turns ranges of bytes into spans, when it is given them from left to right.
fn counting(pattern: &str) -> impl FnMut(Range<usize>) -> Span {
    let mut counted_bytes = 0;
    let mut chars = 0;
    move |bytes| {
        let start = chars + pattern[counted_bytes..bytes.start].chars().count();
        counted_bytes = bytes.end;
        chars = start + pattern[bytes].chars().count();
        Span::new(start, chars)
    }
}
