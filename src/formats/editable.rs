//! An automaton as a table to edit, which reads back as the same automaton with the same names.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automaton::{Edge, LabelledAutomaton, State};
use crate::expr::{Label, Symbol};
use crate::text::{Charset, width};

/// With more labels most cells would be empty, so each row lists its transitions.
const MOST_COLUMNS: usize = 16;
/// A wider cell pushes its own row along, and does not widen its column.
const WIDEST_COLUMN: usize = 40;

/// How a table writes each state: distinct, and in quotes where a name could be misread.
pub struct TableNames(Option<Vec<String>>);

impl TableNames {
    pub fn new(labelled: &LabelledAutomaton) -> TableNames {
        if !labelled.has_names() {
            return TableNames(None);
        }
        let names = Vec::from_iter(
            labelled
                .automaton
                .states()
                .map(|state| labelled.name(state)),
        );
        let given: FxHashSet<&String> = names.iter().collect();
        let mut copies: FxHashMap<&String, usize> = FxHashMap::default();
        let mut written = Vec::new();
        for name in &names {
            let count = copies.entry(name).or_default();
            *count += 1;
            if *count == 1 {
                written.push(written_name(name));
                continue;
            }
            while given.contains(&format!("{name}~{count}")) {
                *count += 1;
            }
            written.push(written_name(&format!("{name}~{count}")));
        }
        TableNames(Some(written))
    }

    pub fn of(&self, state: State) -> String {
        match &self.0 {
            Some(names) => names[state.index()].clone(),
            None => state.to_string(),
        }
    }

    /// `p,q`, or `-` for no state.
    pub fn targets(&self, edges: &[Edge]) -> String {
        if edges.is_empty() {
            return "-".into();
        }
        Vec::from_iter(edges.iter().map(|edge| self.of(edge.to))).join(",")
    }
}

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

pub fn editable_table(labelled: &LabelledAutomaton) -> String {
    let automaton = &labelled.automaton;
    let alphabet = automaton.alphabet();
    let names = TableNames::new(labelled);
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
    let has_epsilon = states().any(|state| !automaton.edges_on(state, Symbol::EPSILON).is_empty());
    let symbols = Vec::from_iter(
        alphabet
            .symbols()
            .chain(has_epsilon.then_some(Symbol::EPSILON)),
    );
    let has_columns = (1..=MOST_COLUMNS).contains(&symbols.len());

    let mut heading = vec!["state".to_owned()];
    if has_columns {
        heading.extend(symbols.iter().map(|&symbol| written(symbol)));
    } else {
        heading.push("transitions".into());
    }
    let mut rows = vec![heading];
    for state in states() {
        let is_initial = state == State::INITIAL
            || (hides_start
                && start_row
                    .binary_search_by_key(&state, |edge| edge.to)
                    .is_ok());
        let arrow = if is_initial { "->" } else { "  " };
        let star = if automaton.is_final(state) { '*' } else { ' ' };
        let mut row = vec![format!("{arrow}{star}{}", names.of(state))];
        if has_columns {
            row.extend(
                symbols
                    .iter()
                    .map(|&symbol| names.targets(automaton.edges_on(state, symbol))),
            );
        } else {
            let by_symbol = automaton.row(state).chunk_by(|a, b| a.symbol == b.symbol);
            let transitions = by_symbol
                .map(|edges| format!("{} -> {}", written(edges[0].symbol), names.targets(edges)));
            row.push(Vec::from_iter(transitions).join("   "));
        }
        rows.push(row);
    }
    let mut text = aligned(&rows);
    let used: FxHashSet<Symbol> = automaton
        .transitions()
        .map(|(_, edge)| edge.symbol)
        .collect();
    if !has_columns && !alphabet.symbols().all(|symbol| used.contains(&symbol)) {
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
fn written_label(label: &Label) -> String {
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

fn written_name(name: &str) -> String {
    if is_bare(name) {
        return name.into();
    }
    let mut text = String::from('"');
    for c in name.chars() {
        match c {
            '"' | '\\' | '#' | '/' => text.extend(['\\', c]),
            ' ' if !text.ends_with(' ') => text.push(c),
            c if c != ' ' && Charset::Unicode.shows(c) => text.push(c),
            c => Charset::escape(c, &mut text),
        }
    }
    text + "\""
}

/// A word such as `q0'`, or a set or a tuple of them.
fn is_bare(name: &str) -> bool {
    let mut depth = 0_usize;
    for (at, c) in name.char_indices() {
        match c {
            '{' | '(' if at == 0 || depth > 0 => depth += 1,
            '}' | ')' if depth > 1 || (depth == 1 && at + 1 == name.len()) => depth -= 1,
            ',' if depth > 0 => {}
            '_' | '\'' | '.' | '~' if at > 0 => {}
            c if (c.is_alphanumeric() || c == '∅') && Charset::Unicode.shows(c) => {}
            _ => return false,
        }
    }
    let is_remark = name.starts_with('(') && !name.contains(',');
    !name.is_empty() && depth == 0 && !is_remark && !name.contains("_{")
}
