//! How a command ends: with a verdict, or with a message.

use std::io::{self, ErrorKind};

use crate::automaton::NoResult;
use crate::engine::PipelineError;
use crate::formats::ExportError;
use crate::question::Unanswered;
use crate::text::{Charset, Diagnostic, FileError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Done, accepted or equal.
    Success,
    /// Rejected or different.
    Negative,
}

#[derive(Debug)]
pub enum Failure {
    /// What is wrong with a file.
    File(FileError),
    /// One line, which may quote the user's text as it is.
    Message(String),
    /// Several lines about the arguments.
    Usage(String),
    /// A mistake in `text`, which is called `source`.
    Placed {
        source: String,
        text: String,
        diagnostic: Box<Diagnostic>,
    },
    /// Nobody reads the output any more, which is no error.
    ClosedPipe,
}

impl Status {
    pub fn of(is_positive: bool) -> Status {
        if is_positive {
            Status::Success
        } else {
            Status::Negative
        }
    }

    /// A verdict stands even if the reader leaves before it is explained.
    pub fn once_printed(self, printing: Result<(), Failure>) -> Result<Status, Failure> {
        match printing {
            Ok(()) | Err(Failure::ClosedPipe) => Ok(self),
            Err(failure) => Err(failure),
        }
    }
}

impl Failure {
    pub fn new(message: impl ToString) -> Failure {
        Failure::Message(message.to_string())
    }

    pub fn placed(source: impl Into<String>, text: &str, diagnostic: Diagnostic) -> Failure {
        Failure::Placed {
            source: source.into(),
            text: text.into(),
            diagnostic: Box::new(diagnostic),
        }
    }

    /// Work on `what` ended without a result.
    pub fn stopped(what: &str, stop: NoResult) -> Failure {
        match stop {
            NoResult::Undefined(_) => Failure::Message(format!("{what} is {stop}")),
            _ => Failure::Message(format!("{what} is {stop}; `--limit` scales the limits")),
        }
    }

    /// On one line, and without the name of the file or the text that it is about.
    pub fn cause(&self) -> String {
        match self {
            Failure::File(FileError {
                line: Some(line),
                cause,
                ..
            }) => format!("line {line}: {cause}"),
            Failure::File(FileError { cause, .. }) => cause.clone(),
            Failure::Message(message) | Failure::Usage(message) => message.clone(),
            Failure::Placed {
                text, diagnostic, ..
            } => diagnostic.with_place(text),
            Failure::ClosedPipe => String::new(),
        }
    }

    /// Safe for the terminal.
    pub fn render(&self, charset: Charset) -> String {
        match self {
            Failure::File(error) => charset.safe(&error.to_string()).into_owned(),
            Failure::Message(message) => charset.safe(message).into_owned(),
            Failure::Usage(text) => {
                Vec::from_iter(text.lines().map(|line| charset.safe(line))).join("\n")
            }
            Failure::Placed {
                source,
                text,
                diagnostic,
            } => {
                format!(
                    "{}, {}",
                    charset.safe(source),
                    diagnostic.render(text, charset)
                )
            }
            Failure::ClosedPipe => String::new(),
        }
    }
}

/// Files are read through `read_text`, so this is an error in writing.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Message(format!("cannot write the output: {error}")),
        }
    }
}

impl From<ExportError> for Failure {
    fn from(error: ExportError) -> Failure {
        match error {
            ExportError::Refused(reason) => Failure::Message(reason),
            ExportError::Io(error) => error.into(),
        }
    }
}

impl From<PipelineError> for Failure {
    fn from(error: PipelineError) -> Failure {
        if let NoResult::Undefined(_) = error.stop {
            return Failure::new(format!(
                "{error}: leave out `-c`, or rewrite the expression with `nfalab to-expression`"
            ));
        }
        Failure::stopped(&format!("the {} automaton", error.link), error.stop)
    }
}

impl From<Unanswered> for Failure {
    fn from(error: Unanswered) -> Failure {
        match error {
            Unanswered::Building(error) => error.into(),
            Unanswered::Stopped(_, NoResult::Undefined(_)) => {
                Failure::new(format!("{error}; ask about the rest without it"))
            }
            Unanswered::Stopped(work, stop) => Failure::stopped(work, stop),
        }
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Failure {
        Failure::File(error)
    }
}
