//! The text of one expression, in either syntax: a whole source, or the body of a definition.

use std::sync::Arc;

use super::parser::Document;
use super::token::Token;
use super::vocabulary::{NameId, NameRange, Vocabulary};
use super::{Expr, Interner, Lexeme, Syntax};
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
    Document(Document),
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
        match Document::refusal_of_bulk(text, syntax, vocabulary) {
            Some(refusal) => Passage::Refused(text.into(), refusal),
            None => Passage::Document(Document::new(
                text,
                syntax,
                vocabulary,
                definitions,
                interner,
            )),
        }
    }

    /// Says whether it could make the edit in place. If not, nothing has changed.
    pub fn edit(&mut self, edit: &Edit, definitions: &[Expr], interner: &mut Interner) -> bool {
        match self {
            Passage::Document(document) => document.edit(edit, definitions, interner),
            Passage::Refused(..) => false,
        }
    }

    /// Takes note that the `changed` names, which are sorted, stand for other expressions.
    pub fn rebind(&mut self, changed: &[NameId], definitions: &[Expr], interner: &mut Interner) {
        if let Passage::Document(document) = self {
            document.rebind(changed, definitions, interner);
        }
    }

    pub fn parse(
        &self,
        definitions: &[Expr],
        interner: &mut Interner,
    ) -> Result<Parsed, Diagnostic> {
        match self {
            Passage::Document(document) => Ok(Parsed {
                expr: document.expression(definitions, interner)?,
                warnings: document.warnings(),
            }),
            Passage::Refused(_, refusal) => Err(refusal.clone()),
        }
    }

    pub fn text(&self) -> String {
        match self {
            Passage::Document(document) => document.text(),
            Passage::Refused(text, _) => text.to_string(),
        }
    }

    pub fn names(&self) -> NameRange {
        match self {
            Passage::Document(document) => document.names(),
            Passage::Refused(..) => NameRange::default(),
        }
    }

    /// Where each name is used, in order.
    pub fn uses(&self) -> Vec<(Span, NameId)> {
        match self {
            Passage::Document(document) => document.uses(),
            Passage::Refused(..) => Vec::new(),
        }
    }

    /// Where each position was written. The use of a name counts as one position.
    pub fn origins(&self) -> Vec<Span> {
        match self {
            Passage::Document(document) => document.origins(),
            Passage::Refused(..) => Vec::new(),
        }
    }

    pub fn each_token(&self, visit: impl FnMut(Token)) {
        if let Passage::Document(document) = self {
            document.each_token(visit);
        }
    }

    pub fn lexemes(&self, range: Span) -> Vec<(Span, Lexeme)> {
        match self {
            Passage::Document(document) => document.lexemes(range),
            Passage::Refused(..) => Vec::new(),
        }
    }
}
