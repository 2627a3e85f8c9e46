//! The table of formats.
//!
//! A writer checks all that could make it refuse before it writes its first byte, and then streams.

use std::io::{BufWriter, Write};

use super::source::{Export, ExportError};
use super::{csv, dot, fado, grammar, jflap, json, mata, mermaid, svg, tikz};

use crate::text::{UnknownName, by_name};

#[derive(Debug)]
pub struct Format {
    /// What `--format` takes.
    pub name: &'static str,
    pub extension: &'static str,
    pub description: &'static str,
    writer: fn(&Export, &mut dyn Write) -> Result<(), ExportError>,
    warner: Option<fn(&Export) -> Option<String>>,
}

static FORMATS: &[Format] = &[
    Format {
        name: "json",
        extension: "json",
        writer: json::write,
        warner: None,
        description: "states and transitions, for scripts",
    },
    Format {
        name: "csv",
        extension: "csv",
        writer: csv::write,
        warner: None,
        description: "the table, for a spreadsheet",
    },
    Format {
        name: "dot",
        extension: "dot",
        writer: dot::write,
        warner: None,
        description: "a graph for Graphviz",
    },
    Format {
        name: "svg",
        extension: "svg",
        writer: svg::write,
        warner: None,
        description: "a figure for slides, Word and Markdown",
    },
    Format {
        name: "tikz",
        extension: "tex",
        writer: tikz::write,
        warner: None,
        description: "a figure for LaTeX",
    },
    Format {
        name: "mermaid",
        extension: "mmd",
        writer: mermaid::write,
        warner: Some(mermaid::warning),
        description: "a diagram for Markdown",
    },
    Format {
        name: "jff",
        extension: "jff",
        writer: jflap::write,
        warner: Some(jflap::warning),
        description: "an automaton for JFLAP",
    },
    Format {
        name: "fado",
        extension: "fa",
        writer: fado::write,
        warner: None,
        description: "an automaton for FAdo or Vcsn",
    },
    Format {
        name: "mata",
        extension: "mata",
        writer: mata::write,
        warner: None,
        description: "an automaton for Mata",
    },
    Format {
        name: "grammar",
        extension: "txt",
        writer: grammar::write,
        warner: None,
        description: "a right-linear grammar",
    },
];

impl Format {
    pub fn all() -> &'static [Format] {
        FORMATS
    }

    pub fn named(name: &str) -> Result<&'static Format, UnknownName> {
        by_name(
            "format",
            name,
            FORMATS.iter().map(|format| (format.name, format)),
        )
    }

    /// What the tool that reads the export will get wrong, or refuse.
    pub fn warning(&self, export: &Export) -> Option<String> {
        self.warner?(export)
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
