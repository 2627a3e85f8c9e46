//! Graphviz's DOT, laid out from left to right by `dot` itself.

use std::io::Write;

use super::caption;
use super::source::{Export, ExportError};
use crate::text::Charset;

/// Graphviz's scanner takes at most 16 KiB in one string, but joins strings with `+`.
const CHARS_IN_A_STRING: usize = 2048;

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    writeln!(
        out,
        "digraph automaton {{\n  rankdir=LR;\n  node [shape=circle];"
    )?;
    writeln!(out, "  start [shape=none, label=\"\", width=0, height=0];")?;
    for state in export.automaton.states() {
        let mut attributes = Vec::new();
        if export.automaton.is_final(state) {
            attributes.push("shape=doublecircle".into());
        }
        if let Some(name) = export.given_name(state) {
            attributes.push(format!("label={}", quoted(&name)));
        }
        if attributes.is_empty() {
            writeln!(out, "  {state};")?;
        } else {
            writeln!(out, "  {state} [{}];", attributes.join(", "))?;
        }
    }
    writeln!(out, "  start -> 0;")?;
    for link in caption::links(export.automaton) {
        writeln!(
            out,
            "  {} -> {} [label={}];",
            link.from,
            link.to,
            quoted(&link.caption())
        )?;
    }
    Ok(writeln!(out, "}}")?)
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for (count, c) in Charset::Unicode.safe(text).chars().enumerate() {
        if count > 0 && count % CHARS_IN_A_STRING == 0 {
            quoted.push_str("\" + \"");
        }
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '&' => quoted.push_str("&amp;"),
            c => quoted.push(c),
        }
    }
    quoted + "\""
}
