//! What a file may hold, and what a reader makes of it.

use crate::automaton::LabelledAutomaton;
use crate::expr::{Label, Syntax};
use crate::text::{Charset, Diagnostic, grouped, plural};

/// How many letters a description lists.
const LISTED_LETTERS: usize = 6;

#[derive(Debug)]
pub enum Content {
    Automaton(LabelledAutomaton),
    /// `syntax` is `None` for a plain expression file, which does not say.
    Expression {
        text: String,
        syntax: Option<Syntax>,
    },
}

#[derive(Debug)]
pub struct ReadAutomaton {
    pub labelled: LabelledAutomaton,
    pub warnings: Vec<Diagnostic>,
    /// What the text was read as, such as `a table`.
    pub notation: &'static str,
    pub table: Option<TableOutline>,
}

/// How a table lays its automaton out.
#[derive(Debug)]
pub struct TableOutline {
    /// The letters over the columns, from the left. `None` is ε.
    pub letters: Vec<Option<Label>>,
    /// For each state, the line of its row, from 1. `None` if only cells name the state.
    pub lines: Vec<Option<usize>>,
}

impl ReadAutomaton {
    pub fn new(notation: &'static str, labelled: LabelledAutomaton) -> ReadAutomaton {
        ReadAutomaton {
            labelled,
            warnings: Vec::new(),
            notation,
            table: None,
        }
    }

    /// Such as `a table: 3 states over a, b`.
    pub fn description(&self) -> String {
        let automaton = &self.labelled.automaton;
        let added = usize::from(self.labelled.has_added_start);
        let count = automaton.state_count() - added;
        let mut text = format!("{}: {}", self.notation, plural(count as u64, "state"));
        let letters = match &self.table {
            Some(table) if !table.letters.is_empty() => {
                Vec::from_iter(table.letters.iter().flatten())
            }
            _ => Vec::from_iter(automaton.alphabet().labels()),
        };
        if letters.len() > LISTED_LETTERS {
            text += &format!(" over {}", plural(letters.len() as u64, "letter"));
        } else if !letters.is_empty() {
            let shown = Vec::from_iter(letters.iter().map(|label| label.show(Charset::Unicode)));
            text += &format!(" over {}", shown.join(", "));
        }
        let rows = self
            .table
            .as_ref()
            .map_or(count, |table| table.lines.iter().flatten().count());
        if rows < count {
            text += &format!("; {} without a row", grouped((count - rows) as u64));
        }
        text
    }
}
