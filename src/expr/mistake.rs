//! An error that does not yet know its place, and so is cheap to keep in a token or a summary.

use crate::text::{Cure, Diagnostic, Edit, Span};

#[derive(Debug, PartialEq, Eq)]
pub struct Mistake {
    pub message: &'static str,
    remedy: Remedy,
}

/// A cure that does not yet know its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    Unknown,
    /// This text in place of the offending one.
    Write(&'static str),
    /// This text before the offending one.
    Prefix(&'static str),
    Regex,
}

use Remedy::{Prefix, Regex, Unknown, Write};

impl Remedy {
    pub fn at(self, span: Span) -> Option<Cure> {
        match self {
            Unknown => None,
            Write(text) => Some(Cure::replacing(span, text)),
            Prefix(text) => Some(Cure::Edit(Edit::new(span.start, 0, text))),
            Regex => Some(Cure::SwitchSyntax),
        }
    }
}

impl Mistake {
    pub fn at(&self, span: Span) -> Diagnostic {
        Diagnostic {
            cure: self.remedy.at(span),
            ..Diagnostic::new(span, self.message)
        }
    }
}

pub const fn mistake(message: &'static str, remedy: Remedy) -> Mistake {
    Mistake { message, remedy }
}
