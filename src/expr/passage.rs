//! The text of one expression, in either syntax: a whole source, or the body of a definition.

use std::sync::Arc;

use super::textbook::Document;
use super::vocabulary::{NameId, NameRange, Vocabulary};
use super::{Expr, Interner, Lexeme, MAX_SIZE, MAX_TEXT_BYTES, Syntax, limits, regex};
use crate::text::{Diagnostic, Edit, Span};

/// What a text without errors says.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub expr: Expr,
    /// In the order of the text, and only the first of each kind.
    pub warnings: Vec<Diagnostic>,
}

/// Its methods take `definitions`, the expressions that the vocabulary's names stand for.
#[derive(Clone)]
pub enum Passage {
    /// Parsed as it is edited.
    Textbook(Document),
    /// Parsed afresh.
    Regex(Arc<str>, Arc<Vocabulary>),
    /// Too large to parse.
    Refused(Arc<str>, Diagnostic),
}

impl Passage {
    pub fn new(
        text: &str,
        syntax: Syntax,
        vocabulary: &Arc<Vocabulary>,
        definitions: &[Expr],
        interner: &mut Interner,
    ) -> Passage {
        if let Some(refusal) = Passage::refusal(text, syntax, vocabulary) {
            return Passage::Refused(text.into(), refusal);
        }
        if syntax == Syntax::Regex {
            Passage::Regex(text.into(), vocabulary.clone())
        } else {
            Passage::Textbook(Document::new(
                text,
                vocabulary.clone(),
                definitions,
                interner,
            ))
        }
    }

    /// Why the text is too large to be kept parsed, if it is.
    pub fn refusal(text: &str, syntax: Syntax, vocabulary: &Vocabulary) -> Option<Diagnostic> {
        if text.len() > MAX_TEXT_BYTES {
            Some(limits::too_long())
        } else if syntax == Syntax::Regex {
            None
        } else {
            Document::refusal_of_bulk(text, vocabulary)
        }
    }

    /// Says whether it could make the edit in place. If not, nothing has changed.
    pub fn edit(&mut self, edit: &Edit, definitions: &[Expr], interner: &mut Interner) -> bool {
        match self {
            Passage::Textbook(document) if edit.insert.len() <= MAX_SIZE as usize / 2 => {
                document.edit(edit, definitions, interner);
                true
            }
            _ => false,
        }
    }

    /// Takes note that the `changed` names, which are sorted, stand for other expressions.
    pub fn rebind(&mut self, changed: &[NameId], definitions: &[Expr], interner: &mut Interner) {
        if let Passage::Textbook(document) = self {
            document.rebind(changed, definitions, interner);
        }
    }

    pub fn parse(
        &self,
        definitions: &[Expr],

        interner: &mut Interner,
    ) -> Result<Parsed, Diagnostic> {
        let (expr, warnings) = match self {
            Passage::Textbook(document) => (
                document.expression(definitions, interner)?,
                document.warnings(),
            ),
            Passage::Regex(text, vocabulary) => {
                regex::parse(text, vocabulary, definitions, interner)?
            }
            Passage::Refused(_, refusal) => return Err(refusal.clone()),
        };
        Ok(Parsed { expr, warnings })
    }

    pub fn text(&self) -> String {
        match self {
            Passage::Textbook(document) => document.text(),
            Passage::Regex(text, _) | Passage::Refused(text, _) => text.to_string(),
        }
    }

    pub fn names(&self) -> NameRange {
        match self {
            Passage::Textbook(document) => document.names(),
            _ => self
                .uses()
                .into_iter()
                .map(|(_, name)| NameRange::of(name))
                .fold(NameRange::default(), NameRange::union),
        }
    }

    /// Where each name is used, in order.
    pub fn uses(&self) -> Vec<(Span, NameId)> {
        match self {
            Passage::Textbook(document) => document.uses(),
            Passage::Regex(text, vocabulary) => regex::uses(text, vocabulary),
            Passage::Refused(..) => Vec::new(),
        }
    }

    /// Where each position was written. The use of a name counts as one position.
    pub fn origins(&self) -> Vec<Span> {
        match self {
            Passage::Textbook(document) => document.origins(),
            Passage::Regex(text, vocabulary) => regex::origins(text, vocabulary),
            Passage::Refused(..) => Vec::new(),
        }
    }

    pub fn lexemes(&self, range: Span) -> Vec<(Span, Lexeme)> {
        match self {
            Passage::Textbook(document) => document.lexemes(range),
            Passage::Regex(text, vocabulary) => regex::lexemes(text, vocabulary, range),
            Passage::Refused(..) => Vec::new(),
        }
    }
}
