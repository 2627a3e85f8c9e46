//! Our own JSON, on one line. Labels are data here: unescaped letters, and `null` for ε.

use std::fmt::Write as _;
use std::io::Write;

use super::{Export, ExportError, Origin};
use crate::automaton::State;
use crate::text::Charset;

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    let automaton = export.automaton;
    write!(out, "{{")?;
    if let Some(Origin {
        construction,
        form,
        size,
        width,
    }) = export.origin
    {
        let [construction, form] = [construction, form].map(json_string);
        write!(
            out,
            r#""construction":{construction},"form":{form},"size":{size},"width":{width},"#
        )?;
    }
    write!(out, r#""states":["#)?;
    for state in automaton.states() {
        let (initial, is_final) = (state == State::INITIAL, automaton.is_final(state));
        let (comma, label) = (
            if initial { "" } else { "," },
            json_string(&(export.state_label)(state)),
        );
        write!(
            out,
            r#"{comma}{{"id":{state},"label":{label},"initial":{initial},"final":{is_final}}}"#
        )?;
    }
    write!(out, r#"],"transitions":["#)?;
    let labels = Vec::from_iter(
        automaton
            .alphabet()
            .labels()
            .iter()
            .map(|label| json_string(&label.to_string())),
    );
    for (number, (from, edge)) in automaton.transitions().enumerate() {
        let comma = if number == 0 { "" } else { "," };
        let label = labels
            .get(edge.symbol.index())
            .map_or("null", String::as_str);
        write!(
            out,
            r#"{comma}{{"from":{from},"label":{label},"to":{}}}"#,
            edge.to
        )?;
    }
    Ok(writeln!(out, "]}}")?)
}

/// A JSON string that is safe for a terminal, which `serde_json`'s are not: they keep C1 controls raw.
pub fn json_string(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            c if Charset::Unicode.shows(c) => quoted.push(c),
            c => c
                .encode_utf16(&mut [0; 2])
                .iter()
                .for_each(|unit| _ = write!(quoted, "\\u{unit:04x}")),
        }
    }
    quoted + "\""
}
