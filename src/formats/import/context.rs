//! The text being read, and the errors and warnings that point into it.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use crate::automaton::{Budget, Stop};
use crate::text::markdown::without_fence;
use crate::text::{Charset, Diagnostic, Span, clip, offset_in};

const MAX_WARNINGS: usize = 10;

/// Readers work on slices of `text`, and a slice becomes a span only for a message.
pub struct Context<'t> {
    /// Without the fence that Markdown puts around code.
    pub text: &'t str,
    pub whole: &'t str,
    pub budget: &'t Budget,
    warnings: RefCell<Vec<Diagnostic>>,
    /// Where the piece last given to `enter` starts and ends.
    current: Cell<(usize, usize)>,
}

impl<'t> Context<'t> {
    pub fn new(text: &'t str, budget: &'t Budget) -> Context<'t> {
        Context {
            text: without_fence(text),
            whole: text,
            budget,
            warnings: RefCell::default(),
            current: Cell::default(),
        }
    }

    /// Says which cell or line is being read. Text that was unquoted or freed of LaTeX is no slice
    /// of the whole any more, so messages about it point there.
    pub fn enter(&self, piece: &str) {
        let bytes = self.bytes_of(piece);
        self.current.set((bytes.start, bytes.end));
    }

    /// `part` as a slice of the text, or else the piece that it came from.
    pub fn locate(&self, part: &str) -> &'t str {
        &self.text[self.bytes_of(part)]
    }

    pub fn current(&self) -> &'t str {
        let (start, end) = self.current.get();
        &self.text[start..end]
    }

    pub fn offset_of(&self, part: &str) -> usize {
        self.bytes_of(part).start
    }

    /// From an offset to the end of its line, or at most a few words.
    pub fn at(&self, offset: usize) -> &'t str {
        let rest = &self.text[self.text.floor_char_boundary(offset)..];
        let rest = &rest[..rest.floor_char_boundary(40)];
        rest.split('\n').next().unwrap_or(rest)
    }

    pub fn error(&self, part: &str, message: impl AsRef<str>) -> Diagnostic {
        let bytes = self.bytes_of(part);
        let fence = offset_in(self.whole, self.text);
        let mut span = Span::of_bytes(self.whole, fence + bytes.start..fence + bytes.end);
        if span.end == 0 && !self.text.is_empty() {
            span.end = 1;
        }
        Diagnostic::new(span, Charset::Unicode.safe(message.as_ref()))
    }

    /// An error that is about no one place, and so has the empty span at the start.
    pub fn general_error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Span::default(), message)
    }

    pub fn stopped(&self, stop: Stop) -> Diagnostic {
        self.general_error(format!("the automaton is {stop}"))
            .over_limit()
    }

    pub fn poll(&self) -> Result<(), Diagnostic> {
        self.budget.poll().map_err(|stop| self.stopped(stop))
    }

    /// Gives each message once, and only the first few.
    pub fn warn(&self, part: &str, message: impl AsRef<str>) {
        let mut warnings = self.warnings.borrow_mut();
        let message = Charset::Unicode.safe(message.as_ref());
        if warnings.len() > MAX_WARNINGS || warnings.iter().any(|given| given.message == message) {
            return;
        }
        if warnings.len() == MAX_WARNINGS {
            warnings.push(self.error(part, "further warnings are left out"));
        } else {
            warnings.push(self.error(part, message));
        }
    }

    pub fn warn_in_general(&self, message: impl Into<String>) {
        self.warnings.borrow_mut().push(self.general_error(message));
    }

    pub fn take_warnings(&self) -> Vec<Diagnostic> {
        self.warnings.take()
    }

    fn bytes_of(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        if start <= self.text.len() && part.len() <= self.text.len() - start {
            return start..start + part.len();
        }
        let (start, end) = self.current.get();
        start..end
    }
}

/// A piece of the text, for a message.
pub fn quote(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(200)];
    format!(
        "`{}`",
        clip(&Charset::Unicode.safe(start), 40, Charset::Unicode)
    )
}
