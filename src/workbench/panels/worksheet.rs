//! The table that goes with the present step: closures, subsets, a partition, or the arcs' expressions.

use ratatui::layout::Rect;

use super::motion::Scroll;
use super::{Motion, Panel};
use crate::text::{Charset, plural, width};
use crate::workbench::canvas::{Canvas, Line};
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
}

const GAP: usize = 2;
/// The marks and the name stay while the other columns scroll.
const FIXED_COLUMNS: usize = 2;

impl Panel for WorksheetPanel {
    fn rows(&self, model: &Model, _: usize) -> usize {
        model.steps_page().map_or(0, |page| page.worksheet_height)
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
        let is_resized = self.scroll.height + 1 != usize::from(inside.height);
        self.scroll.resize(inside.height - 1, sheet.rows.len());
        self.left = self
            .left
            .min(sheet.heading.len().saturating_sub(FIXED_COLUMNS + 1));
        let step = model.steps_page().map(|page| page.step);
        if self.followed != step || is_resized {
            self.followed = step;
            self.scroll.reveal(sheet.current.unwrap_or(0));
        }
    }

    fn draw(&self, canvas: &mut Canvas, model: &Model) {
        let Some(sheet) = worksheet(model) else {
            canvas.title("Work", Line::default());
            canvas.remark("This step has no table.", Role::Muted);
            return;
        };
        let is_shown =
            |column: usize| !(FIXED_COLUMNS..FIXED_COLUMNS + self.left).contains(&column);
        let all_widths = widths(sheet, canvas.charset).into_iter().enumerate();
        let widths: Vec<usize> = all_widths
            .filter(|&(column, _)| is_shown(column))
            .map(|(_, width)| width)
            .collect();
        let is_cut = widths.iter().map(|width| width + GAP).sum::<usize>() > canvas.width() + GAP;
        let remark = if is_cut || self.left > 0 {
            format!(
                "{} and {} scroll",
                canvas.key("pan-left"),
                canvas.key("pan-right")
            )
        } else if sheet.row_count > self.scroll.height {
            plural(sheet.row_count as u64, "row")
        } else {
            String::new()
        };
        canvas.title("Work", Line::of(remark, Role::Muted));
        canvas.is_stale = model.has_broken_input();

        let lines = |cells: &[String], role| {
            let shown = cells
                .iter()
                .enumerate()
                .filter(|&(column, _)| is_shown(column));
            shown.map(|(_, cell)| Line::of(cell, role)).collect()
        };
        let mut table = TextTable::new(&widths, GAP);
        table.push(lines(&sheet.heading, Role::Heading), false);
        for row in self.scroll.visible() {
            table.push(
                lines(&sheet.rows[row], Role::Text),
                sheet.current == Some(row),
            );
        }
        table.draw(canvas, canvas.area, 0);
        canvas.scroll_bar(self.scroll.top, self.scroll.height, self.scroll.total);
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

fn widths(sheet: &WorksheetPage, charset: Charset) -> Vec<usize> {
    let mut widths = vec![0; sheet.heading.len()];
    for row in sheet.rows.iter().chain([&sheet.heading]) {
        for (widest, cell) in widths.iter_mut().zip(row) {
            *widest = width(&charset.safe(cell)).max(*widest);
        }
    }
    widths
}
