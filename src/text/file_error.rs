//! What is wrong with a file, and where.

use std::fmt;
use std::io::{self, ErrorKind};
use std::path::Path;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct FileError {
    pub file: String,
    /// Counted from 1.
    pub line: Option<usize>,
    pub cause: String,
}

impl FileError {
    pub fn new(file: impl Into<String>, cause: impl Into<String>) -> FileError {
        FileError {
            file: file.into(),
            line: None,
            cause: cause.into(),
        }
    }

    pub fn at_line(self, line: usize) -> FileError {
        FileError {
            line: Some(line),
            ..self
        }
    }

    pub fn writing(path: &Path, error: &io::Error) -> FileError {
        let cause = match error.kind() {
            ErrorKind::NotFound => "its folder does not exist".into(),
            _ => reason(error),
        };
        FileError::new(
            path.display().to_string(),
            format!("cannot write it: {cause}"),
        )
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "{}, line {line}: {}", self.file, self.cause),
            None => write!(out, "{}: {}", self.file, self.cause),
        }
    }
}

/// The system's words, without its error number.
pub fn reason(error: &io::Error) -> String {
    error
        .to_string()
        .split(" (os error")
        .next()
        .unwrap_or_default()
        .to_lowercase()
}
