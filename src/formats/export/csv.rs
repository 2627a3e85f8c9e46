//! The transition table as RFC 4180 CSV: a row for each state, a column for each label.

use std::io::Write;

use super::caption;
use super::source::{Export, ExportError};
use crate::automaton::State;
use crate::expr::Symbol;
use crate::text::{csv_cell, grouped};

/// What Excel and LibreOffice Calc can open.
const MAX_COLUMNS: usize = 16_384;
const STATE_COLUMNS: [&str; 4] = ["state", "label", "initial", "final"];

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    let automaton = export.automaton;
    let alphabet = automaton.alphabet();
    let symbols = Vec::from_iter(
        alphabet
            .symbols()
            .chain(automaton.has_epsilon().then_some(Symbol::EPSILON)),
    );
    if STATE_COLUMNS.len() + symbols.len() > MAX_COLUMNS {
        let [labels, columns] = [symbols.len(), MAX_COLUMNS].map(|count| grouped(count as u64));
        let reason =
            format!("{labels} labels do not fit in a spreadsheet's {columns} columns: use `json`");
        return Err(ExportError::Refused(reason));
    }
    write!(out, "{}", STATE_COLUMNS.join(","))?;
    for &symbol in &symbols {
        write!(
            out,
            ",{}",
            csv_cell(&caption::plain(alphabet.label(symbol)))
        )?;
    }
    for state in automaton.states() {
        let label = csv_cell(&export.state_label(state));
        write!(
            out,
            "\n{state},{label},{},{}",
            state == State::INITIAL,
            automaton.is_final(state)
        )?;
        let mut cells = automaton
            .row(state)
            .chunk_by(|a, b| a.symbol == b.symbol)
            .peekable();
        for &symbol in &symbols {
            // Without braces, `1,2` is a number in many locales.
            match cells
                .next_if(|edges| edges[0].symbol == symbol)
                .unwrap_or_default()
            {
                [] => out.write_all(b",")?,
                [only] => write!(out, ",{}", only.to)?,
                several => {
                    let targets = Vec::from_iter(several.iter().map(|edge| edge.to.to_string()));
                    write!(out, ",\"{{{}}}\"", targets.join(","))?;
                }
            }
        }
    }
    Ok(writeln!(out)?)
}
