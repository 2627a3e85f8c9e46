//! A Mermaid flowchart, which unlike its state diagram has circles and double circles.

use std::io::Write;

use super::caption;
use super::source::{Export, ExportError};
use crate::text::{Charset, grouped};

/// Mermaid's default `maxEdges`, which a diagram cannot raise for itself.
const MAX_EDGES: usize = 500;

pub fn warning(export: &Export) -> Option<String> {
    let edges = caption::links(export.automaton).count() + 1;
    if edges <= MAX_EDGES {
        return None;
    }
    let edges = grouped(edges as u64);
    Some(format!(
        "Mermaid refuses more than {MAX_EDGES} edges, and this diagram has {edges}, the initial arrow \
         included: use `dot`, or raise Mermaid's `maxEdges`"
    ))
}

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    writeln!(
        out,
        "flowchart LR\n  start[\" \"]\n  style start fill:none,stroke:none"
    )?;
    for state in export.automaton.states() {
        let name = quoted(&export.labelled.name(state));
        let (open, close) = if export.automaton.is_final(state) {
            ("(((", ")))")
        } else {
            ("((", "))")
        };
        writeln!(out, "  q{state}{open}{name}{close}")?;
    }
    writeln!(out, "  start --> q0")?;
    for link in caption::links(export.automaton) {
        writeln!(
            out,
            "  q{} -->|{}| q{}",
            link.from,
            quoted(&link.caption()),
            link.to
        )?;
    }
    Ok(())
}

/// A label is read as Markdown and HTML, so punctuation goes as numbered entities.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in Charset::Unicode
        .safe(if text.is_empty() { " " } else { text })
        .chars()
    {
        if c.is_ascii_punctuation() && c != ',' {
            quoted += &format!("#{};", c as u32);
        } else {
            quoted.push(c);
        }
    }
    quoted + "\""
}
