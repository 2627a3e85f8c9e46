//! Letters and classes, under the flags in force, as labels.

use std::borrow::Cow;

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};
use regex_syntax::{Error, ParserBuilder};

use super::flags::Flags;
use crate::expr::{Class, Label};

/// The label for one letter or class in the syntax of the `regex` crate. `None` if it is empty.
pub fn label(written: &str, flags: Flags) -> Result<Option<Label>, String> {
    let mut set = members(written, flags)?;
    if flags.ascii && flags.case_insensitive {
        // Only ASCII letters have cases.
        let mut beyond = members(
            written,
            Flags {
                case_insensitive: false,
                ..flags
            },
        )?;
        let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7f')]);
        beyond.difference(&ascii);
        set.intersect(&ascii);
        set.union(&beyond);
    }
    let text = match written.chars().next() {
        Some('[') if flags.are_plain() => Some(written.to_owned()),
        Some('\\') if flags.are_plain() => Some(format!("[{written}]")),
        _ => None,
    };
    Ok(Class::label(&set, text))
}

/// The label for a class in brackets, without flags. `None` if it is empty or malformed.
pub fn parse_class(written: &str) -> Option<Label> {
    label(written, Flags::default()).ok()?
}

fn members(written: &str, flags: Flags) -> Result<ClassUnicode, String> {
    let parsed = ParserBuilder::new()
        .case_insensitive(flags.case_insensitive)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.crlf)
        .ignore_whitespace(flags.verbose)
        // Nothing there recurses, so classes may nest to any depth.
        .nest_limit(u32::MAX)
        .build()
        .parse(&if flags.ascii {
            with_ascii_classes(written).into()
        } else {
            Cow::from(written)
        })
        .map_err(|error| match error {
            Error::Parse(error) => error.kind().to_string(),
            Error::Translate(error) => error.kind().to_string(),
            other => other.to_string(),
        })?;
    Ok(match parsed.into_kind() {
        HirKind::Literal(hir::Literal(bytes)) => ClassUnicode::new(
            String::from_utf8_lossy(&bytes)
                .chars()
                .map(|c| ClassUnicodeRange::new(c, c)),
        ),
        HirKind::Class(hir::Class::Unicode(set)) => set,
        _ => ClassUnicode::empty(),
    })
}

/// The crate's own `(?-u)` matches bytes, and refuses `.` and `[^,]` in text. Words here are made of
/// characters, so as with Python's `(?a)` only `\d`, `\s` and `\w` change.
fn with_ascii_classes(written: &str) -> String {
    let mut text = String::new();
    let mut chars = written.chars();
    while let Some(c) = chars.next() {
        let escaped = (c == '\\').then(|| chars.next()).flatten();
        let names = [('d', "digit"), ('s', "space"), ('w', "word")];
        match names
            .iter()
            .find(|(letter, _)| escaped.is_some_and(|c| c.eq_ignore_ascii_case(letter)))
        {
            Some((letter, name)) if escaped == Some(*letter) => text += &format!("[[:{name}:]]"),
            Some((_, name)) => text += &format!("[[:^{name}:]]"),
            None => text.extend([c].into_iter().chain(escaped)),
        }
    }
    text
}
