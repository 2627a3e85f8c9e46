//! Lexes text into the chunks of a rope: all of it, or as little as an edit allows.

use super::fragment::Fragment;
use super::lexer::{Context, Lexer};
use super::rope::{Chunk, Rope, TextSummary};
use super::scope::Scope;
use crate::expr::Interner;
use crate::expr::textbook::Checks;
use crate::expr::token::{Offset, Operand, Token, TokenKind};
use crate::expr::vocabulary::{NameId, NameRange};
use crate::text::{Edit, Span};

/// Tokens in a chunk when it is cut. It may shrink to a quarter of that, and grow to double.
const CHUNK: usize = 16;
/// A very long text gets longer chunks instead of more than these, which bounds the rope's memory.
const MOST_CHUNKS: usize = 1 << 14;

/// The part of an edited text that is lexed again.
struct Window<'a> {
    text: String,
    /// Where the old chunks end in it, each with the state there.
    cuts: Vec<(usize, &'a Context)>,
    inserted_end: usize,
    /// Whether it runs to the end of the document.
    is_rest: bool,
}

/// `None` for the empty text.
pub fn rope_of(text: &str, scope: Scope, interner: &mut Interner) -> Option<Rope> {
    let lexed = lex(text, scope.start.clone(), &[], 0, scope, interner);
    Rope::balanced(&lexed.chunks, interner)
}

pub fn edited(rope: &Rope, edit: &Edit, scope: Scope, interner: &mut Interner) -> Option<Rope> {
    let length = rope.summary().chars;
    let deleted = Span::new(
        edit.at.min(length),
        edit.at.saturating_add(edit.delete).min(length),
    );
    let start = rope.first_to_read(deleted.start);
    // Lexing goes on until it is in step with the old chunks, which rarely takes more than one.
    let mut reach = 4 * CHUNK;
    loop {
        let Window {
            text,
            cuts,
            inserted_end,
            is_rest,
        } = window(rope, start, deleted, &edit.insert, deleted.end + reach);
        let lexed = lex(
            &text,
            context_at(rope, start, scope),
            &cuts,
            inserted_end,
            scope,
            interner,
        );
        let text_end = cuts.last().map_or(0, |cut| cut.0);
        if is_rest || (lexed.is_in_step && lexed.examined <= text_end) {
            let replaced = Span::new(start, lexed.end - inserted_end + deleted.end);
            return rope.splice(replaced, Rope::balanced(&lexed.chunks, interner), interner);
        }
        reach *= 4;
    }
}

/// The rope with the present expressions of the `changed` names, which are sorted.
pub fn rebound(rope: &Rope, changed: &[NameId], scope: Scope, interner: &mut Interner) -> Rope {
    let remake = |span: Span, interner: &mut Interner| {
        let text = text_to_lex(rope, span);
        let mut lexer = Lexer::new(&text, scope.vocabulary, context_at(rope, span.start, scope));
        let mut tokens = Vec::new();
        for token in &mut lexer {
            let is_last = span.start + token.end.chars == span.end;
            tokens.push(token);
            if is_last {
                break;
            }
        }
        leaf(
            &text,
            Offset::default(),
            &tokens,
            lexer.context(),
            scope,
            interner,
        )
    };
    rope.remade(
        0,
        &|summary| summary.names.meets(changed),
        &remake,
        interner,
    )
}

/// The lexer's state at the start of a chunk, or at the end of the text.
pub fn context_at(rope: &Rope, at: usize, scope: Scope) -> Context {
    let before = at
        .checked_sub(1)
        .and_then(|last| rope.chunks_from(last).next());
    before
        .map_or(scope.start, |(_, chunk)| &chunk.context)
        .clone()
}

/// The text from the chunk that starts `span`, as far as the tokens in `span` have looked.
pub fn text_to_lex(rope: &Rope, span: Span) -> String {
    let examined = rope.examined_before(span.end);
    let chunks = rope
        .chunks_from(span.start)
        .take_while(|(span, _)| span.start < examined);
    chunks.map(|(_, chunk)| &*chunk.text).collect()
}

