//! An automaton as a table to edit, which reads back as the same automaton with the same names.

use rustc_hash::FxHashSet;

use super::transition_table::TransitionTable;
use crate::automaton::{LabelledAutomaton, State};
use crate::expr::{Label, Symbol};
use crate::text::{Charset, width};

/// A wider cell pushes its own row along, and does not widen its column.
const WIDEST_COLUMN: usize = 40;

/// What the editor gets for a file: its own text, unless a table is less than half as long, as it
/// is for the files that programs write.
pub fn text_to_edit(text: String, labelled: &LabelledAutomaton) -> String {
    let table = editable_table(labelled);
    let mut text = if 2 * table.len() < text.len() {
        table
    } else {
        text
    };
    text.truncate(text.trim_end_matches('\n').len());
    text
}

/// The first line of a table that is still to be typed, with room for sets under it. `None` is ε.
pub fn table_heading(columns: &[Option<Label>]) -> String {
    let letters = columns
        .iter()
        .map(|it| it.as_ref().map_or("ε".into(), written_label));
    let cells = letters.map(|letter| format!("  {letter:7}"));
    format!("state   {}", String::from_iter(cells))
        .trim_end()
        .into()
}

pub fn editable_table(labelled: &LabelledAutomaton) -> String {
    let automaton = &labelled.automaton;
    let alphabet = automaton.alphabet();
    let written = |symbol| alphabet.label(symbol).map_or("ε".into(), written_label);
    // The states that an added start leads to get their arrows back.
    let start_row = automaton.row(State::INITIAL);
    let hides_start = labelled.has_added_start
        && start_row.len() > 1
        && !automaton.is_final(State::INITIAL)
        && start_row.iter().all(|edge| edge.symbol == Symbol::EPSILON)
        && automaton
            .transitions()
            .all(|(_, edge)| edge.to != State::INITIAL);
    let states = || automaton.states().skip(usize::from(hides_start));
    let table = TransitionTable::of_states(labelled, states(), written, " -> ");
    let mut rows = vec![[vec!["state".to_owned()], table.letter_heading()].concat()];
    let initial = labelled.initial_states();
    for state in states() {
        let is_initial =
            state == State::INITIAL || (hides_start && initial.binary_search(&state).is_ok());
        let arrow = if is_initial { "->" } else { "  " };
        let star = if automaton.is_final(state) { '*' } else { ' ' };
        let name = format!("{arrow}{star}{}", table.names.of(state));
        rows.push(
            [name]
                .into_iter()
                .chain(table.letter_cells(state))
                .collect(),
        );
    }
    let mut text = aligned(&rows);
    let used: FxHashSet<Symbol> = automaton
        .transitions()
        .map(|(_, edge)| edge.symbol)
        .collect();
    if !table.has_columns && !alphabet.symbols().all(|symbol| used.contains(&symbol)) {
        text += &format!(
            "\nalphabet: {{{}}}",
            Vec::from_iter(alphabet.symbols().map(written)).join(",")
        );
    }
    if !states().any(|state| automaton.is_final(state)) {
        text += "\nfinal:";
    }
    text
}

fn aligned(rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; rows[0].len()];
    for row in rows {
        for (column, cell) in widths.iter_mut().zip(row) {
            if width(cell) <= WIDEST_COLUMN {
                *column = width(cell).max(*column);
            }
        }
    }
    let mut lines = Vec::new();
    for row in rows {
        let mut line = String::new();
        for (&column, cell) in widths.iter().zip(row) {
            line += cell;
            line += &" ".repeat(column.saturating_sub(width(cell)) + 2);
        }
        lines.push(line.trim_end().to_owned());
    }
    lines.join("\n")
}

/// Any sign gets a backslash, so that none is taken for a separator, a mark or a comment.
pub(super) fn written_label(label: &Label) -> String {
    let letter = match label {
        Label::Letter(letter) => letter,
        Label::Class(class) => return class.show(Charset::Unicode),
    };
    let mut text = label.show(Charset::Unicode);
    if !letter.base().is_alphanumeric() && letter.base() != ' ' && !text.starts_with('\\') {
        text.insert(0, '\\');
    }
    text
}
