//! A text that stays parsed while it is edited.
//!
//! An edit makes a number of new expression nodes of the order of nesting depth plus log length.

use super::checks::Checks;
use super::fragment::{Fragment, Unmatched};
use super::lexer::Lexer;
use super::rope::{Rope, Summary};
use super::scans::{self, MOST_ATOMS, MOST_STACKED};
use super::token::{Offset, Operand, Token, TokenKind};
use crate::expr::{
    Expr, Interner, Label, Letter, Lexeme, MAX_NESTING, MAX_TEXT_BYTES, Operator, limits,
};
use crate::text::{Diagnostic, Edit, Span};

#[derive(Clone)]
pub struct Document {
    /// `None` for the empty text.
    rope: Option<Rope>,
    /// What `Σ` stands for.
    sigma: Option<Expr>,
}

/// Tokens in a chunk when it is cut. It may shrink to a quarter of that, and grow to double.
const CHUNK: usize = 16;
/// A text too long for so many chunks has longer ones, which keeps the rope small beside it.
const MOST_CHUNKS: usize = 1 << 16;

impl Document {
    pub fn new(text: &str, alphabet: &[Letter], interner: &mut Interner) -> Document {
        let letters = alphabet
            .iter()
            .map(|&letter| interner.label(Label::Letter(letter)))
            .collect();
        let sum = interner.sequence(Operator::Sum, letters);
        let mut document = Document {
            rope: None,
            sigma: (!alphabet.is_empty()).then(|| interner.group(sum)),
        };
        let chunks = document.lex(text, &[], usize::MAX, interner).0;
        document.rope = Rope::balanced(&chunks, interner);
        document
    }

    pub fn edit(&mut self, edit: &Edit, interner: &mut Interner) {
        let Some(rope) = self.rope.take() else {
            self.rope = Rope::balanced(
                &self.lex(&edit.insert, &[], usize::MAX, interner).0,
                interner,
            );
            return;
        };
        let length = rope.summary().chars;
        let deleted = Span::new(
            edit.at.min(length),
            edit.at.saturating_add(edit.delete).min(length),
        );
        let start = rope.first_to_read(deleted.start);
        let inserted_end = deleted.start - start + edit.insert.chars().count();
        // Lexing goes on until a token ends where an old chunk did; more context is rarely needed.
        for context in (0..).map(|doublings| (4 * CHUNK) << doublings) {
            let (text, cuts, is_rest) =
                edited_text(&rope, start, deleted, &edit.insert, deleted.end + context);
            let (chunks, end, examined) = self.lex(&text, &cuts, inserted_end, interner);
            if is_rest || examined <= cuts.last().copied().unwrap_or(0) {
                let replaced = Span::new(start, end - inserted_end + deleted.end);
                self.rope = rope.splice(replaced, Rope::balanced(&chunks, interner), interner);
                return;
            }
        }
    }

    pub fn expression(&self, interner: &mut Interner) -> Result<Expr, Diagnostic> {
        let nothing = Summary::default();
        let mut fragment = Fragment::default();
        if let Some(rope) = &self.rope {
            rope.append_to(&mut fragment, 0, interner);
        }
        let Summary { bytes, checks, .. } = self.rope.as_ref().map_or(&nothing, Rope::summary);
        if *bytes > MAX_TEXT_BYTES {
            return Err(limits::too_long());
        }
        checks.check_whole()?;
        if checks.deepest as usize > MAX_NESTING || fragment.is_abandoned {
            return Err(scans::nesting_mistake(self.lexer(&self.text())));
        }
        match fragment.finish(interner) {
            Err(Unmatched::Open(at)) => Err(scans::not_closed(at)),
            Err(Unmatched::Close(at)) => Err(scans::closes_nothing(at)),
            Ok(expr) if expr.measures().is_oversize() => {
                let sigma_size = self.sigma.as_ref().map_or(1, Expr::size);
                Err(limits::too_large(scans::oversize_span(
                    self.lexer(&self.text()),
                    sigma_size,
                )))
            }
            Ok(expr) => Ok(expr),
        }
    }

    /// Refuses, by a scan that allocates nothing, a text too large for its rope to fit in memory.
    pub fn refusal_of_bulk(text: &str, alphabet: &[Letter]) -> Option<Diagnostic> {
        let tokens = || Lexer::new(text, !alphabet.is_empty());
        if text.len() > MOST_ATOMS && scans::has_too_many_atoms(tokens()) {
            let sigma_size = (2 * alphabet.len() as u32).max(2) - 1;
            return Some(limits::too_large(scans::oversize_span(
                tokens(),
                sigma_size,
            )));
        }
        if text.len() > MOST_STACKED {
            return scans::stacking_mistake(tokens());
        }
        None
    }

    pub fn text(&self) -> String {
        self.chunks_from(0).map(|(_, text)| text).collect()
    }

