//! An expression's text in either syntax: editable, and cheap to keep a copy of.

use std::sync::Arc;

use super::textbook::Document;
use super::{Expr, Interner, Letter, Lexeme, MAX_SIZE, MAX_TEXT_BYTES, Syntax, limits, regex};
use crate::text::{Diagnostic, Edit, Span, byte_offset};

#[derive(Clone)]
pub struct Source {
    text: Text,
    syntax: Syntax,
    /// The letters of `Σ`.
    alphabet: Arc<[Letter]>,
}

#[derive(Clone)]
enum Text {
    /// Parsed as it is edited.
    Document(Document),
    /// A `regex` pattern, which is parsed afresh.
    Pattern(Arc<str>),
    /// A text too large to parse.
    Refused(Arc<str>, Diagnostic),
}

impl Source {
    pub fn new(text: &str, syntax: Syntax, alphabet: &[Letter], interner: &mut Interner) -> Source {
        let stored = match syntax {
            _ if text.len() > MAX_TEXT_BYTES => Text::Refused(text.into(), limits::too_long()),
            Syntax::Regex => Text::Pattern(text.into()),
            Syntax::Textbook => match Document::refusal_of_bulk(text, alphabet) {
                Some(refusal) => Text::Refused(text.into(), refusal),
                None => Text::Document(Document::new(text, alphabet, interner)),
            },
        };
        Source {
            text: stored,
            syntax,
            alphabet: alphabet.into(),
        }
    }

    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    pub fn alphabet(&self) -> &Arc<[Letter]> {
        &self.alphabet
    }

    pub fn text(&self) -> String {
        match &self.text {
            Text::Document(document) => document.text(),
            Text::Pattern(text) | Text::Refused(text, _) => text.to_string(),
        }
    }

    /// An edit that reaches past the end is cut short there.
    pub fn edit(&mut self, edit: &Edit, interner: &mut Interner) {
        match &mut self.text {
            Text::Document(document) if edit.insert.len() <= MAX_SIZE as usize / 2 => {
                document.edit(edit, interner)
            }
            _ => {
                let mut text = self.text();
                let byte = |at| byte_offset(&text, at).unwrap_or(text.len());
                text.replace_range(byte(edit.at)..byte(edit.at + edit.delete), &edit.insert);
                *self = Source::new(&text, self.syntax, &self.alphabet, interner);
            }
        }
    }

    pub fn parse(&self, interner: &mut Interner) -> Result<Expr, Diagnostic> {
        match &self.text {
            Text::Document(document) => document.expression(interner),
            Text::Refused(_, refusal) => Err(refusal.clone()),
            Text::Pattern(text) => regex::parse(text, interner),
        }
    }

    /// Where each position of a text that parses was written, from position 1 on. Linear time.
    pub fn origins(&self) -> Vec<Span> {
        match &self.text {
            Text::Document(document) => document.origins(),
            Text::Pattern(text) => regex::origins(text),
            Text::Refused(..) => Vec::new(),
        }
    }

    /// What the text in and around `range` consists of, in order.
    pub fn lexemes(&self, range: Span) -> Vec<(Span, Lexeme)> {
        match &self.text {
            Text::Document(document) => document.lexemes(range),
            Text::Pattern(text) => regex::lexemes(text, range),
            Text::Refused(..) => Vec::new(),
        }
    }
}

impl Syntax {
    /// Parses a text that will not be edited and has no `Σ`.
    pub(crate) fn parse(self, text: &str, interner: &mut Interner) -> Result<Expr, Diagnostic> {
        Source::new(text, self, &[], interner).parse(interner)
    }
}
