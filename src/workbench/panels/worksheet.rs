//! The table that goes with the present step: closures, subsets, a partition, or the arcs' expressions.

use ratatui::layout::Rect;

use super::motion::Scroll;
use super::{Motion, Panel};
use crate::text::{Charset, plural, width};
use crate::workbench::canvas::{Canvas, Line, wrap};
use crate::workbench::model::{Model, WorksheetPage};
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

#[derive(Default)]
pub struct WorksheetPanel {
    scroll: Scroll,
    /// The columns scrolled past, after those that name the row.
    left: usize,
    /// The step whose row was last brought into view.
    followed: Option<usize>,
    heading: TextTable,
    table: TextTable,
    /// Whether columns lie beyond the right edge.
    is_cut: bool,
}

/// A sentence in the last column is wrapped if it has this many cells.
const NARROWEST_WRAPPED: usize = 16;
const GAP: usize = 2;
/// The marks and the name stay while the other columns scroll.
const FIXED_COLUMNS: usize = 2;

impl Panel for WorksheetPanel {
    /// Twice as many where sentences are wrapped.
    fn rows(&self, model: &Model, width: usize) -> usize {
        let rows = model.steps_page().map_or(0, |page| page.worksheet_height);
        match worksheet(model) {
            Some(sheet) if has_sentences(sheet) && self.columns(model) > width + GAP => 2 * rows,
            _ => rows,
        }
    }

    fn columns(&self, model: &Model) -> usize {
        let Some(sheet) = worksheet(model) else {
            return 0;
        };
        widths(sheet, model.charset)
            .iter()
            .map(|width| width + GAP)
            .sum()
    }

    fn place(&mut self, inside: Rect, model: &mut Model) {
        let Some(sheet) = worksheet(model) else {
            return;
        };
        self.left = self
            .left
            .min(sheet.heading.len().saturating_sub(FIXED_COLUMNS + 1));
        let skipped = FIXED_COLUMNS.min(sheet.heading.len())..FIXED_COLUMNS + self.left;
        let mut widths = widths(sheet, model.charset);
        widths.drain(skipped.start..skipped.end.min(widths.len()));
        let last_width = widths.pop().unwrap_or(0);
        let room =
            usize::from(inside.width).saturating_sub(widths.iter().map(|width| width + GAP).sum());
        let wraps = has_sentences(sheet) && room >= NARROWEST_WRAPPED;
        self.is_cut = last_width > room && !wraps;

        let lines = |cells: &[String], role| -> Vec<Line> {
            let shown = cells
                .iter()
                .enumerate()
                .filter(|(column, _)| !skipped.contains(column));
            shown.map(|(_, cell)| Line::of(cell, role)).collect()
        };
        self.heading = TextTable::new(&widths, GAP);
        self.heading
            .push(lines(&sheet.heading, Role::Heading), false);
        self.table = TextTable::new(&widths, GAP);
        let mut current = 0..1;
        for (index, row) in sheet.rows.iter().enumerate() {
            let is_current = sheet.current == Some(index);
            let first_line = self.table.height();
            match row.split_last() {
                Some((sentence, others))
                    if wraps && row.len() == sheet.heading.len() && width(sentence) > room =>
                {
                    let mut cells = lines(others, Role::Text);
                    for line in wrap(sentence, room, model.charset) {
                        cells.resize(widths.len(), Line::default());
                        cells.push(Line::of(line, Role::Text));
                        self.table.push(std::mem::take(&mut cells), is_current);
                    }
                }
                _ => self.table.push(lines(row, Role::Text), is_current),
            }
            if is_current {
                current = first_line..self.table.height();
            }
        }

        let is_resized = self.scroll.height + 1 != usize::from(inside.height);
        self.scroll.resize(inside.height - 1, self.table.height());
        let step = model.steps_page().map(|page| page.step);
        if self.followed != step || is_resized {
            self.followed = step;
            self.scroll.reveal(current.end - 1);
            self.scroll.reveal(current.start);
        }
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let Some(sheet) = worksheet(model) else {
            canvas.title("Work", Line::default());
            canvas.remark("This step has no table.", Role::Muted);
            return;
        };
        let remark = if self.is_cut || self.left > 0 {
            format!(
                "{} and {} scroll",
                canvas.key("pan-left"),
                canvas.key("pan-right")
            )
        } else if self.scroll.total > self.scroll.height {
            plural(sheet.row_count as u64, "row")
        } else {
            String::new()
        };
        canvas.title("Work", Line::of(remark, Role::Muted));
        canvas.is_stale = !model.is_text_read();
        self.heading.draw(canvas, canvas.area, 0);
        self.table
            .draw(canvas, canvas.rows_from(1), self.scroll.top);
        self.scroll.draw_bar(canvas);
    }

    fn go(&mut self, motion: Motion, _: &mut Model) {
        self.scroll.go(motion);
    }

    fn scroll(&mut self, columns: isize, rows: isize, _: &mut Model) {
        self.left = self.left.saturating_add_signed(columns.signum());
        self.scroll.by(rows);
    }
}

fn worksheet(model: &Model) -> Option<&WorksheetPage> {
    model.steps_page()?.worksheet.as_ref()
}

fn has_sentences(sheet: &WorksheetPage) -> bool {
    sheet
        .rows
        .iter()
        .filter_map(|row| row.last())
        .any(|cell| cell.contains(' '))
}

fn widths(sheet: &WorksheetPage, charset: Charset) -> Vec<usize> {
    let mut widths = vec![0; sheet.heading.len()];
    for row in sheet.rows.iter().chain([&sheet.heading]) {
        for (widest, cell) in widths.iter_mut().zip(row) {
            *widest = width(&charset.safe(cell)).max(*widest);
        }
    }
    widths
}
