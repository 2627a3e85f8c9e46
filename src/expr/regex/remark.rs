//! An error or a warning, placed by bytes. Counting characters can wait until one is reported.

use std::borrow::Cow;
use std::ops::Range;

use crate::text::{Charset, Cure, Diagnostic, Span, clip};

pub const BACK_REFERENCE: &str = "back-references are not regular, so they are not supported";
pub const RECURSION: &str = "`…` is recursion, which is not regular, so it is not supported";
pub const NOTHING_TO_REPEAT: &str =
    r"nothing to repeat: put an operand before it, or `\` to make it a letter";
pub const NOT_CLOSED: &str = "this parenthesis is not closed: add `)`";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub bytes: Range<usize>,
    /// A `…` in backquotes stands for the text at `bytes`.
    pub message: Cow<'static, str>,
    /// The cure: what to write in place of which bytes.
    pub cure: Option<(Range<usize>, String)>,
}

impl Remark {
    pub fn new(bytes: Range<usize>, message: impl Into<Cow<'static, str>>) -> Box<Remark> {
        Box::new(Remark {
            bytes,
            message: message.into(),
            cure: None,
        })
    }

    pub fn replacing(
        bytes: Range<usize>,
        message: &'static str,
        text: impl Into<String>,
    ) -> Box<Remark> {
        Box::new(Remark {
            cure: Some((bytes.clone(), text.into())),
            bytes,
            message: message.into(),
        })
    }

    pub fn diagnostic(&self, pattern: &str) -> Diagnostic {
        let quoted = clip(&pattern[self.bytes.clone()], 24, Charset::Unicode);
        let message = self.message.replace("`…`", &format!("`{quoted}`"));
        let span = |bytes: &Range<usize>| Span::of_bytes(pattern, bytes.clone());
        let cure = self
            .cure
            .as_ref()
            .map(|(bytes, text)| Cure::replacing(span(bytes), text));
        Diagnostic {
            cure,
            ..Diagnostic::new(span(&self.bytes), message)
        }
    }
}
