//! A document's warnings. Its summaries lead to the first doubt of each kind, so only a few chunks
//! are lexed to find them.

use super::chunks;
use super::lexer::Lexer;
use super::rope::{Rope, Summary};
use crate::expr::vocabulary::Vocabulary;
use crate::text::{Cure, Diagnostic, Edit, Span, byte_offset};

/// One cure also mends the doubts of the same kind within so many characters.
const CURE_REACH: usize = 200;

/// In the order of the text.
pub fn warnings(rope: &Rope, vocabulary: &Vocabulary) -> Vec<Diagnostic> {
    let Summary {
        suspicions, checks, ..
    } = rope.summary();
    let bits = (0..u32::BITS)
        .map(|index| 1 << index)
        .filter(|bit| suspicions & bit != 0);
    let mut warnings = Vec::from_iter(bits.filter_map(|bit| first_warning(rope, bit, vocabulary)));
    warnings.extend(checks.plus_beside_cup());
    warnings.sort_by_key(|warning| warning.span.start);
    // What lies within a comment, say, needs no warning of its own.
    warnings.dedup_by(|later, earlier| later.span.start < earlier.span.end);
    warnings
}

/// The warning for the first doubt with the suspicion `bit`.
fn first_warning(rope: &Rope, bit: u32, vocabulary: &Vocabulary) -> Option<Diagnostic> {
    let chunk = rope.find(&|summary| summary.suspicions & bit != 0)?;
    let text = chunks::text_to_lex(rope, Span::new(chunk.start, chunk.end + CURE_REACH));
    let slice = |start: usize, end: usize| {
        let rest = &text[byte_offset(&text, start)?..];
        Some(&rest[..byte_offset(rest, end - start)?])
    };
    let mut tokens = Lexer::resume(&text, vocabulary, chunks::context_at(rope, chunk.start));
    let first =
        tokens.find_map(|token| token.doubt.filter(|doubt| doubt.suspicion.bit() == bit))?;
    let mut warning = first.warning(slice(first.span.start, first.span.end)?);
    if let Some(Cure::Edit(cure)) = &mut warning.cure {
        for token in tokens.take_while(|token| token.end.chars < first.span.start + CURE_REACH) {
            let cured_end = cure.at + cure.delete;
            if let Some(doubt) = token.doubt
                && doubt.suspicion == first.suspicion
                && let Some(Cure::Edit(Edit { at, delete, insert })) = doubt.remedy.at(doubt.span)
                && at >= cured_end
            {
                cure.insert += slice(cured_end, at)?;
                cure.insert += &insert;
                cure.delete = at + delete - cure.at;
            }
        }
    }
    Some(warning.shifted(chunk.start))
}
