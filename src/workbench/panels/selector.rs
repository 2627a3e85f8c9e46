//! The automata to choose from, with their live numbers of states and transitions: a file with its
//! transforms, and then the expression's constructions.

use ratatui::layout::{Constraint, Layout, Position, Rect};

use super::motion::Scroll;
use super::{Motion, Panel, counts};
use crate::construct::Construction;
use crate::text::Charset;
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::{Candidate, Model};
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct SelectorPanel {
    rows: Vec<Row>,
    /// Without room for headings, a bracket in the margin holds each group together.
    has_brackets: bool,
    scroll: Scroll,
    /// The row last brought into view. While it stays selected, the wheel is left alone.
    followed: Option<Candidate>,
}

#[derive(Clone, Copy, PartialEq)]
enum Row {
    Heading(&'static str),
    Candidate(Candidate),
}

impl Panel for SelectorPanel {
    fn place(&mut self, inside: Rect, model: &mut Model) {
        let candidates = Candidate::all(&model.inputs);
        self.rows = rows(&candidates, group);
        let of_file =
            candidates.partition_point(|candidate| matches!(candidate, Candidate::File(_)));
        if of_file > 0 {
            self.rows
                .insert(1 + of_file, Row::Heading(source(candidates[of_file])));
        }
        self.has_brackets = self.rows.len() > inside.height.into();
        if self.has_brackets {
            self.rows = rows(&candidates, source);
            // A heading is needed only to set the expression apart from a file.
            self.rows.remove(0);
        }
        self.scroll.resize(inside.height, self.rows.len());
        let selected = model.candidate();
        if self.followed != Some(selected) {
            self.followed = Some(selected);
            let index = self
                .rows
                .iter()
                .position(|&row| row == Row::Candidate(selected));
            self.scroll.reveal(index.unwrap_or(0));
        }
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let digits = match canvas.width() {
            48.. => 12,
            narrow => (narrow.saturating_sub(18) / 2).clamp(3, 7),
        };
        let (states, transitions) = if digits >= 7 {
            ("states", "trans.")
        } else {
            ("Q", "δ")
        };
        let headings = format!("{states} {transitions:>digits$}");
        canvas.title("Construction", Line::of(headings, Role::Muted));
        canvas.is_stale = model.has_broken_input();

        let [_, area] =
            Layout::horizontal([Constraint::Length(1), Constraint::Fill(1)]).areas(canvas.area);
        let name_width = usize::from(area.width).saturating_sub(counts::width(digits));
        let mut table = TextTable::new(&[name_width], 0);
        let selected = model.candidate();
        let least = model.sizes.range().map(|(least, _)| least);
        for (y, index) in self.scroll.visible().enumerate() {
            let candidate = match self.rows[index] {
                Row::Candidate(candidate) => candidate,
                Row::Heading(title) => {
                    table.push(vec![Line::of(title, Role::Muted)], false);
                    continue;
                }
            };
            let mut size = model.sizes.of(candidate);
            let mut is_smallest = false;
            if let Candidate::Expression(construction) = candidate {
                size.is_current &= model.error().is_none();
                is_smallest = least.is_some() && model.sizes.ranked_size(construction) == least;
            }
            let mark = if candidate == selected { "▸" } else { " " };
            let name = Line::of(mark, Role::Accent).and(candidate.name(&model.inputs), Role::Text);
            table.push(
                vec![name, counts::line(size, digits, is_smallest)],
                candidate == selected,
            );
            if self.has_brackets {
                canvas.write(
                    0,
                    y,
                    &Line::of(self.bracket(index, candidate, canvas.charset), Role::Border),
                );
            }
        }
        if let Candidate::Expression(construction) = selected {
            describe(construction, &mut table, canvas);
        }
        table.draw(canvas, area, 0);
        canvas.scroll_bar(self.scroll.top, canvas.height(), self.rows.len());
    }

    fn go(&mut self, motion: Motion, model: &mut Model) {
        let candidates = Candidate::all(&model.inputs);
        let current = candidates
            .iter()
            .position(|&candidate| candidate == model.candidate());
        if let Some(index) = motion.in_list(current, candidates.len(), 5) {
            model.select(candidates[index]);
        }
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        self.scroll.by(rows);
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        if let Some(index) = self.scroll.row_at(at.y)
            && let Row::Candidate(candidate) = self.rows[index]
        {
            model.select(candidate);
        }
    }
}

impl SelectorPanel {
    fn bracket(&self, index: usize, candidate: Candidate, charset: Charset) -> &'static str {
        let is_in_group =
            |row: &Row| matches!(*row, Row::Candidate(other) if group(other) == group(candidate));
        let has_above = self.rows[..index].last().is_some_and(is_in_group);
        let has_below = self.rows.get(index + 1).is_some_and(is_in_group);
        match (has_above, has_below) {
            (false, _) => charset.pick("╭", "/"),
            (true, true) => "│",
            (true, false) => charset.pick("╰", "\\"),
        }
    }
}

/// The candidates, each run of them under its heading.
fn rows(candidates: &[Candidate], heading: fn(Candidate) -> &'static str) -> Vec<Row> {
    let mut rows = Vec::new();
    for run in candidates.chunk_by(|&a, &b| heading(a) == heading(b)) {
        rows.push(Row::Heading(heading(run[0])));
        rows.extend(run.iter().copied().map(Row::Candidate));
    }
    rows
}

fn source(candidate: Candidate) -> &'static str {
    match candidate {
        Candidate::File(_) => "of the file",
        Candidate::Expression(_) => "of the expression",
    }
}

fn group(candidate: Candidate) -> &'static str {
    match candidate {
        Candidate::File(_) => source(candidate),
        Candidate::Expression(construction) => construction.entry().group.title(),
    }
}

/// Adds the construction's summary and source under the list, if they fit whole.
fn describe(construction: Construction, table: &mut TextTable, canvas: &Canvas) {
    let room = canvas.height().saturating_sub(table.height());
    if room == 0 {
        return;
    }
    let entry = construction.entry();
    let mut lines = vec![Line::default()];
    for (text, role) in [(entry.summary, Role::Text), (entry.source, Role::Muted)] {
        for line in wrap(text, canvas.width().saturating_sub(2), canvas.charset) {
            lines.push(Line::of(line, role));
        }
    }
    if lines.len() <= room {
        for line in lines {
            table.push(vec![line], false);
        }
    }
}
