//! Tells what kind of text it is given, and reads it.

use super::content::Content;
use super::context::Context;
use super::{automata_lib, dot, fado, foreign, jflap, json, mata, typed};
use crate::automaton::{Budget, LabelledAutomaton};
use crate::expr::Syntax;
use crate::text::markdown::without_fence;
use crate::text::{Diagnostic, FileError, Span};

/// The most text that an automaton may have.
pub const MAX_FILE_BYTES: usize = 64 << 20;
/// What automata's files are called, for offering them. Reading goes by content.
pub const EXTENSIONS: [&str; 13] = [
    "jff", "jflap", "fa", "json", "mata", "dot", "gv", "csv", "tsv", "md", "tex", "txt", "nfa",
];

#[derive(Debug)]
pub struct Imported {
    pub content: Content,
    /// What was read in a way that the author may not have meant.
    pub warnings: Vec<FileError>,
}

#[derive(Debug)]
pub struct ReadAutomaton {
    pub labelled: LabelledAutomaton,
    pub warnings: Vec<Diagnostic>,
}

type Reader = fn(&Context) -> Result<LabelledAutomaton, Diagnostic>;

/// Reads a text that is meant as an automaton, in any form.
///
/// A message about the text as a whole has the empty span at its start.
pub fn read_automaton(text: &str, budget: &Budget) -> Result<ReadAutomaton, Diagnostic> {
    let context = Context::new(text, budget);
    match read(&context, "", Some(Syntax::Automaton))? {
        Content::Automaton(labelled) => Ok(ReadAutomaton {
            labelled,
            warnings: context.take_warnings(),
        }),
        Content::Expression { .. } => {
            Err(context.error(context.at(0), "this JFLAP file holds an expression"))
        }
    }
}

/// Whether a text is evidently meant as an automaton, be it right or not. Looks only at its start.
pub fn looks_like_automaton(text: &str) -> bool {
    let text = without_fence(text);
    let start = &text[..text.floor_char_boundary(1 << 16)];
    jflap::recognises(start)
        || by_first_words(start, None).is_some()
        || typed::evident(text).is_some()
}

/// Reads a file by its content. A text that is evidently no automaton is an expression, unless the
/// name of the `file` promises otherwise. `syntax` is the one that the user has named.
pub fn import(
    file: &str,
    text: &str,
    syntax: Option<Syntax>,
    budget: &Budget,
) -> Result<Imported, FileError> {
    let context = Context::new(text, budget);
    let in_file = |diagnostic: Diagnostic| {
        let error = FileError::new(file, &*diagnostic.message);
        if diagnostic.span == Span::default() {
            error
        } else {
            error.at_line(diagnostic.span.line_and_column(text).0)
        }
    };
    let content = read(&context, &file.to_ascii_lowercase(), syntax).map_err(in_file)?;
    Ok(Imported {
        content,
        warnings: context.take_warnings().into_iter().map(in_file).collect(),
    })
}

fn read(context: &Context, file: &str, syntax: Option<Syntax>) -> Result<Content, Diagnostic> {
    let text = context.text;
    if text.len() > MAX_FILE_BYTES {
        return Err(context.general_error(format!(
            "the text is over the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    if jflap::recognises(text) {
        return jflap::read(context);
    }
    let reader =
        by_first_words(text, syntax).or(file.ends_with(".json").then_some(read_json as Reader));
    if let Some(reader) = reader {
        return reader(context).map(Content::Automaton);
    }
    if file.ends_with(".jff") || file.ends_with(".jflap") {
        return jflap::read(context);
    }

    if let Some(named @ (Syntax::Textbook | Syntax::Regex)) = syntax {
        if typed::evident(text).is_some() {
            let message = format!(
                "it looks like an automaton, but is read as an expression because of `--syntax {}`",
                named.name()
            );
            context.warn_in_general(message);
        }
        return Ok(expression(context, syntax));
    }
    if let Some((line, what)) = foreign::recognise(text) {
        return Err(context.error(line, format!("this is {what}")));
    }
    if syntax.is_none() {
        return match typed::evident(text) {
            Some(guess) => (guess.read)(context).map(Content::Automaton),
            None => Ok(expression(context, syntax)),
        };
    }
    if text.trim().is_empty() {
        return Err(context.general_error("there is no automaton yet: write a table, arcs such as `p a q`, or rules such as `S -> aS | b`"));
    }
    (typed::guess(text).read)(context).map(Content::Automaton)
}

/// The formats that say what they are.
fn by_first_words(text: &str, syntax: Option<Syntax>) -> Option<Reader> {
    // `{x,y}*` is an expression, and so is the pattern `{"a":1}`.
    let is_json = text
        .trim_start()
        .strip_prefix('{')
        .is_some_and(|rest| match syntax {
            Some(Syntax::Textbook | Syntax::Regex) => {
                rest.trim_start().starts_with('"') && rest.contains("\"states\"")
            }
            _ => {
                rest.trim_start().starts_with('"')
                    || rest.contains("\"states\"")
                    || rest.contains("'states'")
            }
        });
    if mata::recognises(text) {
        Some(mata::read)
    } else if fado::recognises(text) {
        Some(fado::read)
    } else if dot::recognises(text) {
        Some(dot::read)
    } else if is_json {
        Some(read_json)
    } else {
        None
    }
}

fn read_json(context: &Context) -> Result<LabelledAutomaton, Diagnostic> {
    if automata_lib::recognises(context.text) {
        automata_lib::read(context)
    } else {
        json::read(context)
    }
}

fn expression(context: &Context, syntax: Option<Syntax>) -> Content {
    let text = without_blank_last_lines(context.whole);
    if syntax == Some(Syntax::Regex) && text.is_empty() {
        context.warn_in_general("it is empty, which is the pattern for the empty word");
    } else if syntax == Some(Syntax::Regex) && text.ends_with([' ', '\t']) {
        context.warn_in_general("the blank at the end is part of the pattern");
    }
    Content::Expression {
        text: text.into(),
        syntax: None,
    }
}

/// Blanks on the last written line stay, as they are letters of a pattern.
fn without_blank_last_lines(text: &str) -> &str {
    let written = text.trim_end().len();
    &text[..text[written..]
        .find('\n')
        .map_or(text.len(), |at| written + at)]
}
