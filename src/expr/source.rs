//! An expression's text in either syntax: editable, and cheap to keep a copy of.

use std::sync::Arc;

use super::textbook::Document;
use super::{Expr, Interner, Letter, Lexeme, MAX_TEXT_BYTES, Syntax, limits, regex};
use crate::text::{Diagnostic, Edit, Span};

#[derive(Clone)]
pub struct Source {
    content: Content,
    syntax: Syntax,
    /// The letters of `Σ`.
    alphabet: Arc<[Letter]>,
}

#[derive(Clone)]
enum Content {
    /// Parsed as it is edited.
    Document(Document),
    /// A `regex` pattern, which is parsed afresh, or a text too long to parse.
    Plain(Arc<str>),
}

impl Source {
    pub fn new(text: &str, syntax: Syntax, alphabet: &[Letter], interner: &mut Interner) -> Source {
        let content = if syntax == Syntax::Textbook && text.len() <= MAX_TEXT_BYTES {
            Content::Document(Document::new(text, alphabet, interner))
        } else {
            Content::Plain(text.into())
        };
        Source { content, syntax, alphabet: alphabet.into() }
    }

    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    pub fn alphabet(&self) -> &Arc<[Letter]> {
        &self.alphabet
    }

    pub fn text(&self) -> String {
        match &self.content {
            Content::Document(document) => document.text(),
            Content::Plain(text) => text.to_string(),
        }
    }

    /// An edit that reaches past the end is cut short there.
    pub fn edit(&mut self, edit: &Edit, interner: &mut Interner) {
        match &mut self.content {
            Content::Document(document) if edit.insert.len() <= MAX_TEXT_BYTES => {
                document.edit(edit, interner)
            }
            _ => {
                let mut text = self.text();
                let byte = |at| text.char_indices().nth(at).map_or(text.len(), |(byte, _)| byte);
                text.replace_range(byte(edit.at)..byte(edit.at + edit.delete), &edit.insert);
                *self = Source::new(&text, self.syntax, &self.alphabet, interner);
            }
        }
    }

    pub fn parse(&self, interner: &mut Interner) -> Result<Expr, Diagnostic> {
        match &self.content {
            Content::Document(document) => document.expression(interner),
            Content::Plain(text) if text.len() > MAX_TEXT_BYTES => Err(limits::too_long()),
            Content::Plain(text) => regex::parse(text, interner),
        }
    }

    /// Where each position of a text that parses was written, from position 1 on. Linear time.
    pub fn origins(&self) -> Vec<Span> {
        match &self.content {
            Content::Document(document) => document.origins(),
            Content::Plain(text) => regex::origins(text),
        }
    }

    /// What the text in and around `range` consists of, in order.
    pub fn lexemes(&self, range: Span) -> Vec<(Span, Lexeme)> {
        match &self.content {
            Content::Document(document) => document.lexemes(range),
            Content::Plain(text) => regex::lexemes(text, range),
        }
    }
}
