//! The text of one expression, which stays parsed while it is edited: a whole source, or the body of
//! a definition.
//!
//! An edit makes a number of new expression nodes of the order of nesting depth plus log length.

use std::sync::Arc;

use super::fragment::{Fragment, Unmatched};
use super::lexer::{Context, Lexer};
use super::rope::{Rope, TextSummary};
use super::scope::Scope;
use super::{chunks, scans, warnings};
use crate::expr::limits::{self, MAX_COST};
use crate::expr::token::{ERROR, Operand, Token, TokenKind};
use crate::expr::vocabulary::{NameId, NameRange, Vocabulary};
use crate::expr::{
    Expr, Interner, Lexeme, MAX_NESTING, MAX_STACKED, MAX_TEXT_BYTES, Syntax, regex, textbook,
};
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
pub struct Document {
    /// `None` for the empty text, and for one that is refused.
    rope: Option<Rope>,
    /// A text that is too large to parse, with its error.
    refused: Option<Arc<(String, Diagnostic)>>,
    /// The lexer's state at the start of the text.
    start: Context,
    vocabulary: Arc<Vocabulary>,
}

impl Document {
    pub fn new(
        text: &str,
        syntax: Syntax,
        vocabulary: &Arc<Vocabulary>,
        definitions: &[Expr],
        interner: &mut Interner,
    ) -> Document {
        if let Some(refusal) = Document::refusal_of_bulk(text, syntax, vocabulary) {
            return Document {
                rope: None,
                refused: Some(Arc::new((text.into(), refusal))),
                start: start_of(syntax),
                vocabulary: vocabulary.clone(),
            };
        }
        let mut read = |start| {
            let scope = Scope {
                start: &start,
                vocabulary,
                definitions,
            };
            Document {
                rope: chunks::rope_of(text, scope, interner),
                refused: None,
                start,
                vocabulary: vocabulary.clone(),
            }
        };
        let document = read(start_of(syntax));
        // The second reading is with flat classes, as in PCRE, and counts if its parentheses match.
        if document.may_have_swallowed_parenthesis() {
            let flat = read(Context::Regex(regex::Context::flat()));
            if flat.summary().imbalance.total() == 0 {
                return flat;
            }
        }
        document
    }

