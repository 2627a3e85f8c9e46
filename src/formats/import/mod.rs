//! Tells what kind of file a text is, and reads it.

mod draft;
mod fado;
mod jflap;
mod json;

use crate::automaton::{Budget, LabelledAutomaton, Stop};
use crate::expr::{Letter, Syntax};
use crate::text::{Charset, FileError, clip};

/// The most text that an automaton's file may have.
pub const MAX_FILE_BYTES: usize = 64 << 20;
const MAX_WARNINGS: usize = 10;

#[derive(Debug)]
pub struct Imported {
    pub content: Content,
    /// What was read in a way that the author may not have meant.
    pub warnings: Vec<FileError>,
}

#[derive(Debug)]
pub enum Content {
    Automaton(LabelledAutomaton),
    /// `syntax` is `None` for a plain expression file, which does not say.
    Expression {
        text: String,
        syntax: Option<Syntax>,
    },
}

/// Reads a JFLAP, FAdo or JSON file, by its content. Any other text is an expression, unless the name of
/// the `file` promises one of those. `syntax` is the one that the user has named.
pub fn import(
    file: &str,
    text: &str,
    syntax: Option<Syntax>,
    budget: &Budget,
) -> Result<Imported, FileError> {
    let mut source = Source {
        file,
        text,
        budget,
        warnings: Vec::new(),
    };
    if text.len() > MAX_FILE_BYTES {
        return Err(source.error(format!(
            "the text is over the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    let has_extension = |extension| file.to_ascii_lowercase().ends_with(extension);
    let content = if jflap::recognises(text) {
        jflap::read(&mut source)?
    } else if fado::recognises(text) {
        Content::Automaton(fado::read(&mut source)?)
    } else if text.trim_start().starts_with('{') || has_extension(".json") {
        Content::Automaton(json::read(&mut source)?)
    } else if has_extension(".jff") {
        jflap::read(&mut source)?
    } else {
        let text = without_blank_last_lines(text);
        if syntax == Some(Syntax::Regex) && text.is_empty() {
            source
                .warnings
                .push(source.error("it is empty, which is the pattern for the empty word"));
        } else if syntax == Some(Syntax::Regex) && text.ends_with([' ', '\t']) {
            source
                .warnings
                .push(source.error("the blank at the end is part of the pattern"));
        }
        Content::Expression {
            text: text.into(),
            syntax: None,
        }
    };
    Ok(Imported {
        content,
        warnings: source.warnings,
    })
}

/// Blanks on the last written line stay, as they are letters of a pattern.
fn without_blank_last_lines(text: &str) -> &str {
    let written = text.trim_end().len();
    &text[..text[written..]
        .find('\n')
        .map_or(text.len(), |at| written + at)]
}

/// The file being read. Places in it are byte offsets, turned into lines only for a message.
struct Source<'a> {
    file: &'a str,
    text: &'a str,
    budget: &'a Budget,
    warnings: Vec<FileError>,
}

impl Source<'_> {
    fn error(&self, cause: impl AsRef<str>) -> FileError {
        FileError::new(self.file, Charset::Unicode.safe(cause.as_ref()))
    }

    fn error_at(&self, offset: usize, cause: impl AsRef<str>) -> FileError {
        let line_ends = self.text.as_bytes()[..offset]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        self.error(cause).at_line(line_ends + 1)
    }

    fn stopped(&self, stop: Stop) -> FileError {
        self.error(format!("the automaton is {stop}"))
    }

    /// The offset of a slice of the text.
    fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn warn(&mut self, offset: usize, cause: String) {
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
fn quote(text: &str) -> String {
    let start = &text[..text.floor_char_boundary(200)];
    format!(
        "`{}`",
        clip(&Charset::Unicode.safe(start), 40, Charset::Unicode)
    )
}

/// A letter as our exports write it: `a` or `a_12`.
fn letter(text: &str) -> Option<Letter> {
    let mut chars = text.chars();
    let base = chars.next()?;
    match chars.as_str() {
        "" => Some(base.into()),
        rest => Letter::indexed(base, rest.strip_prefix('_')?),
    }
}