/// The edited text from the chunk at `start` to the chunk at `until`.
fn window<'a>(
    rope: &'a Rope,
    start: usize,
    deleted: Span,
    insert: &str,
    until: usize,
) -> Window<'a> {
    let mut window = Window {
        text: String::new(),
        cuts: Vec::new(),
        inserted_end: deleted.start - start + insert.chars().count(),
        is_rest: true,
    };
    for (span, chunk) in rope
        .chunks_from(start)
        .take_while(|(span, _)| span.start < deleted.start)
    {
        window
            .text
            .extend(chunk.text.chars().take(deleted.start - span.start));
        if span.end < deleted.start {
            window.cuts.push((span.end - start, &chunk.context));
        }
    }
    window.text += insert;
    for (span, chunk) in rope.chunks_from(deleted.end.saturating_sub(1).max(start)) {
        if span.start > until {
            window.is_rest = false;
            break;
        }
        window.text.extend(
            chunk
                .text
                .chars()
                .skip(deleted.end.saturating_sub(span.start)),
        );
        window
            .cuts
            .push((span.end - deleted.end + window.inserted_end, &chunk.context));
    }
    window
}

#[derive(Default)]
struct Lexed {
    chunks: Vec<Rope>,
    /// Where lexing stopped, and how many characters it read.
    end: usize,
    examined: usize,
    /// Whether it stopped at an old cut, in the state that it had there before.
    is_in_step: bool,
}

/// Cuts `text` into chunks, at the old `cuts` where it can. From `until` on, it stops when in step.
fn lex(
    text: &str,
    context: Context,
    cuts: &[(usize, &Context)],
    until: usize,
    scope: Scope,
    interner: &mut Interner,
) -> Lexed {
    let length = CHUNK.max(text.len() / MOST_CHUNKS);
    let mut lexer = Lexer::new(text, scope.vocabulary, context);
    let mut lexed = Lexed::default();
    let mut tokens: Vec<Token> = Vec::with_capacity(2 * length);
    let mut start = Offset::default();
    let mut cut = |tokens: &mut Vec<Token>, count: usize, context: Context| {
        lexed.chunks.push(leaf(
            text,
            start,
            &tokens[..count],
            context,
            scope,
            interner,
        ));
        start = tokens[count - 1].end;
        tokens.drain(..count);
    };
    // The state after the first `length` of the tokens.
    let mut halfway = lexer.context();
    while let Some(token) = lexer.next() {
        lexed.end = token.end.chars;
        lexed.examined = token.examined;
        tokens.push(token);
        if tokens.len() == 2 * length {
            cut(&mut tokens, length, halfway.clone());
        }
        let count = tokens.len();
        if count == length {
            halfway = lexer.context();
        }
        if count >= CHUNK / 4
            && let Ok(index) = cuts.binary_search_by_key(&lexed.end, |cut| cut.0)
        {
            cut(&mut tokens, count, lexer.context());
            lexed.is_in_step = lexed.end >= until && *cuts[index].1 == lexer.context();
            if lexed.is_in_step {
                break;
            }
        }
    }
    if let count @ 1.. = tokens.len() {
        cut(&mut tokens, count, lexer.context());
    }
    lexed
}

fn leaf(
    text: &str,
    start: Offset,
    tokens: &[Token],
    context: Context,
    scope: Scope,
    interner: &mut Interner,
) -> Rope {
    let mut summary = TextSummary::default();
    let mut fragment = Fragment::default();
    for token in tokens {
        summary
            .checks
            .append(&Checks::of(token), |at| at - start.chars);
        fragment.push(token, token.span.start - start.chars, scope, interner);
        summary.chars = token.end.chars - start.chars;
        summary.bytes = token.end.bytes - start.bytes;
        summary.examined = token.examined - start.chars;
        summary.cost += token.cost;
        summary.has_copies |= token.postfix.iter().any(|postfix| postfix.copies() != 1);
        match token.kind {
            TokenKind::Operand(Operand::Letter(_) | Operand::Class) => summary.letters += 1,
            TokenKind::Operand(Operand::Alphabet | Operand::Name(_)) => summary.has_copies = true,
            _ => {}
        }
        if let Some(suspicion) = token.suspicion {
            summary.suspicions |= 1 << suspicion;
        }
        if let TokenKind::Operand(Operand::Name(name)) = token.kind {
            summary.names = summary.names.union(NameRange::of(name));
        }
    }
    summary.imbalance = fragment.imbalance();
    let text = text[start.bytes..][..summary.bytes].into();
    Rope::leaf(Chunk { text, context }, summary, fragment)
}
