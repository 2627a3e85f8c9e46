//! An automaton's transition table, with what each state stands for.
//!
//! A small alphabet gets a column for each label. With a large one most cells would be empty, so each row
//! lists its transitions. Rows are printed as they are made.

use std::fmt::Write;
use std::io;

use super::Output;
use super::output::{Columns, WIDEST_COLUMN};
use crate::automaton::{Edge, State};
use crate::expr::{Notation, Symbol};
use crate::formats::Described;
use crate::text::width;

const MOST_COLUMNS: usize = 16;
/// The columns are fitted to the first rows, so that a huge table is made only once.
const FITTED_ROWS: usize = 1000;
const FITTED_BYTES: usize = 16 << 20;

pub fn print(described: &Described, notation: Notation, out: &mut Output) -> io::Result<()> {
    let (automaton, charset) = (described.automaton(), out.charset);
    let alphabet = automaton.alphabet();
    let symbols = Vec::from_iter(
        alphabet
            .symbols()
            .chain(automaton.has_epsilon().then_some(Symbol::EPSILON)),
    );
    let labels = Vec::from_iter(symbols.iter().map(|&symbol| alphabet.show(symbol, charset)));
    let is_grid =
        labels.len() <= MOST_COLUMNS && labels.iter().all(|label| width(label) <= WIDEST_COLUMN);
    let arrow = charset.pick("→", ">");
    let digits = (automaton.state_count() - 1).to_string().len();

    let row = |state: State| {
        let initial = if state == State::INITIAL { arrow } else { " " };
        let name = format!(
            "{initial}{} {:>digits$}",
            if automaton.is_final(state) { '*' } else { ' ' },
            state.0
        );
        let meaning = described.label(state, notation, WIDEST_COLUMN);
        if is_grid {
            let cells = symbols
                .iter()
                .map(|&symbol| targets(automaton.edges_on(state, symbol)));
            return [name].into_iter().chain(cells).chain([meaning]).collect();
        }
        let mut moves = String::new();
        for edges in automaton.row(state).chunk_by(|a, b| a.symbol == b.symbol) {
            // ε has the highest symbol, and the last label.
            moves.extend([
                labels[edges[0].symbol.index().min(labels.len() - 1)].as_str(),
                charset.pick(" → ", " -> "),
            ]);
            write_targets(edges, &mut moves);
            moves += "   ";
        }
        vec![name, meaning, moves]
    };

    let meaning = match described {
        Described::Built { construction, .. } => construction.entry().heading,
        Described::Imported { .. } => "name",
    };
    let heading: Vec<String> = match is_grid {
        true => [String::new()]
            .into_iter()
            .chain(labels.clone())
            .chain([meaning.into()])
            .collect(),
        false => vec![String::new(), meaning.into(), "transitions".into()],
    };
    let mut columns = Columns::new(&"<".repeat(heading.len()), charset);
    let mut rows = [heading].into_iter().chain(automaton.states().map(row));
    let (mut first, mut held) = (Vec::new(), 0);
    while let Some(row) = (first.len() < FITTED_ROWS && held < FITTED_BYTES)
        .then(|| rows.next())
        .flatten()
    {
        columns.fit(&row);
        held += row.iter().map(String::len).sum::<usize>();
        first.push(row);
    }
    for row in first.into_iter().chain(rows) {
        columns.fit(&row);
        out.line(&columns.set(&row))?;
    }
    out.line("")?;
    out.line(&format!("{arrow} initial   * final"))
}

fn targets(edges: &[Edge]) -> String {
    let mut text = String::from(if edges.is_empty() { "-" } else { "" });
    write_targets(edges, &mut text);
    text
}

fn write_targets(edges: &[Edge], text: &mut String) {
    for (at, edge) in edges.iter().enumerate() {
        _ = write!(text, "{}{}", if at == 0 { "" } else { "," }, edge.to);
    }
}
