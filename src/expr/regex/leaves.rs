//! Letters and classes, under the flags in force, as labels.

use regex_syntax::hir::{self, HirKind};
use regex_syntax::{Error, ParserBuilder};

use super::flags::Flags;
use crate::expr::{Class, Label};

/// The label for one letter or class in the syntax of the `regex` crate. `None` if it is empty.
pub fn label(written: &str, flags: Flags) -> Result<Option<Label>, String> {
    let parsed = ParserBuilder::new()
        .case_insensitive(flags.case_insensitive)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.crlf)
        .unicode(!flags.ascii)
        .ignore_whitespace(flags.verbose)
        // Nothing there recurses, so classes may nest to any depth.
        .nest_limit(u32::MAX)
        .build()
        .parse(written)
        .map_err(|error| match error {
            Error::Parse(error) => error.kind().to_string(),
            Error::Translate(error) => error.kind().to_string(),
            other => other.to_string(),
        })?;
    let text = match written.chars().next() {
        Some('[') if flags.are_plain() => Some(written.to_owned()),
        Some('\\') if flags.are_plain() => Some(format!("[{written}]")),
        _ => None,
    };
    Ok(match parsed.into_kind() {
        HirKind::Literal(hir::Literal(bytes)) => String::from_utf8_lossy(&bytes)
            .chars()
            .next()
            .map(Label::from),
        HirKind::Class(hir::Class::Unicode(set)) => Class::label(&set, text),
        HirKind::Class(hir::Class::Bytes(set)) => set
            .to_unicode_class()
            .and_then(|set| Class::label(&set, text)),
        _ => None,
    })
}
