//! A text with definitions, each parsed as a document of its own.
//!
//! After an edit the text is outlined again, which is a scan for line ends. While the names stay
//! the same, only the body that changed is edited, and only the uses of its name are read again.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::outline::{self, Section};
use super::parser::{Document, Parsed};
use super::unicode::plain;
use super::vocabulary::{NameId, NameRange, Vocabulary};
use super::{Expr, Interner, Lexeme, MAX_DEFINITIONS, MAX_SIZE, Syntax, limits};
use crate::text::{Diagnostic, Edit, Span};

pub struct Definitions {
    text: String,
    /// The definitions in order, and then the expression if there is one.
    statements: Vec<Statement>,
    vocabulary: Arc<Vocabulary>,
    /// Found before any body's own error.
    refusal: Option<Diagnostic>,
}

/// A definition, or without a name the expression itself.
struct Statement {
    name: Option<Name>,
    /// Where the body is in the text: its bytes, and its first character.
    bytes: Range<usize>,
    start: usize,
    body: Body,
}

/// Spans are counted from the start of the body.
#[derive(Clone)]
struct Body {
    document: Document,
    names: NameRange,
    parsed: Result<Parsed, Diagnostic>,
    /// What the uses stand for. While the body has an error, this stays as it was.
    expr: Expr,
}

/// Where a position comes from.
#[derive(Clone, Copy)]
pub struct Origin {
    /// For the use of a name, this lies in its definition.
    pub span: Span,
    /// The index of the position that a repeat has copied this one from, or else its own.
    pub particle: usize,
}

/// Further warnings would repeat these.
const MOST_WARNINGS: usize = 20;

