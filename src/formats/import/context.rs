//! The text being read, and the errors and warnings that point into it.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use super::content::ReadAutomaton;
use crate::automaton::{Budget, Counts, NoResult};
use crate::expr::Letter;
use crate::text::markdown::without_fence;
use crate::text::{Charset, Diagnostic, Span, clip, offset_in};

const MAX_WARNINGS: usize = 10;

pub type Fallible<T = ()> = Result<T, Diagnostic>;

/// What one reader made of the text.
pub struct Attempt {
    pub result: Fallible<ReadAutomaton>,
    /// How many lines or statements it could use.
    pub progress: usize,
}

/// Readers work on slices of `text`, and a slice becomes a span only for a message.
pub struct Context<'t> {
    /// Without the fence that Markdown puts around code.
    pub text: &'t str,
    pub whole: &'t str,
    pub budget: &'t Budget,
    /// What `Σ` stands for, unless the text lists its own.
    pub alphabet: &'t [Letter],
    warnings: RefCell<Vec<Diagnostic>>,
    /// Where the piece last given to `enter` starts and ends.
    current: Cell<(usize, usize)>,
    /// Of the present attempt.
    faults: RefCell<Vec<Diagnostic>>,
    progress: Cell<usize>,
}

impl<'t> Context<'t> {
    /// After so many faults a reader gives up.
    pub const PATIENCE: usize = 30;

    pub fn new(text: &'t str, budget: &'t Budget) -> Context<'t> {
        Context {
            text: without_fence(text),
            whole: text,
            budget,
            alphabet: &[],
            warnings: RefCell::default(),
            current: Cell::default(),
            faults: RefCell::default(),
            progress: Cell::default(),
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

    pub fn fail<T>(&self, part: &str, message: impl AsRef<str>) -> Fallible<T> {
        Err(self.error(part, message))
    }

    /// Fails with a message that starts by quoting the part.
    pub fn refuse<T>(&self, part: &str, fault: &str) -> Fallible<T> {
        self.fail(part, format!("{} {fault}", quote(part)))
    }

    /// An error that is about no one place, and so has the empty span at the start.
    pub fn general_error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Span::default(), message)
    }

    pub fn stopped(&self, stop: NoResult) -> Diagnostic {
        self.general_error(format!("the automaton is {stop}"))
            .over_limit()
    }

    pub fn poll(&self) -> Fallible {
        self.budget.poll().map_err(|stop| self.stopped(stop))
    }

    pub fn admit(&self, counts: Counts) -> Fallible {
        self.budget.admit(counts).map_err(|stop| self.stopped(stop))
    }

    /// Checks the bytes that a reader holds beside its draft.
    pub fn hold(&self, bytes: usize) -> Fallible {
        self.budget
            .admit_bytes(bytes)
            .map_err(|stop| self.stopped(stop))
    }

    /// The line, from 1, on which each of these slices starts. They are in the text's order.
    pub fn line_numbers(&self, parts: &[&str]) -> impl Iterator<Item = usize> {
        let (mut line, mut counted) = (1, 0);
        parts.iter().map(move |part| {
            let start = offset_in(self.whole, part);
            line += self.whole[counted..start].matches('\n').count();
            counted = start;
            line
        })
    }

    /// Runs a reader. Its result has its warnings, or is the first fault that it went on after.
    pub fn attempt(&self, read: impl FnOnce() -> Fallible<ReadAutomaton>) -> Attempt {
        let result = read();
        let warnings = self.take_warnings();
        let result = self.faults.take().into_iter().next().map_or(result, Err);
        // A limit is reached without a fault only by a reader that can use the text.
        if result.as_ref().is_err_and(|it| it.span == Span::default()) {
            self.progress.set(usize::MAX);
        }
        Attempt {
            result: result.map(|read| ReadAutomaton { warnings, ..read }),
            progress: self.progress.take(),
        }
    }

    /// Notes a fault and goes on, to learn how much else of the text the reader can use.
    pub fn tolerate<T>(&self, result: Fallible<T>) -> Fallible<Option<T>> {
        let mut faults = self.faults.borrow_mut();
        match result {
            Err(stop) if stop.span == Span::default() => return Err(stop),
            Err(fault) if faults.len() < Context::PATIENCE => faults.push(fault),
            result => return result.map(Some),
        }
        Ok(None)
    }

    /// The same for the last thing that is done with a line, which then counts as used.
    pub fn advance(&self, result: Fallible) -> Fallible {
        let is_done = self.tolerate(result)?.is_some();
        self.credit(usize::from(is_done));
        Ok(())
    }

    pub fn credit(&self, lines: usize) {
        self.progress.set(self.progress.get() + lines);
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
