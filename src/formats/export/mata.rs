//! Mata's explicit NFA. A letter is its code point, so that separate exports agree on their symbols.

use std::io::Write;

use super::source::{Export, ExportError};
use super::spelling::{self, Spellings};
use crate::expr::Letter;

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    let automaton = export.automaton;
    let code_point = |letter: Letter| {
        let reason =
            "its symbols are written as code points, which an indexed letter lacks; use `fado`";
        letter
            .as_char()
            .map(u32::from)
            .ok_or_else(|| reason.to_owned())
    };
    let spellings = Spellings::new(automaton, "Mata", None, |label| {
        spelling::letters(label)?
            .into_iter()
            .map(code_point)
            .collect()
    })?;
    write!(out, "@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final")?;
    for state in automaton.final_states() {
        write!(out, " q{state}")?;
    }
    writeln!(out)?;
    for from in automaton.states() {
        for (to, symbol) in spellings.row(from) {
            writeln!(out, "q{from} {symbol} q{to}")?;
        }
    }
    Ok(())
}