    pub fn origins(&self) -> Vec<Span> {
        scans::origins(
            self.lexer(&self.text()),
            self.sigma.as_ref().map_or(0, Expr::width),
        )
    }

    pub fn lexemes(&self, range: Span) -> Vec<(Span, Lexeme)> {
        let mut chunks = self
            .chunks_from(range.start)
            .take_while(|(span, _)| span.start < range.end)
            .peekable();
        let start = chunks.peek().map_or(0, |(span, _)| span.start);
        let text: String = chunks.map(|(_, text)| text).collect();
        let mut lexemes = Vec::new();
        for token in self.lexer(&text) {
            let lexeme = match token.kind {
                TokenKind::Operand(Operand::Letter(_)) => Lexeme::Letter,
                TokenKind::Operand(_) => Lexeme::Constant,
                TokenKind::Open => Lexeme::Open,
                TokenKind::Close => Lexeme::Close,
                TokenKind::Union(_) | TokenKind::Product { .. } | TokenKind::StrayPostfix => {
                    Lexeme::Operator
                }
                TokenKind::Blank | TokenKind::Mistake(_) => continue,
            };
            lexemes.push((token.span.shifted(start), lexeme));
            if !token.postfix.is_empty() {
                lexemes.push((
                    Span::new(token.span.end, token.end.chars).shifted(start),
                    Lexeme::Operator,
                ));
            }
        }
        lexemes
    }

    fn chunks_from(&self, at: usize) -> impl Iterator<Item = (Span, &str)> {
        self.rope.iter().flat_map(move |rope| rope.chunks_from(at))
    }

    fn lexer<'a>(&self, text: &'a str) -> Lexer<'a> {
        Lexer::new(text, self.sigma.is_some())
    }

    /// Cuts `text` into chunks, at the old `cuts` where it can, and stops at the first of those from
    /// `until` on. Also gives where it stopped, and how many characters it read.
    fn lex(
        &self,
        text: &str,
        cuts: &[usize],
        until: usize,
        interner: &mut Interner,
    ) -> (Vec<Rope>, usize, usize) {
        let mut chunks = Vec::new();
        let chunk = CHUNK.max(text.len() / MOST_CHUNKS);
        let mut tokens: Vec<Token> = Vec::with_capacity(2 * chunk);
        let mut start = Offset::default();
        let mut end = 0;
        let mut examined = 0;
        let mut cut = |tokens: &mut Vec<Token>, count: usize| {
            chunks.push(self.chunk(text, start, &tokens[..count], interner));
            start = tokens[count - 1].end;
            tokens.drain(..count);
        };
        for token in self.lexer(text) {
            end = token.end.chars;
            examined = token.examined;
            tokens.push(token);
            let count = tokens.len();
            if count == 2 * chunk {
                cut(&mut tokens, chunk);
            }
            if count >= CHUNK / 4 && cuts.binary_search(&end).is_ok() {
                let count = tokens.len();
                cut(&mut tokens, count);
                if end >= until {
                    break;
                }
            }
        }
        if let count @ 1.. = tokens.len() {
            cut(&mut tokens, count);
        }
        (chunks, end, examined)
    }

    fn chunk(&self, text: &str, start: Offset, tokens: &[Token], interner: &mut Interner) -> Rope {
        let (mut summary, mut fragment) = (Summary::default(), Fragment::default());
        for token in tokens {
            summary
                .checks
                .append(&Checks::of(token), |at| at - start.chars);
            fragment.push(
                token,
                token.span.start - start.chars,
                self.sigma.as_ref(),
                interner,
            );
            summary.chars = token.end.chars - start.chars;
            summary.bytes = token.end.bytes - start.bytes;
            summary.examined = token.examined - start.chars;
        }
        summary.imbalance = fragment.imbalance();
        Rope::chunk(&text[start.bytes..][..summary.bytes], summary, fragment)
    }
}

/// The edited text from the chunk at `start` to the chunk at `until`, where the old chunks end in
/// it, and whether it runs to the end of the document.
fn edited_text(
    rope: &Rope,
    start: usize,
    deleted: Span,
    insert: &str,
    until: usize,
) -> (String, Vec<usize>, bool) {
    let (mut text, mut cuts) = (String::new(), Vec::new());
    for (span, chunk) in rope
        .chunks_from(start)
        .take_while(|(span, _)| span.start < deleted.start)
    {
        text.extend(chunk.chars().take(deleted.start - span.start));
        if span.end < deleted.start {
            cuts.push(span.end - start);
        }
    }
    text += insert;
    let inserted_end = deleted.start - start + insert.chars().count();
    for (span, chunk) in rope.chunks_from(deleted.end.saturating_sub(1).max(start)) {
        if span.start > until {
            return (text, cuts, false);
        }
        text.extend(chunk.chars().skip(deleted.end.saturating_sub(span.start)));
        cuts.push(span.end - deleted.end + inserted_end);
    }
    (text, cuts, true)
}
