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
        self.in_order(String::new(), self.letter_heading().into_iter(), of_labels)
    }

    pub fn row(&self, state: State) -> Vec<String> {
        let (labelled, automaton) = (self.labelled, &self.labelled.automaton);
        let mut name = String::with_capacity(24);
        name.push_str(match state {
            State::INITIAL => self.initial_mark(),
            _ => " ",
        });
        name.push_str(if automaton.is_final(state) {
            "* "
        } else {
            "  "
        });
        if self.names.are_numbers() {
            // Numbers are set flush right.
            let digits = |number: usize| number.max(1).ilog10() as usize;
            let blanks = digits(automaton.state_count() - 1) - digits(state.index());
            name.extend(std::iter::repeat_n(' ', blanks));
        }
        self.names.write(state, &mut name);
        let label = (labelled.provenance.heading)
            .map(|_| labelled.label_in_table(state, self.notation, MOST_CELLS));
        self.in_order(name, self.letter_cells(state), label)
    }

    /// What may be long comes last: the label after columns, and a list after the label.
    fn in_order(
        &self,
        name: String,
        cells: impl Iterator<Item = String>,
        mut label: Option<String>,
    ) -> Vec<String> {
        let mut row = Vec::with_capacity(2 + cells.size_hint().0);
        row.push(name);
        row.extend(label.take_if(|_| !self.has_columns));
        if !self.symbols.is_empty() {
            row.extend(cells);
        }
        row.extend(label);
        row
    }

    pub(super) fn letter_heading(&self) -> Vec<String> {
        match self.has_columns {
            true => self.symbols.iter().map(|(_, text)| text.clone()).collect(),
            false => vec!["transitions".into()],
        }
    }

    /// A cell for each column, or one such as `a → 1,2   b → 3`.
    pub(super) fn letter_cells(&self, state: State) -> impl Iterator<Item = String> {
        let automaton = &self.labelled.automaton;
        let columns = if self.has_columns {
            &self.symbols[..]
        } else {
            &[]
        };
        let cells = columns.iter().map(move |&(symbol, _)| {
            let mut cell = String::new();
            (self.names).write_targets(automaton.edges_on(state, symbol), &mut cell);
            cell
        });
        cells.chain((!self.has_columns).then(|| self.list(state)))
    }

    fn list(&self, state: State) -> String {
        let row = self.labelled.automaton.row(state);
        let mut cell = String::with_capacity(24 * row.len());
        for edges in row.chunk_by(|a, b| a.symbol == b.symbol) {
            let (_, label) = &self.symbols[edges[0].symbol.index().min(self.symbols.len() - 1)];
            let gap = if cell.is_empty() { "" } else { "   " };
            cell.extend([gap, label, self.arrow]);
            self.names.write_targets(edges, &mut cell);
        }
        cell
    }
}