    /// Returns `false`, having changed nothing, if the edited text must be read afresh.
    pub fn edit(&mut self, edit: &Edit, definitions: &[Expr], interner: &mut Interner) -> bool {
        let is_second_reading = self.start == Context::Regex(regex::Context::flat());
        // Tokens past the limit on cost are not built, and a long text needs `refusal_of_bulk`.
        let is_bulky = self.refused.is_some() || edit.insert.len() > MAX_STACKED;
        if is_second_reading || is_bulky || self.summary().cost > MAX_COST {
            return false;
        }
        let scope = self.scope(definitions);
        let rope = match &self.rope {
            Some(rope) => chunks::edited(rope, edit, scope, interner),
            None => chunks::rope_of(&edit.insert, scope, interner),
        };
        let edited = Document {
            rope,
            ..self.clone()
        };
        if edited.summary().cost > MAX_COST || edited.may_have_swallowed_parenthesis() {
            return false;
        }
        *self = edited;
        true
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

    pub fn parse(
        &self,
        definitions: &[Expr],
        interner: &mut Interner,
    ) -> Result<Parsed, Diagnostic> {
        if let Some((_, refusal)) = self.refused.as_deref() {
            return Err(refusal.clone());
        }
        Ok(Parsed {
            expr: self.expression(definitions, interner)?,
            warnings: self.warnings(),
        })
    }

    fn expression(
        &self,
        definitions: &[Expr],
        interner: &mut Interner,
    ) -> Result<Expr, Diagnostic> {
        let scope = self.scope(definitions);
        let summary = self.summary();
        if summary.bytes > MAX_TEXT_BYTES {
            return Err(limits::too_long());
        }
        if summary.cost > MAX_COST {
            return Err(limits::too_costly(scans::costly_span(
                scope.lexer(&self.text()),
            )));
        }
        let mut fragment = Fragment::default();
        let mut end = self.start.clone();
        if let Some(rope) = &self.rope {
            if let Some(error) = warnings::first_diagnostic(rope, ERROR, scope) {
                return Err(error);
            }
            rope.append_to(&mut fragment, 0, interner);
            end = chunks::context_at(rope, summary.chars, scope);
        }
        let brackets = match end {
            Context::Textbook(end) => {
                end.check_formula(|| self.text())?;
                summary.checks.check_whole()?;
                end
            }
            Context::Regex(_) => textbook::Context::default(),
        };
        if summary.checks.deepest as usize > MAX_NESTING || fragment.is_abandoned {
            return Err(scans::nesting_mistake(scope.lexer(&self.text())));
        }
        match fragment.finish(interner) {
            Err(Unmatched::Open(at)) => Err(brackets.not_closed(at)),
            Err(Unmatched::Close(at)) => Err(textbook::closes_nothing(at)),
            Ok(expr) if expr.measures().is_oversize() => Err(limits::too_large(
                scans::oversize_span(scope.lexer(&self.text()), scope),
            )),
            Ok(expr) => Ok(expr),
        }
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        let Some(rope) = &self.rope else {
            return Vec::new();
        };
        let mut warnings = Vec::from_iter(warnings::warnings(rope, self.scope(&[])));
        warnings.extend(rope.summary().checks.plus_beside_cup());
        let is_delimited = self
            .pieces()
            .next()
            .is_some_and(|start| regex::DELIMITERS.iter().any(|sign| start.starts_with(sign)));
        if matches!(self.start, Context::Regex(_)) && is_delimited {
            warnings.extend(regex::delimiters(&self.text(), &self.vocabulary));
        }
        warnings.sort_by_key(|warning| warning.span.start);
        // What lies within a comment, say, needs no warning of its own.
        warnings.dedup_by(|later, earlier| later.span.start < earlier.span.end);
        warnings
    }

    pub fn cure_everywhere(&self, warning: Span) -> Option<Edit> {
        warnings::cure_everywhere(self.rope.as_ref()?, warning, self.scope(&[]))
    }

    /// Refuses a text too large for its rope to fit in memory.
    pub fn refusal_of_bulk(
        text: &str,
        syntax: Syntax,
        vocabulary: &Vocabulary,
    ) -> Option<Diagnostic> {
        if text.len() > MAX_TEXT_BYTES {
            return Some(limits::too_long());
        }
        scans::bulk_mistake(
            text,
            Scope {
                start: &start_of(syntax),
                vocabulary,
                definitions: &[],
            },
        )
    }

    /// The text in pieces, from its start. A refused text has none.
    pub fn pieces(&self) -> impl Iterator<Item = &str> {
        let chunks = self.rope.iter().flat_map(|rope| rope.chunks_from(0));
        chunks.map(|(_, chunk)| &*chunk.text)
    }

    pub fn text(&self) -> String {
        match self.refused.as_deref() {
            Some((text, _)) => text.clone(),
            None => self.pieces().collect(),
        }
    }

    pub fn names(&self) -> NameRange {
        self.summary().names
    }

    /// Where each name is used, in order.
    pub fn uses(&self) -> Vec<(Span, NameId)> {
        let mut uses = Vec::new();
        if self.names().0.is_some() {
            self.each_token(|token| {
                if let TokenKind::Operand(Operand::Name(name)) = token.kind {
                    uses.push((token.span, name));
                }
            });
        }
        uses
    }

    pub fn each_token(&self, visit: impl FnMut(Token)) {
        let text = String::from_iter(self.pieces());
        self.scope(&[]).lexer(&text).for_each(visit);
    }

    /// Where each position was written. The use of a name counts as one position.
    pub fn origins(&self) -> Vec<Span> {
        let sigma_width = self.vocabulary.sigma().map_or(0, Expr::width);
        let text = String::from_iter(self.pieces());
        scans::origins(self.scope(&[]).lexer(&text), sigma_width)
    }

    /// The number of letters and classes, if each of them is one position.
    pub fn plain_letter_count(&self) -> Option<usize> {
        let summary = self.summary();
        (self.refused.is_none() && !summary.has_copies).then_some(summary.letters)
    }

    /// The letters and classes in and around `range`, after the number of those before them.
    pub fn letters_around(&self, range: Span) -> (usize, Vec<Span>) {
        let mut spans = Vec::new();
        self.visit_tokens(range, |token, start| {
            if let TokenKind::Operand(Operand::Letter(_) | Operand::Class) = token.kind {
                spans.push(token.span.shifted(start));
            }
        });
        let before = self
            .rope
            .as_ref()
            .map_or(0, |rope| rope.letters_before(range.start));
        (before, spans)
    }

    pub fn lexemes(&self, range: Span) -> Vec<(Span, Lexeme)> {
        let mut lexemes = Vec::new();
        self.visit_tokens(range, |token, start| {
            let lexeme = match token.kind {
                TokenKind::Operand(Operand::Letter(_)) => Lexeme::Letter,
                TokenKind::Operand(Operand::Anchor(_)) | TokenKind::Flags => Lexeme::Operator,
                TokenKind::Operand(_) => Lexeme::Constant,
                TokenKind::Open => Lexeme::Open,
                TokenKind::Close => Lexeme::Close,
                TokenKind::Union(_)
                | TokenKind::Binary(_)
                | TokenKind::Not
                | TokenKind::Product { .. }
                | TokenKind::StrayPostfix => Lexeme::Operator,
                TokenKind::Blank | TokenKind::Mistake(_) => return,
            };
            lexemes.push((token.span.shifted(start), lexeme));
            if !token.postfix.is_empty() && token.span.end < token.end.chars {
                lexemes.push((token.postfix_span().shifted(start), Lexeme::Operator));
            }
        });
        lexemes
    }

    /// Lexes from the chunk in which `range` starts to the end of `range`. Each token comes with the
    /// start of that chunk, from which its spans count.
    fn visit_tokens(&self, range: Span, mut visit: impl FnMut(Token, usize)) {
        let Some(rope) = &self.rope else { return };
        let Some((Span { start, .. }, _)) = rope.chunks_from(range.start).next() else {
            return;
        };
        let text = chunks::text_to_lex(rope, Span::new(start, range.end));
        let context = chunks::context_at(rope, start, self.scope(&[]));
        let tokens = Lexer::new(&text, &self.vocabulary, context);
        for token in tokens.take_while(|token| start + token.span.start < range.end) {
            visit(token, start);
        }
    }

    /// A class that nests, as Rust reads it, runs on past the `)` in `([^[]*)]]`.
    fn may_have_swallowed_parenthesis(&self) -> bool {
        let summary = self.summary();
        matches!(self.start, Context::Regex(_))
            && summary.imbalance.total() > 0
            && summary.suspicions & 1 << regex::Suspicion::Class as u8 != 0
    }

    fn summary(&self) -> TextSummary {
        self.rope
            .as_ref()
            .map(|rope| *rope.summary())
            .unwrap_or_default()
    }

    fn scope<'a>(&'a self, definitions: &'a [Expr]) -> Scope<'a> {
        Scope {
            start: &self.start,
            vocabulary: &self.vocabulary,
            definitions,
        }
    }
}

fn start_of(syntax: Syntax) -> Context {
    if syntax == Syntax::Regex {
        Context::Regex(regex::Context::default())
    } else {
        Context::Textbook(textbook::Context::default())
    }
}
