//! Why a pattern is refused, by the name that its author knows.
//!
//! `regex-syntax` knows only its own dialect: to it `\k<name>` is an unknown escape and `\040` a
//! back-reference. So the text at the error is looked up among the constructs of other dialects first.

use regex_syntax::ast::{self, ErrorKind};

use crate::expr::limits;
use crate::text::{Diagnostic, Span};

const BACK_REFERENCE: &str = "back-references are not regular, so they are not supported";
const RECURSION: &str = "recursive patterns are not regular, so they are not supported";
const OCTAL: &str =
    r"octal escapes are not supported: write the code in hexadecimal, as `\x20` for `\040`";
const NAMED_GROUP: &str = "a group's name is written `(?<name>…)`";

/// What other dialects mean by an escape.
const ESCAPES: &[(&str, &str)] = &[
    (r"\0", OCTAL),
    (r"\k", BACK_REFERENCE),
    (r"\g<", RECURSION),
    (r"\g", BACK_REFERENCE),
    (
        r"\Z",
        r"the anchor `\Z` is not supported: write `\z` or `$` for the word's end",
    ),
    (
        r"\G",
        r"the anchor `\G` is not supported: write `\A` or `^` for the word's start",
    ),
    (
        r"\e",
        r"the escape `\e` is not supported: write `\x1B`; the empty word is `()` in this syntax",
    ),
    (
        r"\c",
        r"control escapes are not supported: write the code, as `\x0D` for `\cM`",
    ),
    (
        r"\Q",
        r"quoting with `\Q…\E` is not supported: put `\` before each operator",
    ),
    (
        r"\h",
        r"the class `\h` is not supported: write `[ \t]` for blanks, or `[0-9a-fA-F]` for hex digits",
    ),
    (
        r"\R",
        r"the line break `\R` is not supported: write `(\r\n|\n|\r)`",
    ),
];

/// What other dialects mean by the text after `(?`.
const GROUPS: &[(&str, &str)] = &[
    (
        ">",
        "atomic groups are not supported: write `(?:…)`, which may accept more",
    ),
    ("(", "conditionals are not supported"),
    (
        "#",
        "comments in `(?#…)` are not supported: remove it, or use `(?x)` and `#`",
    ),
    ("|", "branch resets are not supported: write `(?:…)`"),
    ("P=", BACK_REFERENCE),
    ("P>", RECURSION),
    ("&", RECURSION),
    ("'", NAMED_GROUP),
];

pub fn span(pattern: &str, span: &ast::Span) -> Span {
    Span::of_bytes(pattern, span.start.offset..span.end.offset)
}

pub fn explain(pattern: &str, error: &ast::Error) -> Diagnostic {
    let (before, from) = pattern.split_at(error.span().start.offset);
    let among = |table: &[(&str, &'static str)]| {
        table
            .iter()
            .find(|row| from.starts_with(row.0))
            .map(|row| row.1)
    };
    let message = match error.kind() {
        ErrorKind::UnsupportedLookAround => {
            Some("look-around (look-ahead and look-behind) is not supported")
        }
        ErrorKind::UnsupportedBackreference => among(ESCAPES).or(Some(BACK_REFERENCE)),
        ErrorKind::EscapeUnrecognized => {
            among(ESCAPES).or(Some(r"unknown escape: write the letter without `\`"))
        }
        ErrorKind::FlagUnrecognized if before.ends_with("(?") => among(GROUPS).or(from
            .starts_with(|c: char| c.is_ascii_digit())
            .then_some(RECURSION)),
        ErrorKind::ClassEscapeInvalid if from.starts_with(r"\<") || from.starts_with(r"\>") => {
            Some(
                r"`\<` and `\>` are word boundaries, which a class cannot hold: write `<` or `>` without `\`",
            )
        }
        ErrorKind::ClassEscapeInvalid if from.starts_with(r"\b") => {
            Some(r"a class cannot hold the word boundary `\b`: write `\x08` for a backspace")
        }
        ErrorKind::ClassEscapeInvalid => Some("a class cannot hold an anchor or a word boundary"),
        ErrorKind::ClassRangeLiteral => {
            Some(r"a range cannot start or end with a class: write `\-` for the hyphen")
        }
        ErrorKind::ClassUnclosed => {
            Some(r"this class is not closed: add `]`, or write `\[` for the letter")
        }
        ErrorKind::GroupUnclosed => Some("this parenthesis is not closed: add `)`"),
        ErrorKind::GroupUnopened => {
            Some(r"this parenthesis closes nothing: remove it, or write `\)` for the letter")
        }
        ErrorKind::RepetitionMissing => {
            Some(r"nothing to repeat: put an operand before it, or `\` to make it a letter")
        }
        ErrorKind::RepetitionCountDecimalEmpty | ErrorKind::RepetitionCountUnclosed => {
            Some(r"a count is written `{3}`, `{3,}` or `{0,3}`: write `\{` for the letter")
        }
        ErrorKind::DecimalInvalid => return limits::too_large(span(pattern, error.span())),
        _ => None,
    };
    Diagnostic::new(
        span(pattern, error.span()),
        message.map_or_else(|| error.kind().to_string(), Into::into),
    )
}

pub fn word_boundary(pattern: &str, place: &ast::Span) -> Diagnostic {
    let message = match &pattern[place.start.offset..place.end.offset] {
        written @ (r"\<" | r"\>") => {
            format!(
                "the word boundary `{written}` is not supported: write `{}` for the letter",
                &written[1..]
            )
        }
        written => format!("the word boundary `{written}` is not supported"),
    };
    Diagnostic::new(span(pattern, place), message)
}
