//! A table that goes with a step, as one would write it beside the graph.

use super::{Automaton, Edge, State};
use crate::expr::Notation;

/// How wide a set or an expression in a worksheet may be.
pub const WORKSHEET_CELLS: usize = 72;
/// The most letters that get a column.
const MOST_LETTERS: usize = 40;

/// Rows are made on request, so an observer pays only for those that it shows.
pub struct Worksheet<'a> {
    pub heading: Vec<String>,
    pub row_count: usize,
    /// A row may have fewer cells than the heading.
    pub row: &'a dyn Fn(usize) -> Vec<String>,
    /// The row that the step filled in.
    pub current_row: Option<usize>,
    /// Whether no later step adds to this table.
    pub is_finished: bool,
}

impl Worksheet<'_> {
    /// The heading of a transition table with some columns before its letters.
    pub fn state_heading<const N: usize>(
        automaton: &Automaton,
        first_cells: [&str; N],
        notation: Notation,
    ) -> Vec<String> {
        let alphabet = automaton.alphabet();
        let mut cells = vec![String::new()];
        cells.extend(first_cells.map(String::from));
        let symbols = alphabet.symbols().take(MOST_LETTERS);
        cells.extend(symbols.map(|symbol| alphabet.show(symbol, notation.charset)));
        if alphabet.labels().len() > MOST_LETTERS {
            cells.push("…".into());
        }
        cells
    }

    /// A row under that heading. `cell` writes the transitions on one letter, if there are any.
    pub fn state_row<const N: usize>(
        automaton: &Automaton,
        state: State,
        first_cells: [String; N],
        notation: Notation,
        cell: impl Fn(&[Edge]) -> String,
    ) -> Vec<String> {
        let mut cells = vec![Worksheet::marks(
            state == State::INITIAL,
            automaton.is_final(state),
            notation,
        )];
        cells.extend(first_cells);
        for symbol in automaton.alphabet().symbols().take(MOST_LETTERS) {
            cells.push(match automaton.edges_on(state, symbol) {
                [] => "-".into(),
                edges => cell(edges),
            });
        }
        cells
    }

    /// `→*`, or less.
    pub fn marks(is_initial: bool, is_final: bool, notation: Notation) -> String {
        let initial = if is_initial {
            notation.charset.pick("→", ">")
        } else {
            " "
        };
        let finality = if is_final { "*" } else { " " };
        format!("{initial}{finality}")
    }
}
