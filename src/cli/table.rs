//! An automaton's transition table, printed row by row.

use std::io;

use super::Output;
use crate::automaton::LabelledAutomaton;
use crate::expr::Notation;
use crate::formats::TransitionTable;

pub fn print(labelled: &LabelledAutomaton, notation: Notation, out: &mut Output) -> io::Result<()> {
    let table = TransitionTable::new(labelled, notation);
    let rows = labelled.automaton.states().map(|state| table.row(state));
    out.streamed_table("", table.heading(), rows)?;
    out.line("")?;
    out.line(&format!("{} initial   * final", table.initial_mark()))
}
