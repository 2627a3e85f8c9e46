//! Why a pattern is refused, by the name that its author knows.

use regex_syntax::ast::{self, ErrorKind};

use crate::text::{Diagnostic, Span};

pub fn span(pattern: &str, span: &ast::Span) -> Span {
    Span::of_bytes(pattern, span.start.offset..span.end.offset)
}

pub fn explain(pattern: &str, error: &ast::Error) -> Diagnostic {
    let message = match error.kind() {
        ErrorKind::UnsupportedLookAround => {
            "look-around (look-ahead and look-behind) is not supported".into()
        }
        ErrorKind::UnsupportedBackreference => {
            "back-references are not regular, so they are not supported".into()
        }
        ErrorKind::GroupUnclosed => "this parenthesis is not closed: add `)`".into(),
        ErrorKind::GroupUnopened => {
            r"this parenthesis closes nothing: remove it, or write `\)` for the letter".into()
        }
        ErrorKind::RepetitionMissing => {
            r"nothing to repeat: put an operand before it, or `\` to make it a letter".into()
        }
        other => other.to_string(),
    };
    Diagnostic::new(span(pattern, error.span()), message)
}
