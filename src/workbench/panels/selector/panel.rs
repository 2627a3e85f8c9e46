//! Drawing the selector, and what keys and clicks do there.

use ratatui::layout::{Position, Rect};

use super::rows::{Row, Section, rows};
use crate::workbench::canvas::{Canvas, Line, indented};
use crate::workbench::model::{Candidate, Model};
use crate::workbench::panels::motion::Scroll;
use crate::workbench::panels::{Motion, Panel, counts};
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

/// From this width on, the columns are named in words.
const WIDE: usize = 32;

#[derive(Default)]
pub struct SelectorPanel {
    rows: Vec<Row>,
    scroll: Scroll,
    /// The sections that the user has unfolded.
    unfolded: Vec<Section>,
    /// Under the list: what ★ means, and what the selected row is.
    remarks: Vec<Line>,
    /// The rows last brought into view. While they stay selected, the wheel is left alone.
    followed: Vec<Row>,
}

/// A blank row, and those of the remarks under the list.
const ROWS_BELOW: usize = 4;

impl Panel for SelectorPanel {
    fn rows(&self, model: &Model, _: usize) -> usize {
        rows(model, |section| self.is_folded(section)).len() + ROWS_BELOW
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        self.rows = rows(model, |section| self.is_folded(section));
        let (height, cells) = (usize::from(inside.height), usize::from(inside.width));
        self.remarks = remarks(model, &self.rows, cells, height);
        let height = height - self.remarks.len();
        let is_resized = self.scroll.resize(height as u16, self.rows.len());
        let selected: Vec<usize> = (0..self.rows.len())
            .filter(|&index| is_selected(&self.rows[index], model))
            .collect();
        let followed: Vec<Row> = selected
            .iter()
            .map(|&index| self.rows[index].clone())
            .collect();
        if self.followed != followed || is_resized {
            self.followed = followed;
            // The row above may be the heading.
            self.scroll.reveal(selected[0].saturating_sub(1));
            self.scroll.reveal(selected[selected.len() - 1]);
        }
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let (digits, states, transitions) = match canvas.width() {
            48.. => (12, "states", "transitions"),
            WIDE.. => (7, "states", "trans."),
            _ => (4, "Q", "δ"),
        };
        let headings = format!("{states} {transitions:>digits$}");
        canvas.title("Construction", Line::of(headings, Role::Muted));
        canvas.is_stale = !model.is_text_read();

        let mut table = TextTable::new(&[], 0);
        for row in &self.rows[self.scroll.visible()] {
            let (left, right) = match *row {
                Row::Heading {
                    section,
                    ref hidden,
                } => {
                    let more = match hidden.len() {
                        0 => String::new(),
                        count => format!(" ({count} more)"),
                    };
                    let title = Line::of(section.title(), Role::Heading);
                    (title.and(more, Role::Muted), Line::default())
                }
                Row::Elimination => {
                    let name = Line::of("  ╰", Role::Accent)
                        .and(model.scene.method.entry().title, Role::Text);
                    (name, Line::default())
                }
                Row::Undefined(count) => {
                    let extensions = model.snapshot().map(|it| it.prepared.expr().extensions());
                    let what = extensions.and_then(|it| it.first_name()).unwrap_or("this");
                    let text = format!("{count} not defined for {what}");
                    (Line::of(text, Role::Muted), Line::default())
                }
                Row::Candidate(candidate) => {
                    let mark = match candidate {
                        Candidate::Chained(_) => "  ╰",
                        _ if is_selected(row, model) => " ▸",
                        _ => "  ",
                    };
                    let mut size = model.sizes.of(candidate);
                    size.is_current &= model.is_text_read();
                    let name = candidate.name(&model.scene);
                    let counts = match size.counts {
                        None if model.error().is_none() => Line::of("… ", Role::Muted),
                        _ => counts::line(size, digits, is_smallest(candidate, model)),
                    };
                    (Line::of(mark, Role::Accent).and(name, Role::Text), counts)
                }
            };
            let line = left.beside(right, canvas.width(), canvas.charset);
            table.push(vec![line], is_selected(row, model));
        }
        if self.rows.len() < self.scroll.height {
            table.push(vec![Line::default()], false);
        }
        for line in &self.remarks {
            table.push(vec![line.clone()], false);
        }
        table.draw(canvas, canvas.area, 0);
        self.scroll.draw_bar(canvas);
    }

