//! The library's one error type.

use std::ops::Range;

use crate::automaton::NoResult;
use crate::engine::PipelineError;
use crate::question::Unanswered;
use crate::text::{Diagnostic, UnknownName, with_alphabet_given_by};
use crate::transform::NoExpression;

/// Why there is no result, or a warning about a text.
///
/// ```
/// use nfalab::{ErrorKind, Expression, Syntax};
///
/// let error = Expression::parse("a+(b", Syntax::Textbook).unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::Syntax, Some(2..3)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    span: Option<Range<usize>>,
}

/// What a program can do about an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A text cannot be read, or probably does not say what was meant.
    Syntax,
    /// There is no construction, operation or format of that name.
    UnknownName,
    /// The work passed one of the [limits](crate::Options::limit_states).
    Limit,
    /// The work was [cancelled](crate::Options::cancel).
    Cancelled,
    /// The construction, question or format does not apply to this input.
    Unsupported,
    /// Too many or too few inputs were given, or an automaton was described without an initial state.
    InvalidInput,
}

impl Error {
    /// What kind of error it is. The message may change in later versions, and this does not.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// For a text that does not parse: the place of the mistake, in characters counted from 0.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }

    pub(super) fn new(kind: ErrorKind, message: impl ToString) -> Error {
        Error {
            kind,
            message: for_library(&message.to_string()),
            span: None,
        }
    }

    pub(super) fn placed(diagnostic: Diagnostic) -> Error {
        let kind = if diagnostic.is_over_limit {
            ErrorKind::Limit
        } else {
            ErrorKind::Syntax
        };
        Error {
            span: Some(diagnostic.span.start..diagnostic.span.end),
            ..Error::new(kind, diagnostic.message)
        }
    }

    pub(super) fn stopped(stop: NoResult) -> Error {
        Error::new(kind_of(stop), format!("the automaton is {stop}"))
    }

    pub(super) fn unbuilt(error: PipelineError) -> Error {
        Error::new(kind_of(error.stop), error)
    }

    pub(super) fn unanswered(error: Unanswered) -> Error {
        Error::new(kind_of(error.stop()), error)
    }

    pub(super) fn no_expression(error: NoExpression) -> Error {
        let kind = match error {
            NoExpression::Stopped(stop) => kind_of(stop),
            NoExpression::LargeClass(_) | NoExpression::IndexedLetter(_) => ErrorKind::Unsupported,
            NoExpression::TooLarge | NoExpression::TooLong | NoExpression::TooDeep => {
                ErrorKind::Limit
            }
        };
        Error::new(kind, error)
    }
}

impl From<UnknownName> for Error {
    fn from(error: UnknownName) -> Error {
        Error::new(ErrorKind::UnknownName, error)
    }
}

pub(super) fn for_library(message: &str) -> String {
    with_alphabet_given_by("`Options::alphabet`", message)
}

fn kind_of(stop: NoResult) -> ErrorKind {
    match stop {
        NoResult::States(_)
        | NoResult::Transitions(_)
        | NoResult::Memory(_)
        | NoResult::Work(_) => ErrorKind::Limit,
        NoResult::Undefined(_) => ErrorKind::Unsupported,
        NoResult::Cancelled => ErrorKind::Cancelled,
    }
}
