//! The text being read, and the messages that point into it.

use crate::automaton::{Budget, Stop};
use crate::text::{Charset, FileError, clip};

const MAX_WARNINGS: usize = 10;

/// The file being read. Places in it are byte offsets, turned into lines only for a message.
pub struct Context<'a> {
    pub file: &'a str,
    pub text: &'a str,
    pub budget: &'a Budget,
    pub warnings: Vec<FileError>,
}

impl Context<'_> {
    pub fn error(&self, cause: impl AsRef<str>) -> FileError {
        FileError::new(self.file, Charset::Unicode.safe(cause.as_ref()))
    }

    pub fn error_at(&self, offset: usize, cause: impl AsRef<str>) -> FileError {
        let line_ends = self.text.as_bytes()[..offset]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        self.error(cause).at_line(line_ends + 1)
    }

    pub fn stopped(&self, stop: Stop) -> FileError {
        self.error(format!("the automaton is {stop}"))
    }

    /// The offset of a slice of the text.
    pub fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    pub fn warn(&mut self, offset: usize, cause: String) {
        if self.warnings.len() > MAX_WARNINGS
            || self
                .warnings
                .iter()
                .any(|given| given.cause == self.error(&cause).cause)
        {
            return;
        }
        let is_last = self.warnings.len() == MAX_WARNINGS;
        self.warnings.push(self.error_at(
            offset,
            if is_last {
                "further warnings are left out"
            } else {
                &cause
            },
        ));
    }
}

/// A piece of the file, for a message.
pub fn quote(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(200)];
    format!(
        "`{}`",
        clip(&Charset::Unicode.safe(start), 40, Charset::Unicode)
    )
}
