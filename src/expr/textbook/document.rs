//! A text that stays parsed while it is edited.
//!
//! An edit makes a number of new expression nodes of the order of nesting depth plus log length.

use std::sync::Arc;

use super::context::Formula;
use super::fragment::{Fragment, Unmatched};
use super::lexer::Lexer;
use super::rope::Rope;
use super::scans::{self, MOST_ATOMS};
use super::scope::Scope;
use super::token::{Operand, TokenKind};
use super::{chunks, mistakes, warnings};
use crate::expr::vocabulary::{NameId, NameRange, Vocabulary};
use crate::expr::{Expr, Interner, Lexeme, MAX_NESTING, MAX_STACKED, MAX_TEXT_BYTES, limits};
use crate::text::{Diagnostic, Edit, Span};

/// Its methods take `definitions`, the expressions that the vocabulary's names stand for.
#[derive(Clone)]
pub struct Document {
    /// `None` for the empty text.
    rope: Option<Rope>,
    vocabulary: Arc<Vocabulary>,
}

impl Document {
    pub fn new(
        text: &str,
        vocabulary: Arc<Vocabulary>,
        definitions: &[Expr],
        interner: &mut Interner,
    ) -> Document {
        let scope = Scope {
            vocabulary: &vocabulary,
            definitions,
        };
        Document {
            rope: chunks::rope_of(text, scope, interner),
            vocabulary,
        }
    }

    pub fn edit(&mut self, edit: &Edit, definitions: &[Expr], interner: &mut Interner) {
        let scope = self.scope(definitions);
        self.rope = match &self.rope {
            Some(rope) => chunks::edited(rope, edit, scope, interner),
            None => chunks::rope_of(&edit.insert, scope, interner),
        };
    }

    /// Reads the uses of the `changed` names again, which are sorted.
    pub fn rebind(&mut self, changed: &[NameId], definitions: &[Expr], interner: &mut Interner) {
        if let Some(rope) = &self.rope {
            self.rope = Some(chunks::rebound(
                rope,
                changed,
                self.scope(definitions),
                interner,
            ));
        }
    }

    pub fn expression(
        &self,
        definitions: &[Expr],
        interner: &mut Interner,
    ) -> Result<Expr, Diagnostic> {
        let Some(rope) = &self.rope else {
            return Err(mistakes::EMPTY_TEXT.at(Span::default()));
        };
        let summary = rope.summary();
        if summary.bytes > MAX_TEXT_BYTES {
            return Err(limits::too_long());
        }
        let end = chunks::context_at(rope, summary.chars);
        if let Formula::Open(_) = end.formula {
            return Err(scans::open_formula(&self.text()));
        }
        summary.checks.check_whole()?;
        let mut fragment = Fragment::default();
        rope.append_to(&mut fragment, 0, interner);
        if summary.checks.deepest as usize > MAX_NESTING || fragment.is_abandoned {
            return Err(scans::nesting_mistake(self.lexer(&self.text())));
        }
        match fragment.finish(interner) {
            Err(Unmatched::Open(at)) => Err(scans::not_closed(at, &end)),
            Err(Unmatched::Close(at)) => Err(scans::closes_nothing(at)),
            Ok(expr) if expr.measures().is_oversize() => {
                let span = scans::oversize_span(self.lexer(&self.text()), self.scope(definitions));
                Err(limits::too_large(span))
            }
            Ok(expr) => Ok(expr),
        }
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        match &self.rope {
            Some(rope) => warnings::warnings(rope, &self.vocabulary),
            None => Vec::new(),
        }
    }

    /// Refuses, by a scan that keeps nothing, a text too large for its rope to fit in memory.
    pub fn refusal_of_bulk(text: &str, vocabulary: &Vocabulary) -> Option<Diagnostic> {
        let tokens = || Lexer::new(text, vocabulary);
        if text.len() > MOST_ATOMS && scans::has_too_many_atoms(tokens()) {
            let scope = Scope {
                vocabulary,
                definitions: &[],
            };
            return Some(limits::too_large(scans::oversize_span(tokens(), scope)));
        }
        if text.len() > MAX_STACKED {
            return scans::stacking_mistake(tokens());
        }
        None
    }

    /// The text in pieces, from its start.
    pub fn pieces(&self) -> impl Iterator<Item = &str> {
        let chunks = self.rope.iter().flat_map(|rope| rope.chunks_from(0));
        chunks.map(|(_, chunk)| &*chunk.text)
    }

    pub fn text(&self) -> String {
        self.pieces().collect()
    }

    pub fn names(&self) -> NameRange {
        self.rope
            .as_ref()
            .map(|rope| rope.summary().names)
            .unwrap_or_default()
    }

    pub fn uses(&self) -> Vec<(Span, NameId)> {
        scans::uses(self.lexer(&self.text()))
    }

    pub fn origins(&self) -> Vec<Span> {
        let sigma_width = self.vocabulary.sigma().map_or(0, Expr::width);
        scans::origins(self.lexer(&self.text()), sigma_width)
    }

    pub fn lexemes(&self, range: Span) -> Vec<(Span, Lexeme)> {
        let mut lexemes = Vec::new();
        let Some(rope) = &self.rope else {
            return lexemes;
        };
        let Some((first_chunk, _)) = rope.chunks_from(range.start).next() else {
            return lexemes;
        };
        let start = first_chunk.start;
        let text = chunks::text_to_lex(rope, Span::new(start, range.end));
        let tokens = Lexer::resume(&text, &self.vocabulary, chunks::context_at(rope, start));
        for token in tokens.take_while(|token| start + token.span.start < range.end) {
            let lexeme = match token.kind {
                TokenKind::Operand(Operand::Letter(_)) => Lexeme::Letter,
                TokenKind::Operand(_) => Lexeme::Constant,
                TokenKind::Open => Lexeme::Open,
                TokenKind::Close => Lexeme::Close,
                TokenKind::Union(_)
                | TokenKind::Binary(_)
                | TokenKind::Not
                | TokenKind::Product { .. }
                | TokenKind::StrayPostfix => Lexeme::Operator,
                TokenKind::Blank | TokenKind::Mistake(_) => continue,
            };
            lexemes.push((token.span.shifted(start), lexeme));
            if !token.postfix.is_empty() && token.span.end < token.end.chars {
                let operators = Span::new(token.span.end, token.end.chars);
                lexemes.push((operators.shifted(start), Lexeme::Operator));
            }
        }
        lexemes
    }

    fn scope<'a>(&'a self, definitions: &'a [Expr]) -> Scope<'a> {
        Scope {
            vocabulary: &self.vocabulary,
            definitions,
        }
    }

    fn lexer<'a>(&'a self, text: &'a str) -> Lexer<'a> {
        Lexer::new(text, &self.vocabulary)
    }
}
