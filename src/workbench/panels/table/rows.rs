//! The text of the rows in view: each state, its transitions, and its label.

use std::ops::Range;

use crate::automaton::{Automaton, Edge, State};
use crate::engine::RowSource;
use crate::expr::{Label, Symbol};
use crate::text::{self, clip, grouped, width};
use crate::workbench::canvas::Line;
use crate::workbench::model::{Model, RunStep};
use crate::workbench::panels::reuse::changed_mark;
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

pub struct VisibleRows<'a> {
    table: &'a RowSource,
    model: &'a Model,
    run: Option<&'a RunStep>,
    states: Vec<State>,
    /// The cells of the panel, and of the longest name.
    width: usize,
    name_width: usize,
}

/// A heading, and then a cell for each visible state.
struct Column {
    cells: Vec<Line>,
    width: usize,
}

const GAP: usize = 2;
/// The cells before a name that mark a state as active, initial and final. A change takes the
/// first that is free.
const MARKS: usize = 3;
const MOST_LETTER_COLUMNS: usize = 40;
/// How many characters one key scrolls the labels by.
const LABEL_STEP: usize = 8;

impl<'a> VisibleRows<'a> {
    pub fn new(
        table: &'a RowSource,
        model: &'a Model,
        states: Range<usize>,
        width: usize,
    ) -> VisibleRows<'a> {
        let mut rows = VisibleRows {
            table,
            model,
            run: model.automaton.run_step(),
            states: states.map(|index| State(index as u32)).collect(),
            width,
            name_width: (table.counts().states - 1).to_string().len(),
        };
        for &state in &rows.states {
            rows.name_width = rows.name_width.max(text::width(&rows.name(state)));
        }
        rows
    }

    /// The rows scrolled sideways by `left`, and whether that is past the end of the labels.
    pub fn text_table(&self, left: usize, is_flipped: bool) -> (TextTable, bool) {
        let (transitions, entries) = match self.table {
            RowSource::Built(built) if self.suits_columns(&built.automaton) != is_flipped => {
                self.letter_columns(&built.automaton, left)
            }
            _ => self.lists(left),
        };
        let names = self.states.iter().map(|&state| self.marked_name(state));
        let mut columns = vec![self.column(Line::default(), names)];
        columns.extend(transitions);
        let widths: Vec<usize> = columns.iter().map(|column| column.width).collect();

        let used = widths.iter().sum::<usize>() + GAP * widths.len();
        let skipped = LABEL_STEP * left.saturating_sub(entries);
        let reach = skipped + self.width.saturating_sub(used + 1);
        let mut is_past_end = left > entries;
        let mut labels = Vec::new();
        for &state in &self.states {
            let label = self.table.label(state, self.model.notation(), reach + 1);
            is_past_end &= width(&label) + LABEL_STEP <= reach;
            let rest: String = label.chars().skip(skipped).collect();
            labels.push(
                Line::of(if skipped > 0 { "…" } else { "" }, Role::Muted).and(rest, Role::Index),
            );
        }
        if let Some(heading) = self.label_heading() {
            columns.push(self.column(Line::of(heading, Role::Heading), labels));
        }

        let mut text = TextTable::new(&widths, GAP);
        for row in 0..=self.states.len() {
            let cells = columns
                .iter_mut()
                .map(|column| std::mem::take(&mut column.cells[row]));
            let is_selected = row > 0 && self.model.scene.selected == Some(self.states[row - 1]);
            text.push(cells.collect(), is_selected);
        }
        (text, is_past_end)
    }

    /// The cells that the transitions may fill. The rest is for the labels.
    fn room(&self) -> usize {
        let room = self.width.saturating_sub(MARKS + self.name_width + GAP);
        room - (room / 3).min(40)
    }

    fn column(&self, heading: Line, cells: impl IntoIterator<Item = Line>) -> Column {
        let cells: Vec<Line> = [heading].into_iter().chain(cells).collect();
        let widths = cells.iter().map(|cell| cell.width(self.model.charset));
        Column {
            width: widths.max().unwrap_or(0),
            cells,
        }
    }

    /// A column that only says, in its heading, that there is more to one side.
    fn notice(&self, heading: Line) -> Column {
        self.column(heading, vec![Line::default(); self.states.len()])
    }

    fn name(&self, state: State) -> String {
        match self.table {
            RowSource::Built(built) => built.labels.shown_name(state, self.model.charset),
            _ => state.to_string(),
        }
    }

    /// `None` if the labels would only repeat the names.
    fn label_heading(&self) -> Option<&'static str> {
        let RowSource::Built(built) = self.table else {
            return Some(self.model.scene.construction.entry().heading);
        };
        let is_cut = |&state: &State| {
            built.label(state, self.model.notation(), self.width) != self.name(state)
        };
        match built.provenance.heading {
            None if self.states.iter().any(is_cut) => Some("name"),
            heading => heading,
        }
    }

    /// `●→*12`
    fn marked_name(&self, state: State) -> Line {
        let charset = self.model.charset;
        let is_active = self.run.is_some_and(|run| run.is_active(state));
        let is_final = self.table.row(state, 0..0).is_final;
        let mut marks = [
            is_active.then(|| (charset.pick('●', '@'), Role::Taken)),
            (state == State::INITIAL).then(|| (charset.pick('→', '>'), Role::Accent)),
            is_final.then_some(('*', Role::FinalState)),
        ];
        if self
            .model
            .changes()
            .is_some_and(|changes| changes.has(state))
            && let Some(free) = marks.iter_mut().find(|mark| mark.is_none())
        {
            *free = Some((changed_mark(charset), Role::Recomputed));
        }
        let mut line = Line::default();
        for (mark, role) in marks.map(|mark| mark.unwrap_or((' ', Role::Text))) {
            line.push(mark, role);
        }
        let light = if is_active {
            Some(Role::Active)
        } else if self.model.links.states.binary_search(&state).is_ok() {
            Some(Role::Linked)
        } else {
            None
        };
        let name = self.name(state);
        let blanks = " ".repeat(self.name_width - width(&name));
        line.push_lit(blanks + &name, Role::state(is_final), light);
        line
    }

    /// Columns that do not all fit are worth scrolling through only if they are mostly filled.
    fn suits_columns(&self, automaton: &Automaton) -> bool {
        let labels = automaton.alphabet().labels();
        if labels.len() > MOST_LETTER_COLUMNS {
            return false;
        }
        let widths = labels
            .iter()
            .map(|label| width(&label.show(self.model.charset)).max(2) + GAP);
        let counts = automaton.counts();
        widths.sum::<usize>() <= self.room()
            || 3 * counts.transitions >= counts.states * labels.len() as u64
    }

    /// A column for each letter from `left` on, and how many letters there are.
    fn letter_columns(&self, automaton: &Automaton, left: usize) -> (Vec<Column>, usize) {
        let charset = self.model.charset;
        let alphabet = automaton.alphabet();
        let has_epsilon = self
            .states
            .iter()
            .any(|&state| !automaton.edges_on(state, Symbol::EPSILON).is_empty());
        let symbols = alphabet
            .symbols()
            .chain(has_epsilon.then_some(Symbol::EPSILON));
        let total = alphabet.labels().len() + usize::from(has_epsilon);
        let mut columns = Vec::new();
        let mut used = 0;
        if left > 0 {
            columns.push(self.notice(Line::of("‹", Role::Muted)));
            used = 1 + GAP;
        }
        for (index, symbol) in symbols.enumerate().skip(left) {
            let widest = (self.room() / (total - left).min(3))
                .saturating_sub(3)
                .max(8);
            let heading = Line::of(
                clip(&alphabet.show(symbol, charset), widest, charset),
                Role::Heading,
            );
            let cells = self.states.iter().map(|&state| {
                self.targets(
                    state,
                    alphabet.label(symbol),
                    automaton.edges_on(state, symbol),
                    widest,
                )
            });
            let mut column = self.column(heading, cells);
            column.width = column.width.max(2);
            used += column.width + GAP;
            if used > self.room() && index > left {
                columns.push(self.notice(Line::of(format!("+{}›", total - index), Role::Warning)));
                break;
            }
            columns.push(column);
        }
        (columns, total)
    }

    /// `1,2,+5`: where the edges lead, as far as that fits in `cells`.
    fn targets(&self, from: State, label: Option<&Label>, edges: &[Edge], cells: usize) -> Line {
        if edges.is_empty() {
            return Line::of(self.model.charset.pick("·", "-"), Role::Border);
        }
        let mut line = Line::default();
        let mut used = 0;
        for (index, &edge) in edges.iter().enumerate() {
            let target = self.name(edge.to);
            used += width(&target);
            if index > 0 {
                line.push(",", Role::Muted);
                used += 1;
                let rest = format!("+{}", edges.len() - index);
                let reserved = if index + 1 < edges.len() {
                    rest.len() + 1
                } else {
                    0
                };
                if used + reserved > cells {
                    return line.and(rest, Role::Warning);
                }
            }
            let is_taken = self.run.is_some_and(|run| run.took(from, label, edge.to));
            line.push_lit(target, Role::Text, is_taken.then_some(Role::Active));
        }
        line
    }

    /// One column with each row as a list from its entry `left` on, and how long the longest is.
    fn lists(&self, left: usize) -> (Vec<Column>, usize) {
        let charset = self.model.charset;
        let mut lines = Vec::new();
        let mut longest = 0;
        for &state in &self.states {
            let row = self
                .table
                .row(state, left as u64..(left + self.room() / 4 + 1) as u64);
            longest = longest.max(row.total as usize);
            let mut line = Line::default();
            let mut used = 0;
            let mut rest = row.total.saturating_sub(left as u64);
            for (label, to) in &row.edges {
                let entry = self.entry(state, label.as_ref(), *to);
                let reserved = if rest > 1 { grouped(rest).len() + 3 } else { 0 };
                let cells = entry.width(charset);
                if used > 0 {
                    if used + cells + reserved >= self.room() {
                        break;
                    }
                    line.push(" ", Role::Text);
                }
                line = line.then(entry);
                used += cells + 1;
                rest -= 1;
            }
            if rest > 0 {
                line.push(format!(" +{}", grouped(rest)), Role::Warning);
            }
            lines.push(line);
        }
        let heading = match left {
            0 => "transitions".into(),
            _ => format!("‹ from {} on", left + 1),
        };
        (
            vec![self.column(Line::of(heading, Role::Heading), lines)],
            longest,
        )
    }

    /// `a→3`. No label means ε.
    fn entry(&self, from: State, label: Option<&Label>, to: State) -> Line {
        let charset = self.model.charset;
        let text = label.map_or("ε".into(), |label| label.show(charset));
        let is_taken = self.run.is_some_and(|run| run.took(from, label, to));
        Line::of(clip(&text, 16, charset), Role::ArcLabel)
            .and("→", Role::Muted)
            .and(self.name(to), Role::Text)
            .lit(is_taken.then_some(Role::Active))
    }
}
