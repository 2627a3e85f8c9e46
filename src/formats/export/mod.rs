//! The table of formats, and what each is given to write.
//!
//! A writer checks all that could make it refuse before it writes its first byte, and then streams.

mod caption;
mod csv;
mod dot;
mod fado;
mod figure;
mod geometry;
mod jflap;
mod json;
mod mata;
mod mermaid;
mod spelling;
mod tikz;

use std::io::{self, BufWriter, Write};

pub use json::json_string;

use crate::automaton::{Automaton, State};
use crate::text::{UnknownName, by_name};

#[derive(Debug)]
pub struct Format {
    /// What `--format` takes.
    pub name: &'static str,
    pub extension: &'static str,
    pub description: &'static str,
    writer: fn(&Export, &mut dyn Write) -> Result<(), ExportError>,
}

/// An automaton, and what is known about it.
pub struct Export<'a> {
    pub automaton: &'a Automaton,
    /// `None` for an imported automaton.
    pub origin: Option<Origin<'a>>,
    /// What a state stands for, unescaped. For an imported automaton, its name.
    pub state_label: &'a dyn Fn(State) -> String,
}

/// How an automaton was built, and from how large an expression.
#[derive(Clone, Copy, Debug)]
pub struct Origin<'a> {
    pub construction: &'a str,
    pub form: &'a str,
    pub size: u32,
    pub width: u32,
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    /// The format cannot express the automaton. Nothing was written.
    #[error("{0}")]
    Refused(String),
    #[error(transparent)]
    Io(#[from] io::Error),
}

#[rustfmt::skip]
static FORMATS: [Format; 8] = [
    Format { name: "json", extension: "json", writer: json::write, description: "states and transitions, for scripts" },
    Format { name: "csv", extension: "csv", writer: csv::write, description: "the table, for a spreadsheet" },
    Format { name: "dot", extension: "dot", writer: dot::write, description: "a graph for Graphviz" },
    Format { name: "tikz", extension: "tex", writer: tikz::write, description: "a figure for LaTeX" },
    Format { name: "mermaid", extension: "mmd", writer: mermaid::write, description: "a diagram for Markdown" },
    Format { name: "jff", extension: "jff", writer: jflap::write, description: "an automaton for JFLAP" },
    Format { name: "fado", extension: "fa", writer: fado::write, description: "an automaton for FAdo or Vcsn" },
    Format { name: "mata", extension: "mata", writer: mata::write, description: "an automaton for Mata" },
];

impl Format {
    pub fn all() -> &'static [Format] {
        &FORMATS
    }

    pub fn named(name: &str) -> Result<&'static Format, UnknownName> {
        by_name(
            "format",
            name,
            FORMATS.each_ref().map(|format| (format.name, format)),
        )
    }

    /// Buffers and flushes `out`.
    pub fn write(&self, export: &Export, out: impl Write) -> Result<(), ExportError> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        (self.writer)(export, &mut out)?;
        Ok(out.flush()?)
    }

    /// The whole export, for the clipboard or an atomic write.
    pub fn text(&self, export: &Export) -> Result<String, ExportError> {
        let mut bytes = Vec::new();
        (self.writer)(export, &mut bytes)?;
        Ok(String::from_utf8(bytes).expect("writers write text"))
    }
}

impl Export<'_> {
    /// The name that an imported state came with. Built states go by their numbers in figures.
    fn given_name(&self, state: State) -> Option<String> {
        self.origin.is_none().then(|| (self.state_label)(state))
    }
}
