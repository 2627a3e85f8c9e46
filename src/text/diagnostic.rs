//! An error or a warning that points at its place in a text.

use super::{Charset, Edit, width};

/// A range of a text, counted in characters from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    /// The span of the characters that a range of bytes touches.
    pub fn of_bytes(text: &str, bytes: std::ops::Range<usize>) -> Span {
        let chars_before = |byte| text[..text.floor_char_boundary(byte)].chars().count();
        Span::new(chars_before(bytes.start), chars_before(bytes.end))
    }

    pub fn shifted(self, by: usize) -> Span {
        Span::new(self.start + by, self.end + by)
    }

    pub fn contains(self, at: usize) -> bool {
        (self.start..self.end).contains(&at)
    }

    /// Of its start, from 1.
    pub fn line_and_column(self, text: &str) -> (usize, usize) {
        let advance = |(line, column), c| {
            if c == '\n' {
                (line + 1, 1)
            } else {
                (line, column + 1)
            }
        };
        text.chars().take(self.start).fold((1, 1), advance)
    }

    /// Its start in words, as `line 2, column 3`. The first line goes without saying.
    pub fn place(self, text: &str) -> String {
        match self.line_and_column(text) {
            (1, column) => format!("column {column}"),
            (line, column) => format!("line {line}, column {column}"),
        }
    }
}

/// What is wrong, where, and what to write instead.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Diagnostic {
    pub message: String,
    pub span: Span,
    pub cure: Option<Cure>,
    /// Whether the text may well be right, and is only too large.
    pub is_over_limit: bool,
}

/// A change that does what a diagnostic advises.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cure {
    Edit(Edit),
    /// The text is written in the other syntax.
    SwitchSyntax,
}

impl Cure {
    /// Writes `text` in place of the span.
    pub fn replacing(span: Span, text: impl Into<String>) -> Cure {
        Cure::Edit(Edit::new(span.start, span.end - span.start, text))
    }
}

/// Characters quoted on each side of the place.
const CONTEXT: usize = 32;

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            message: message.into(),
            span,
            cure: None,
            is_over_limit: false,
        }
    }

    pub fn over_limit(self) -> Diagnostic {
        Diagnostic {
            is_over_limit: true,
            ..self
        }
    }

    pub fn cured_by(self, cure: Cure) -> Diagnostic {
        Diagnostic {
            cure: Some(cure),
            ..self
        }
    }

    /// The same, for a text with `by` more characters at its start.
    pub fn shifted(mut self, by: usize) -> Diagnostic {
        self.span = self.span.shifted(by);
        if let Some(Cure::Edit(edit)) = &mut self.cure {
            edit.at += by;
        }
        self
    }

    /// The place and the message, on one line.
    pub fn with_place(&self, text: &str) -> String {
        format!("{}: {self}", self.span.place(text))
    }

    /// The place, the message, and the offending line with carets under the place.
    pub fn render(&self, text: &str, charset: Charset) -> String {
        let (line, column) = self.span.line_and_column(text);
        let quoted = text.split('\n').nth(line - 1).unwrap_or("");
        let skipped = (column - 1).saturating_sub(CONTEXT);
        let mut chars = quoted.trim_end_matches('\r').chars().skip(skipped);
        let mut quote = |count| {
            charset
                .safe(&chars.by_ref().take(count).collect::<String>())
                .into_owned()
        };
        let ellipsis = |cut| if cut { charset.pick("…", "...") } else { "" };
        let before = ellipsis(skipped > 0).to_owned() + &quote(column - 1 - skipped);
        let place = quote((self.span.end - self.span.start).min(CONTEXT));
        let after = quote(CONTEXT) + ellipsis(chars.next().is_some());
        let line = if text.trim_end().contains('\n') {
            format!("line {line}, ")
        } else {
            String::new()
        };
        format!(
            "{line}column {column}: {}\n  {before}{place}{after}\n  {}{}",
            charset.safe(&self.message),
            " ".repeat(width(&before)),
            "^".repeat(width(&place).max(1)),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carets_stand_under_wide_and_escaped_text() {
        let error = Diagnostic::new(Span::new(4, 5), "no");
        assert_eq!(
            error.render("x\n語\t)b", Charset::Unicode),
            "line 2, column 3: no\n  語\\t)b\n      ^"
        );
    }
}