    /// The arrows pass over what is folded away, or not defined.
    fn go(&mut self, motion: Motion, model: &mut Model) {
        let rows = rows(model, |section| self.is_folded(section));
        let candidates = rows.into_iter().filter_map(|row| match row {
            Row::Candidate(Candidate::Chained(_)) => None,
            Row::Candidate(candidate) => Some(candidate),
            _ => None,
        });
        motion.select_among(candidates.collect(), model);
    }

    fn scroll(&mut self, _: isize, rows: isize, _: &mut Model) {
        self.scroll.by(rows);
    }

    fn click(&mut self, at: Position, model: &mut Model) {
        match self.scroll.row_at(at.y).map(|index| &self.rows[index]) {
            Some(&Row::Candidate(candidate)) => model.select(candidate),
            Some(&Row::Heading { section, .. }) => self.toggle(section),
            _ => {}
        }
    }
}

impl SelectorPanel {
    /// Folds or unfolds the group of the selected row.
    pub fn toggle_group(&mut self, model: &Model) {
        self.toggle(Section::of(model.candidate()));
    }

    /// Unfolds all groups, or folds them if none is folded.
    pub fn toggle_all(&mut self, model: &Model) {
        let sections: Vec<Section> = model.candidates().into_iter().map(Section::of).collect();
        let any_folded = sections.iter().any(|&section| self.is_folded(section));
        self.unfolded = if any_folded { sections } else { Vec::new() };
    }

    fn toggle(&mut self, section: Section) {
        if self.is_folded(section) {
            self.unfolded.push(section);
        } else {
            self.unfolded.retain(|&other| other != section);
        }
    }

    fn is_folded(&self, section: Section) -> bool {
        !self.unfolded.contains(&section)
    }
}

fn is_smallest(candidate: Candidate, model: &Model) -> bool {
    let Candidate::Expression(construction) = candidate else {
        return false;
    };
    let size = model.sizes.ranked_size(construction);
    size.is_some() && size == model.sizes.least()
}

/// The selected candidate, and all of its chain.
fn is_selected(row: &Row, model: &Model) -> bool {
    match *row {
        Row::Candidate(Candidate::Chained(_)) | Row::Elimination => true,
        Row::Candidate(candidate) => candidate == model.candidate(),
        Row::Heading { .. } | Row::Undefined(_) => false,
    }
}

/// What ★ means and what the last selected row is, for which the list gives up to half of its rows.
/// The source follows if there is room left.
fn remarks(model: &Model, rows: &[Row], cells: usize, height: usize) -> Vec<Line> {
    let texts: Vec<(String, Role)> = match (model.scene.operations.last(), model.candidate()) {
        (Some(operation), _) => {
            let summary = operation.entry().summary;
            let output = model.automaton.output().into_iter();
            let remarks = output.flat_map(|it| it.labelled.provenance.remarks.clone());
            let sentences = [format!("This gives {summary}.")]
                .into_iter()
                .chain(remarks);
            sentences.map(|text| (text, Role::Text)).collect()
        }
        (None, Candidate::Expression(construction)) => {
            let entry = construction.entry();
            let summary = match model.snapshot() {
                Some(snapshot) => construction.describe_states(snapshot.prepared.expr()).1,
                None => entry.summary,
            };
            vec![
                (summary.into(), Role::Text),
                (entry.source.into(), Role::Muted),
            ]
        }
        (None, _) => vec![("The automaton in the editor.".into(), Role::Text)],
    };
    let mut smallest = model.candidates();
    smallest.retain(|&candidate| is_smallest(candidate, model));
    let mut lines = Vec::from_iter(smallest.first().map(|first| {
        let is_listed = smallest
            .iter()
            .any(|&it| rows.contains(&Row::Candidate(it)));
        let text = if is_listed && cells >= WIDE {
            " fewest states + transitions".into()
        } else if is_listed {
            " has the least Q + δ".into()
        } else {
            format!(" smallest: {}", first.name(&model.scene))
        };
        Line::of(" ★", Role::Smallest).and(text, Role::Muted)
    }));
    for (index, (text, role)) in texts.into_iter().enumerate() {
        let wrapped = indented(&text, cells.saturating_sub(2), role, model.charset);
        if index > 0 && rows.len() + lines.len() + wrapped.len() >= height {
            break;
        }
        lines.extend(wrapped);
    }
    lines.truncate(height.saturating_sub(rows.len()).max(height / 2));
    lines
}
