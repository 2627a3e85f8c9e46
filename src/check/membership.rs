//! Whether a language holds a word that someone has written.

use crate::automaton::{Budget, Matcher, NoResult};
use crate::expr::Syntax;
use crate::text::Diagnostic;

/// Why a word got no verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum WordError {
    #[error(transparent)]
    Misspelt(#[from] Diagnostic),
    #[error(transparent)]
    Stopped(#[from] NoResult),
}

pub fn accepts(
    matcher: &mut Matcher,
    text: &str,
    syntax: Syntax,
    budget: &Budget,
) -> Result<bool, WordError> {
    let word = syntax.parse_word(text)?;
    Ok(matcher.accepts(&word, budget)?)
}
