//! An automaton's transition table, with what each state stands for.
//!
//! A small alphabet gets a column for each label. With a large one most cells would be empty, so
//! each row lists its transitions. Rows are made on request.

use super::editable::TableNames;
use crate::automaton::{LabelledAutomaton, State};
use crate::expr::{Notation, Symbol};
use crate::text::width;

const MOST_COLUMNS: usize = 16;
/// Of a state's label, and of a letter or class that heads a column.
const MOST_CELLS: usize = 72;

pub struct TransitionTable<'a> {
    labelled: &'a LabelledAutomaton,
    notation: Notation,
    names: TableNames,
    /// Each symbol in use, with ε last, and how it is written.
    symbols: Vec<(Symbol, String)>,
    has_columns: bool,
    /// How wide the largest state's number is, so that numbers are set flush right. 0 for names.
    digits: usize,
}

impl TransitionTable<'_> {
    pub fn new(labelled: &LabelledAutomaton, notation: Notation) -> TransitionTable<'_> {
        let automaton = &labelled.automaton;
        let alphabet = automaton.alphabet();
        let epsilon = automaton.has_epsilon().then_some(Symbol::EPSILON);
        let symbols = alphabet.symbols().chain(epsilon);
        let symbols: Vec<_> = symbols
            .map(|symbol| (symbol, alphabet.show(symbol, notation.charset)))
            .collect();
        let has_columns = symbols.len() <= MOST_COLUMNS
            && symbols.iter().all(|(_, text)| width(text) <= MOST_CELLS);
        let digits = if labelled.has_names() {
            0
        } else {
            (automaton.state_count() - 1).to_string().len()
        };
        TransitionTable {
            labelled,
            notation,
            names: TableNames::new(labelled),
            symbols,
            has_columns,
            digits,
        }
    }

    pub fn initial_mark(&self) -> &'static str {
        self.notation.charset.pick("→", ">")
    }

    pub fn heading(&self) -> Vec<String> {
        let mut cells = vec![String::new()];
        let of_labels = self.labelled.provenance.heading.map(String::from);
        if self.has_columns {
            cells.extend(self.symbols.iter().map(|(_, text)| text.clone()));
            cells.extend(of_labels);
        } else {
            cells.extend(of_labels);
            cells.push("transitions".into());
        }
        cells
    }

    pub fn row(&self, state: State) -> Vec<String> {
        let automaton = &self.labelled.automaton;
        let initial = if state == State::INITIAL {
            self.initial_mark()
        } else {
            " "
        };
        let finality = if automaton.is_final(state) { '*' } else { ' ' };
        let mut cells = vec![format!(
            "{initial}{finality} {:>1$}",
            self.names.of(state),
            self.digits
        )];
        let has_labels = self.labelled.provenance.heading.is_some();
        let label = has_labels.then(|| self.labelled.label(state, self.notation, MOST_CELLS));
        if self.has_columns {
            for &(symbol, _) in &self.symbols {
                cells.push(self.names.targets(automaton.edges_on(state, symbol)));
            }
            cells.extend(label);
        } else {
            cells.extend(label);
            cells.push(self.transitions(state));
        }
        cells
    }

    /// `a → 1,2   b → 3`.
    fn transitions(&self, state: State) -> String {
        let arrow = self.notation.charset.pick(" → ", " -> ");
        let mut text = String::new();
        for edges in self
            .labelled
            .automaton
            .row(state)
            .chunk_by(|a, b| a.symbol == b.symbol)
        {
            let column = edges[0].symbol.index().min(self.symbols.len() - 1);
            text.extend([
                &self.symbols[column].1,
                arrow,
                &self.names.targets(edges),
                "   ",
            ]);
        }
        text
    }
}
