//! Why an automaton gets no expression.

use crate::automaton::NoResult;
use crate::expr::{MAX_NESTING, MAX_SIZE, MAX_TEXT_BYTES};
use crate::text::grouped;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoExpression {
    #[error("the expression is over the size limit of {} nodes", grouped(MAX_SIZE.into()))]
    TooLarge,
    #[error("the expression's text is over the limit of {} MiB", MAX_TEXT_BYTES >> 20)]
    TooLong,
    #[error("the expression's parentheses are nested deeper than the limit of {}", grouped(MAX_NESTING as u64))]
    TooDeep,
    #[error("the class `{0}` is too large to write as a sum: use the regex syntax")]
    LargeClass(String),
    #[error("the regex syntax has no indexed letters such as `{0}`: use the textbook syntax")]
    IndexedLetter(String),
    #[error("state elimination is {0}")]
    Stopped(#[from] NoResult),
}
