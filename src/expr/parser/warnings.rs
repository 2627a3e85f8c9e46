//! A document's warnings. Its summaries lead to the first token with each suspicion, so only a few
//! chunks are lexed to find them.

use super::chunks;
use super::lexer::Lexer;
use super::rope::Rope;
use super::scope::Scope;
use crate::expr::token::ERROR;
use crate::text::{Cure, Diagnostic, Edit, Span};

/// A warning's own cure also mends the tokens with the same suspicion within so many characters.
const CURE_REACH: usize = 200;

/// For each suspicion in the text, the diagnostic of its first token.
pub fn warnings(rope: &Rope, scope: Scope) -> impl Iterator<Item = Diagnostic> {
    (0..ERROR).filter_map(move |suspicion| {
        let mut warning = first_diagnostic(rope, suspicion, scope)?;
        if let Some(Cure::Edit(cure)) = &mut warning.cure {
            widen(
                cure,
                rope,
                suspicion,
                warning.span.start + CURE_REACH,
                scope,
            );
        }
        Some(warning)
    })
}

/// The cure of the warning at `span`, and of all others of its kind. Linear time.
pub fn cure_everywhere(rope: &Rope, span: Span, scope: Scope) -> Option<Edit> {
    (0..ERROR).find_map(|suspicion| {
        let warning = first_diagnostic(rope, suspicion, scope).filter(|it| it.span == span)?;
        let Cure::Edit(mut cure) = warning.cure? else {
            return None;
        };
        widen(&mut cure, rope, suspicion, usize::MAX, scope);
        Some(cure)
    })
}

pub fn first_diagnostic(rope: &Rope, suspicion: u8, scope: Scope) -> Option<Diagnostic> {
    let chunk = rope.find(&|summary| summary.suspicions & (1 << suspicion) != 0)?;
    diagnostics(rope, chunk, suspicion, scope)
        .into_iter()
        .next()
}

/// Those of the tokens in one chunk that have the suspicion.
fn diagnostics(rope: &Rope, chunk: Span, suspicion: u8, scope: Scope) -> Vec<Diagnostic> {
    let text = chunks::text_to_lex(rope, chunk);
    let context = chunks::context_at(rope, chunk.start, scope);
    let mut lexer = Lexer::new(&text, scope.vocabulary, context);
    let mut found = Vec::new();
    while let Some(token) = lexer.next()
        && chunk.start + token.end.chars <= chunk.end
    {
        if token.suspicion == Some(suspicion) {
            found.extend(lexer.diagnostic().map(|it| it.shifted(chunk.start)));
        }
    }
    found
}

/// Makes a cure take in those of the later tokens with its suspicion, up to the character `until`.
fn widen(cure: &mut Edit, rope: &Rope, suspicion: u8, until: usize, scope: Scope) {
    let mut characters = rope
        .chunks_from(cure.at)
        .flat_map(|(span, chunk)| (span.start..).zip(chunk.text.chars()))
        .peekable();
    let chunks = rope.chunks_from(cure.at).map(|(span, _)| span);
    let later = chunks
        .take_while(|chunk| chunk.start < until)
        .flat_map(|chunk| diagnostics(rope, chunk, suspicion, scope));
    let first = cure.clone();
    for warning in later.take_while(|warning| warning.span.end < until) {
        let cured_end = cure.at + cure.delete;
        if let Some(Cure::Edit(more)) = warning.cure
            && more.at >= cured_end
            && more != first
        {
            while let Some((at, c)) = characters.next_if(|&(at, _)| at < more.at) {
                if at >= cured_end {
                    cure.insert.push(c);
                }
            }
            cure.insert += &more.insert;
            cure.delete = more.at + more.delete - cure.at;
        }
    }
}
