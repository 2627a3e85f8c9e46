//! A document's warnings. Its summaries lead to the first token with each suspicion, so only a few
//! chunks are lexed to find them.

use super::chunks;
use super::lexer::Lexer;
use super::rope::Rope;
use super::scope::Scope;
use crate::expr::token::{ERROR, written};
use crate::text::{Cure, Diagnostic, Span};

/// One cure also mends the tokens with the same suspicion within so many characters.
const CURE_REACH: usize = 200;

/// For each suspicion in the text, the diagnostic of its first token.
pub fn warnings(rope: &Rope, scope: Scope) -> impl Iterator<Item = Diagnostic> {
    (0..ERROR).filter_map(move |suspicion| first_diagnostic(rope, suspicion, scope))
}

pub fn first_diagnostic(rope: &Rope, suspicion: u8, scope: Scope) -> Option<Diagnostic> {
    let chunk = rope.find(&|summary| summary.suspicions & (1 << suspicion) != 0)?;
    let text = chunks::text_to_lex(rope, Span::new(chunk.start, chunk.end + CURE_REACH));
    let mut lexer = Lexer::new(
        &text,
        scope.vocabulary,
        chunks::context_at(rope, chunk.start, scope),
    );
    let first = lexer.find(|token| token.suspicion == Some(suspicion))?;
    let mut diagnostic = lexer.diagnostic()?;
    if suspicion != ERROR
        && let Some(Cure::Edit(cure)) = &mut diagnostic.cure
    {
        while let Some(token) = lexer.next()
            && token.end.chars < first.span.start + CURE_REACH
        {
            let cured_end = cure.at + cure.delete;
            if token.suspicion == Some(suspicion)
                && let Some(Cure::Edit(more)) = lexer.diagnostic()?.cure
                && more.at >= cured_end
            {
                cure.insert += written(&text, Span::new(cured_end, more.at));
                cure.insert += &more.insert;
                cure.delete = more.at + more.delete - cure.at;
            }
        }
    }
    Some(diagnostic.shifted(chunk.start))
}
