//! FAdo's `@NFA`. States go by their numbers, and a state on no transition gets a line to itself.

use std::io::Write;

use super::source::{Export, ExportError};
use super::spelling::{self, Spellings};
use crate::expr::Letter;
use crate::text::Charset;

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    let automaton = export.automaton;
    let spellings = Spellings::new(automaton, "FAdo", Some("@epsilon".into()), |label| {
        spelling::letters(label)?.into_iter().map(symbol).collect()
    })?;
    write!(out, "@NFA")?;
    for state in automaton.final_states() {
        write!(out, " {state}")?;
    }
    write!(out, " * 0")?;
    // FAdo takes a lone symbol apart into characters, and learns it from the transitions anyway.
    let alphabet = spellings.alphabet();
    if alphabet.len() > 1 || alphabet.iter().any(|symbol| symbol.chars().count() <= 3) {
        write!(out, " $")?;
        for symbol in alphabet {
            write!(out, " {symbol}")?;
        }
    }
    writeln!(out)?;
    let mut is_target = vec![false; automaton.state_count()];
    for (_, edge) in automaton.transitions() {
        is_target[edge.to.index()] = true;
    }
    for from in automaton.states() {
        if automaton.row(from).is_empty() && !is_target[from.index()] {
            writeln!(out, "{from}")?;
        }
        for (to, symbol) in spellings.row(from) {
            writeln!(out, "{from} {symbol} {to}")?;
        }
    }
    Ok(())
}

fn symbol(letter: Letter) -> Result<String, String> {
    if letter.base() == ' ' || !Charset::Unicode.shows(letter.base()) {
        return Err("its symbols have no escape for a blank or an invisible character".into());
    }
    let is_bare = letter.as_char().is_some_and(|c| c.is_ascii_alphanumeric());
    Ok(if is_bare {
        letter.to_string()
    } else {
        format!("\"{letter}\"")
    })
}
