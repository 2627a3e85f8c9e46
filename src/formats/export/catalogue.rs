//! The table of formats.
//!
//! A writer checks all that could make it refuse before it writes its first byte, and then streams.

use std::io::{BufWriter, Write};

use super::source::{Export, ExportError};
use super::{csv, dot, fado, jflap, json, mata, mermaid, tikz};

use crate::text::{UnknownName, by_name};

#[derive(Debug)]
pub struct Format {
    /// What `--format` takes.
    pub name: &'static str,
    pub extension: &'static str,
    pub description: &'static str,
    writer: fn(&Export, &mut dyn Write) -> Result<(), ExportError>,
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