impl Definitions {
    /// `None` unless the text has definitions, and some other line uses one. `old` is the text
    /// before an edit.
    pub fn new(
        text: &str,
        syntax: Syntax,
        alphabet: &Vocabulary,
        old: Option<&Definitions>,
        interner: &mut Interner,
    ) -> Option<Definitions> {
        let sections = Vec::from_iter(outline::sections(text, syntax).take(MAX_DEFINITIONS + 2));
        if sections.len() < 2 || Document::refusal_of_bulk(text, syntax, alphabet).is_some() {
            return None;
        }
        let placed = place(text, &sections);
        let names = placed
            .iter()
            .map(|(name, _)| name.as_ref().map(|name| name.0.as_str()));
        let old = old.filter(|old| old.refusal.is_none() && old.names().eq(names.clone()));
        let vocabulary = match old {
            Some(old) => old.vocabulary.clone(),
            None => Arc::new(alphabet.with_names(names.flatten())),
        };
        let mut new = Definitions {
            text: text.into(),
            statements: Vec::new(),
            vocabulary,
            refusal: None,
        };
        let mut exprs = Vec::new();
        let mut changed = Vec::new();
        let epoch = interner.epoch();
        for (id, (section, (name, start))) in sections.iter().zip(placed).enumerate() {
            let text = &text[section.body.clone()];
            let is_last = id + 1 == sections.len();
            let body = match old {
                Some(old) => {
                    let body = old.updated_body(id, text, syntax, &exprs, &changed, interner);
                    if body.expr != old.statements[id].body.expr {
                        changed.push(id);
                    }
                    body
                }
                None => {
                    let document = Document::new(text, syntax, &new.vocabulary, &exprs, interner);
                    Body::new(document, &exprs, interner.empty(), interner)
                }
            };
            exprs.push(body.expr.clone());
            let here = Span::new(start, start + 1);
            if id == MAX_DEFINITIONS && name.is_some() {
                new.refusal = Some(limits::too_many_definitions(here));
            } else if !is_last && interner.made_since(epoch) > u64::from(MAX_SIZE / 2) {
                // Each body is within the size limit, but together they would fill the memory.
                new.refusal = Some(limits::too_large(here));
            }
            new.statements.push(Statement {
                name,
                bytes: section.body.clone(),
                start,
                body,
            });
            if new.refusal.is_some() {
                return Some(new);
            }
        }
        new.has_use().then_some(new)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The expression after the definitions, or else the last of them.
    pub fn parse(&self) -> Result<Parsed, Diagnostic> {
        if let Some(refusal) = &self.refusal {
            return Err(refusal.clone());
        }
        for (id, statement) in self.statements.iter().enumerate() {
            self.check_order(id, statement)?;
        }
        let mut warnings = Vec::new();
        for statement in &self.statements {
            let parsed = statement
                .body
                .parsed
                .as_ref()
                .map_err(|error| error.clone().shifted(statement.start))?;
            let own = parsed.warnings.iter().take(MOST_WARNINGS - warnings.len());
            warnings.extend(own.map(|warning| warning.clone().shifted(statement.start)));
        }
        let expr = self.statements[self.statements.len() - 1].body.expr.clone();
        Ok(Parsed { expr, warnings })
    }

    /// One for each position, in order.
    pub fn origins(&self) -> Vec<Origin> {
        let mut origins: Vec<Origin> = Vec::new();
        // Where the positions of each definition were first written out, to be copied from there.
        let mut expanded: Vec<Option<Range<usize>>> = vec![None; self.statements.len()];
        // For each leaf, by its place in the text, the index of its first position.
        let mut firsts = FxHashMap::default();
        let last = self.statements.len() - 1;
        let mut stack = vec![(last, 0, self.statements[last].leaves().into_iter())];
        while let Some((id, start, leaves)) = stack.last_mut() {
            let Some((span, name)) = leaves.next() else {
                expanded[*id] = Some(*start..origins.len());
                stack.pop();
                continue;
            };
            let first = *firsts.entry(span.start).or_insert(origins.len());
            let Some(name) = name else {
                origins.push(Origin {
                    span,
                    particle: first,
                });
                continue;
            };
            let Some(positions) = expanded[name].clone() else {
                stack.push((
                    name,
                    origins.len(),
                    self.statements[name].leaves().into_iter(),
                ));
                continue;
            };
            for index in positions.clone() {
                let mut origin = origins[index];
                origin.particle = first + origin.particle - positions.start;
                origins.push(origin);
            }
        }
        origins
    }

    /// Each body, with the place where it starts.
    pub fn documents(&self) -> Vec<(&Document, usize)> {
        Vec::from_iter(
            self.statements
                .iter()
                .map(|it| (&it.body.document, it.start)),
        )
    }

    pub fn lexemes(&self, range: Span) -> Vec<(Span, Lexeme)> {
        let mut lexemes = Vec::new();
        let first = self
            .statements
            .partition_point(|statement| statement.start <= range.start);
        for statement in &self.statements[first.saturating_sub(1)..] {
            if let Some((_, name)) = statement.name {
                lexemes.push((name, Lexeme::Constant));
            }
            if statement.start >= range.end {
                break;
            }
            let within = Span::new(
                range.start.saturating_sub(statement.start),
                range.end - statement.start,
            );
            for (span, lexeme) in statement.body.document.lexemes(within) {
                lexemes.push((span.shifted(statement.start), lexeme));
            }
        }
        lexemes
    }

    fn names(&self) -> impl Iterator<Item = Option<&str>> {
        self.statements
            .iter()
            .map(|statement| statement.name.as_ref().map(|name| name.0.as_str()))
    }

    /// The body of statement `id` once it reads `text`, and the `changed` names stand for `exprs`.
    fn updated_body(
        &self,
        id: NameId,
        text: &str,
        syntax: Syntax,
        exprs: &[Expr],
        changed: &[NameId],
        interner: &mut Interner,
    ) -> Body {
        let old = &self.statements[id];
        let edit = Edit::between(&self.text[old.bytes.clone()], text);
        if edit.is_none() && !old.body.names.meets(changed) {
            return old.body.clone();
        }
        let mut document = old.body.document.clone();
        document.rebind(changed, exprs, interner);
        if let Some(edit) = edit
            && !document.edit(&edit, exprs, interner)
        {
            document = Document::new(text, syntax, &self.vocabulary, exprs, interner);
        }

        Body::new(document, exprs, old.body.expr.clone(), interner)
    }

    fn has_use(&self) -> bool {
        let uses_another = |(id, statement): (usize, &Statement)| {
            statement
                .body
                .names
                .0
                .is_some_and(|names| names != (id, id))
        };
        self.statements.iter().enumerate().any(uses_another)
    }

    /// A definition must have a new name, and use only those above it.
    fn check_order(&self, id: NameId, statement: &Statement) -> Result<(), Diagnostic> {
        if statement
            .body
            .names
            .0
            .is_some_and(|(_, greatest)| greatest >= id)
        {
            let early = statement
                .body
                .document
                .uses()
                .into_iter()
                .find(|&(_, name)| name >= id);
            let (span, name) = early.unwrap_or_default();
            let name = self.names().nth(name).flatten().unwrap_or_default();
            let message = format!(
                "`{name}` is used before its definition is complete, so this is a grammar, and only a \
                 right-linear one can be read: define each name above its uses, or put it last in its term"
            );
            return Err(Diagnostic::new(span.shifted(statement.start), message));
        }
        if let Some((name, span)) = &statement.name
            && self.vocabulary.id_of(name) != Some(id)
        {
            let message =
                format!("`{name}` is defined twice: write one definition, as the union of the two");
            return Err(Diagnostic::new(*span, message));
        }
        Ok(())
    }
}

impl Body {
    fn new(document: Document, exprs: &[Expr], last_good: Expr, interner: &mut Interner) -> Body {
        let parsed = document.parse(exprs, interner);
        let expr = match &parsed {
            Ok(parsed) => parsed.expr.clone(),
            Err(_) => last_good,
        };
        Body {
            names: document.names(),
            document,
            parsed,
            expr,
        }
    }
}

impl Statement {
    /// Where each position or use of a name was written, and for a use the name.
    fn leaves(&self) -> Vec<(Span, Option<NameId>)> {
        let uses = self.body.document.uses();
        let leaf = |span: Span| {
            let index = uses.binary_search_by_key(&span.start, |(used, _)| used.start);
            (
                span.shifted(self.start),
                index.ok().map(|index| uses[index].1),
            )
        };
        self.body.document.origins().into_iter().map(leaf).collect()
    }
}

/// A name, and where it stands in its heading.
type Name = (String, Span);

/// For each section, its name and the start of its body, counted in characters.
fn place(text: &str, sections: &[Section]) -> Vec<(Option<Name>, usize)> {
    let mut counted_bytes = 0;
    let mut chars = 0;
    let mut chars_before = |byte: usize| {
        chars += text[counted_bytes..byte].chars().count();
        counted_bytes = byte;
        chars
    };
    let mut placed = Vec::new();
    for section in sections {
        let name = section.heading.as_ref().map(|heading| {
            let span = Span::new(
                chars_before(heading.name.start),
                chars_before(heading.name.end),
            );
            (
                text[heading.name.clone()].chars().map(plain).collect(),
                span,
            )
        });
        placed.push((name, chars_before(section.body.start)));
    }
    placed
}
