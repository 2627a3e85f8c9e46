//! What the tests of reading share.

use crate::expr::{Interner, Notation, Parsed, Source, Syntax, parse_alphabet};
use crate::text::{Cure, Diagnostic, Span};

pub fn read(text: &str, syntax: Syntax, alphabet: &str) -> Result<Parsed, Diagnostic> {
    let mut interner = Interner::default();
    Source::new(
        text,
        syntax,
        &parse_alphabet(alphabet).unwrap(),
        &mut interner,
    )
    .read(&mut interner)
}

/// The expression as we print it. The text must have no error and no warning.
#[track_caller]
pub fn meaning(text: &str, syntax: Syntax) -> String {
    let parsed = read(text, syntax, "").unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(parsed.warnings, [], "{text}");
    Notation {
        syntax,
        ..Notation::default()
    }
    .print(&parsed.expr)
}

pub fn quoted(text: &str, span: Span) -> String {
    text.chars().take(span.end).skip(span.start).collect()
}

/// The text after the diagnostic's cure: `F3` for a switch of syntax, and nothing without a cure.
pub fn cured(text: &str, diagnostic: &Diagnostic) -> String {
    let mut text = text.to_owned();
    match &diagnostic.cure {
        Some(Cure::Edit(edit)) => edit.apply(&mut text).unwrap(),
        Some(Cure::SwitchSyntax) => return "F3".into(),
        None => text.clear(),
    }
    text
}
