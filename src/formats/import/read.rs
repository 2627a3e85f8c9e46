//! Tells what kind of text it is given, and reads it.

use super::content::{Content, ReadAutomaton};
use super::context::{Context, Fallible};
use super::{dot, fado, foreign, jflap, json, mata, tikz, typed};
use crate::automaton::{Budget, LabelledAutomaton};
use crate::expr::{Letter, Syntax};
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

type Reader = fn(&Context) -> Fallible<LabelledAutomaton>;

enum Found {
    Automaton(ReadAutomaton),
    Expression(Content),
}

/// Reads a text that is meant as an automaton, in any form.
///
/// A message about the text as a whole has the empty span at its start.
pub fn read_automaton(text: &str, budget: &Budget) -> Fallible<ReadAutomaton> {
    let context = Context::new(text, budget);
    match read(&context, "", Some(Syntax::Automaton))? {
        Found::Automaton(read) => Ok(read),
        Found::Expression(_) => context.fail(context.at(0), "this JFLAP file holds an expression"),
    }
}

/// Whether a text is evidently meant as an automaton, be it right or not.
pub fn looks_like_automaton(text: &str) -> bool {
    let budget = Budget::default();
    let context = Context::new(text, &budget);
    jflap::recognises(context.text)
        || by_first_words(context.text, None).is_some()
        || tikz::recognises(context.text)
        || typed::is_automaton(&context)
}

/// Reads a file by its content. A text that is evidently no automaton is an expression, unless the
/// name of the `file` promises otherwise. `syntax` is the one that the user has named.
pub fn import(
    file: &str,
    text: &str,
    syntax: Option<Syntax>,
    budget: &Budget,
) -> Result<Imported, FileError> {
    import_over(&[], file, text, syntax, budget)
}

/// The same, with the letters that `Σ` stands for where the text lists none.
pub fn import_over(
    alphabet: &[Letter],
    file: &str,
    text: &str,
    syntax: Option<Syntax>,
    budget: &Budget,
) -> Result<Imported, FileError> {
    let mut context = Context::new(text, budget);
    context.alphabet = alphabet;
    let in_file = |diagnostic: Diagnostic| {
        let error = FileError::new(file, &*diagnostic.message);
        if diagnostic.span == Span::default() {
            error
        } else {
            error.at_line(diagnostic.span.line_and_column(text).0)
        }
    };
    let (content, warnings) =
        match read(&context, &file.to_ascii_lowercase(), syntax).map_err(in_file)? {
            Found::Automaton(read) => (Content::Automaton(read.labelled), read.warnings),
            Found::Expression(content) => (content, context.take_warnings()),
        };
    Ok(Imported {
        content,
        warnings: warnings.into_iter().map(in_file).collect(),
    })
}

fn read(context: &Context, file: &str, syntax: Option<Syntax>) -> Fallible<Found> {
    let text = context.text;
    if text.len() > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 20;
        return Err(context.general_error(format!("the text is over the limit of {limit} MiB")));
    }
    let found = |notation, labelled| {
        let mut read = ReadAutomaton::new(notation, labelled);
        read.warnings = context.take_warnings();
        Ok(Found::Automaton(read))
    };
    let format = by_first_words(text, syntax).or(file.ends_with(".json").then_some(JSON));
    let is_named_jflap = file.ends_with(".jff") || file.ends_with(".jflap");
    if jflap::recognises(text) || (format.is_none() && is_named_jflap) {
        return match jflap::read(context)? {
            Content::Automaton(labelled) => found("a JFLAP file", labelled),
            content => Ok(Found::Expression(content)),
        };
    }
    if let Some((notation, reader)) = format {
        return found(notation, reader(context)?);
    }
    if let Some(named @ (Syntax::Textbook | Syntax::Regex)) = syntax {
        if looks_like_automaton(text) && !text.trim_start().starts_with('{') {
            let name = named.name();
            context.warn_in_general(format!("it looks like an automaton, but is read as an expression because of `--syntax {name}`"));
        }
        return Ok(expression(context, syntax));
    }
    if tikz::recognises(text) {
        return found("a TikZ figure", tikz::read(context)?);
    }
    let refuse = |(line, what)| context.fail(line, format!("this is {what}"));
    foreign::recognise(text).map_or(Ok(()), refuse)?;
    let typed = if syntax.is_none() {
        typed::is_automaton(context).then(|| typed::read(context))
    } else if text.trim().is_empty() {
        let advice = "write a table, arcs such as `p a q`, or rules such as `S -> aS | b`";
        return Err(context.general_error(format!("there is no automaton yet: {advice}")));
    } else {
        Some(typed::read(context))
    };
    if !matches!(typed, Some(Ok(_))) {
        foreign::yaml(text).map_or(Ok(()), refuse)?;
    }
    match typed {
        Some(read) => read.map(Found::Automaton),
        None => Ok(expression(context, syntax)),
    }
}

const JSON: (&str, Reader) = ("JSON", json::read);

/// The formats that say what they are.
fn by_first_words(text: &str, syntax: Option<Syntax>) -> Option<(&'static str, Reader)> {
    // `{x,y}*` is an expression, and so is the pattern `{"a":1}`.
    let is_json = text.trim_start().strip_prefix('{').is_some_and(|rest| {
        let has_key = rest.trim_start().starts_with('"');
        match syntax {
            Some(Syntax::Textbook | Syntax::Regex) => has_key && rest.contains("\"states\""),
            _ => has_key || rest.contains("\"states\"") || rest.contains("'states'"),
        }
    });
    if mata::recognises(text) {
        Some(("a Mata file", mata::read))
    } else if fado::recognises(text) {
        Some(("a FAdo file", fado::read))
    } else if dot::recognises(text) {
        Some(("a DOT graph", dot::read))
    } else {
        is_json.then_some(JSON)
    }
}

fn expression(context: &Context, syntax: Option<Syntax>) -> Found {
    let text = without_blank_last_lines(context.whole);
    if syntax == Some(Syntax::Regex) && text.is_empty() {
        context.warn_in_general("it is empty, which is the pattern for the empty word");
    } else if syntax == Some(Syntax::Regex) && text.ends_with([' ', '\t']) {
        context.warn_in_general("the blank at the end is part of the pattern");
    }
    Found::Expression(Content::Expression {
        text: text.into(),
        syntax: None,
    })
}

/// Blanks on the last written line stay, as they are letters of a pattern.
fn without_blank_last_lines(text: &str) -> &str {
    let written = text.trim_end().len();
    &text[..text[written..]
        .find('\n')
        .map_or(text.len(), |at| written + at)]
}
