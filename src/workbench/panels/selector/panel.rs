//! Drawing the selector, and what keys and clicks do there.

use ratatui::layout::{Position, Rect};

use super::rows::{Row, Section, rows};
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::{Candidate, Model};
use crate::workbench::panels::motion::Scroll;
use crate::workbench::panels::{Motion, Panel, counts};
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct SelectorPanel {
    rows: Vec<Row>,
    scroll: Scroll,
    /// Whether every row would fit. Otherwise the groups start folded.
    has_room: bool,
    /// The sections that the user has folded or unfolded.
    chosen_folds: Vec<(Section, bool)>,
    /// The rows last brought into view. While they stay selected, the wheel is left alone.
    followed: Vec<Row>,
}

impl Panel for SelectorPanel {
    fn place(&mut self, inside: Rect, model: &mut Model) {
        self.has_room = rows(model, |_| false).len() <= inside.height.into();
        self.rows = rows(model, |section| self.is_folded(section));
        let is_resized =
            (self.scroll.height, self.scroll.total) != (inside.height.into(), self.rows.len());
        self.scroll.resize(inside.height, self.rows.len());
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
        canvas.is_stale = model.has_stale_input();

        let name_width = canvas.width().saturating_sub(counts::width(digits));
        let mut table = TextTable::new(&[name_width], 0);
        let least = model.sizes.least();
        let is_smallest = |candidate| match candidate {
            Candidate::Expression(construction) => {
                least.is_some() && model.sizes.ranked_size(construction) == least
            }
            _ => false,
        };
        for row in &self.rows[self.scroll.visible()] {
            let cells = match row {
                Row::Heading { section, hidden } if hidden.is_empty() => {
                    vec![Line::of(section.title(), Role::Muted)]
                }
                Row::Heading { section, hidden } => {
                    let more = format!("{} more", hidden.len());
                    let has_smallest = hidden.iter().copied().any(is_smallest);
                    let more = Line::of(
                        format!("{more:>0$}", counts::width(digits) - 1),
                        Role::Muted,
                    )
                    .and(if has_smallest { "★" } else { "" }, Role::Smallest);
                    vec![Line::of(section.title(), Role::Muted), more]
                }
                Row::Elimination => {
                    vec![
                        Line::of("  ╰", Role::Accent)
                            .and(model.scene.method.entry().title, Role::Text),
                    ]
                }
                &Row::Candidate(candidate) => {
                    let mark = match candidate {
                        Candidate::Chained(_) => "  ╰",
                        _ if is_selected(row, model) => " ▸",
                        _ => "  ",
                    };
                    let mut size = model.sizes.of(candidate);
                    size.is_current &= model.is_text_read();
                    let name = candidate.name(&model.scene);
                    // A name that would run into its number is cut short.
                    let fills_cell =
                        matches!(size.counts, Some(Ok(counts)) if counts.states >= 100);
                    let gap = if fills_cell { " " } else { "" };
                    vec![
                        Line::of(mark, Role::Accent)
                            .and(name, Role::Text)
                            .and(gap, Role::Text),
                        counts::line(size, digits, is_smallest(candidate), canvas.charset),
                    ]
                }
            };
            table.push(cells, is_selected(row, model));
        }
        describe(model, &mut table, canvas);
        table.draw(canvas, canvas.area, 0);
        canvas.scroll_bar(self.scroll.top, canvas.height(), self.rows.len());
    }

    /// The arrows pass over what is folded away, or not defined.
    fn go(&mut self, motion: Motion, model: &mut Model) {
        let mut candidates = Vec::new();
        for row in rows(model, |section| self.is_folded(section)) {
            match row {
                Row::Candidate(Candidate::Chained(_)) => {}
                Row::Candidate(candidate) if candidate.is_defined(&model.inputs) => {
                    candidates.push(candidate)
                }
                _ => {}
            }
        }
        let current = candidates
            .iter()
            .position(|&candidate| candidate == model.candidate());
        if let Some(index) = motion.in_list(current, candidates.len(), 5)
            && Some(index) != current
        {
            model.select(candidates[index]);
        }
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
        self.chosen_folds = sections
            .into_iter()
            .map(|section| (section, !any_folded))
            .collect();
        self.chosen_folds.dedup();
    }

    fn toggle(&mut self, section: Section) {
        let is_folded = self.is_folded(section);
        self.chosen_folds.retain(|&(other, _)| other != section);
        self.chosen_folds.push((section, !is_folded));
    }

    fn is_folded(&self, section: Section) -> bool {
        match self
            .chosen_folds
            .iter()
            .find(|&&(chosen, _)| chosen == section)
        {
            Some(&(_, is_folded)) => is_folded,
            None => !self.has_room && matches!(section, Section::Constructions(_)),
        }
    }
}

/// The selected candidate, and all of its chain.
fn is_selected(row: &Row, model: &Model) -> bool {
    match *row {
        Row::Candidate(Candidate::Chained(_)) | Row::Elimination => true,
        Row::Candidate(candidate) => candidate == model.candidate(),
        Row::Heading { .. } => false,
    }
}

/// Adds under the list what the last selected row is, and then its source, if they fit whole.
fn describe(model: &Model, table: &mut TextTable, canvas: &Canvas) {
    let texts = match (model.scene.operations.last(), model.candidate()) {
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
        (None, _) => return,
    };
    let mut lines = vec![Line::default()];
    for (text, role) in texts {
        if table.height() + lines.len() >= canvas.height() {
            return;
        }
        for line in wrap(&text, canvas.width().saturating_sub(2), canvas.charset) {
            lines.push(Line::of(format!(" {line}"), role));
        }
        if table.height() + lines.len() > canvas.height() {
            return;
        }
        for line in lines.drain(..) {
            table.push(vec![line], false);
        }
    }
}
