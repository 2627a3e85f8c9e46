//! An automaton's transition table: to read, with what each state stands for, or to edit.
//!
//! A small alphabet gets a column for each label. With a large one most cells would be empty, so
//! each row lists its transitions. Rows are made on request.

use super::table_names::TableNames;
use crate::automaton::{LabelledAutomaton, State};
use crate::expr::{Notation, Symbol};
use crate::text::width;

const MOST_COLUMNS: usize = 16;
/// Of a state's label, and of a letter or class that heads a column.
const MOST_CELLS: usize = 72;

pub struct TransitionTable<'a> {
    labelled: &'a LabelledAutomaton,
    notation: Notation,
    pub(super) names: TableNames,
    /// Each symbol in use, with ε last, and how it is written.
    symbols: Vec<(Symbol, String)>,
    pub(super) has_columns: bool,
    /// Between a label and its targets, in a list.
    arrow: &'static str,
}

impl<'a> TransitionTable<'a> {
    pub fn new(labelled: &'a LabelledAutomaton, notation: Notation) -> TransitionTable<'a> {
        let written = |symbol| labelled.automaton.alphabet().show(symbol, notation.charset);
        let arrow = notation.charset.pick(" → ", " -> ");
        TransitionTable {
            notation,
            ..TransitionTable::of_states(labelled, labelled.automaton.states(), written, arrow)
        }
    }

    /// For the rows of `states`, with each symbol as it is `written`.
    pub(super) fn of_states(
        labelled: &'a LabelledAutomaton,
        mut states: impl Iterator<Item = State>,
        written: impl Fn(Symbol) -> String,
        arrow: &'static str,
    ) -> TransitionTable<'a> {
        let automaton = &labelled.automaton;
        let has_epsilon = states.any(|state| automaton.has_epsilon_from(state));
        let symbols = automaton.alphabet().symbols();
        let symbols = symbols.chain(has_epsilon.then_some(Symbol::EPSILON));
        let symbols = Vec::from_iter(symbols.map(|symbol| (symbol, written(symbol))));
        TransitionTable {
            labelled,
            notation: Notation::default(),
            names: TableNames::new(labelled),
            has_columns: (1..=MOST_COLUMNS).contains(&symbols.len())
                && symbols.iter().all(|(_, text)| width(text) <= MOST_CELLS),
            symbols,
            arrow,
        }
    }

    pub fn initial_mark(&self) -> &'static str {
        self.notation.charset.pick("→", ">")
    }

    pub fn heading(&self) -> Vec<String> {
        let of_labels = self.labelled.provenance.heading.map(String::from);
        self.in_order(String::new(), self.letter_heading(), of_labels)
    }

    pub fn row(&self, state: State) -> Vec<String> {
        let (labelled, automaton) = (self.labelled, &self.labelled.automaton);
        let initial = if state == State::INITIAL {
            self.initial_mark()
        } else {
            " "
        };
        let finality = if automaton.is_final(state) { '*' } else { ' ' };
        // Numbers are set flush right.
        let digits = match self.names.are_numbers() {
            true => (automaton.state_count() - 1).max(1).ilog10() as usize + 1,
            false => 0,
        };
        let name = format!("{initial}{finality} {:>digits$}", self.names.of(state));
        let label = (labelled.provenance.heading)
            .map(|_| labelled.label_in_table(state, self.notation, MOST_CELLS));
        self.in_order(name, self.letter_cells(state), label)
    }

    /// What may be long comes last: the label after columns, and a list after the label.
    fn in_order(&self, name: String, mut cells: Vec<String>, label: Option<String>) -> Vec<String> {
        if self.symbols.is_empty() {
            cells.clear();
        }
        let at = if self.has_columns { cells.len() } else { 0 };
        cells.splice(at..at, label);
        cells.insert(0, name);
        cells
    }

    pub(super) fn letter_heading(&self) -> Vec<String> {
        match self.has_columns {
            true => self.symbols.iter().map(|(_, text)| text.clone()).collect(),
            false => vec!["transitions".into()],
        }
    }

    /// A cell for each column, or one such as `a → 1,2   b → 3`.
    pub(super) fn letter_cells(&self, state: State) -> Vec<String> {
        let automaton = &self.labelled.automaton;
        if self.has_columns {
            let cell = |&(symbol, _): &(Symbol, _)| {
                let mut cell = String::new();
                (self.names).write_targets(automaton.edges_on(state, symbol), &mut cell);
                cell
            };
            return self.symbols.iter().map(cell).collect();
        }
        let row = automaton.row(state);
        let mut cell = String::with_capacity(16 * row.len());
        for edges in row.chunk_by(|a, b| a.symbol == b.symbol) {
            let (_, label) = &self.symbols[edges[0].symbol.index().min(self.symbols.len() - 1)];
            let gap = if cell.is_empty() { "" } else { "   " };
            cell.extend([gap, label, self.arrow]);
            self.names.write_targets(edges, &mut cell);
        }
        vec![cell]
    }
}
