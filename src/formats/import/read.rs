//! Tells what kind of file a text is, and reads it.

use super::content::Content;
use super::context::Context;
use super::{fado, jflap, json};
use crate::automaton::Budget;
use crate::expr::Syntax;
use crate::text::FileError;

/// The most text that an automaton's file may have.
pub const MAX_FILE_BYTES: usize = 64 << 20;

#[derive(Debug)]
pub struct Imported {
    pub content: Content,
    /// What was read in a way that the author may not have meant.
    pub warnings: Vec<FileError>,
}

/// Reads a JFLAP, FAdo or JSON file, by its content. Any other text is an expression, unless the name of
/// the `file` promises one of those. `syntax` is the one that the user has named.
pub fn import(
    file: &str,
    text: &str,
    syntax: Option<Syntax>,
    budget: &Budget,
) -> Result<Imported, FileError> {
    let mut source = Context {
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
