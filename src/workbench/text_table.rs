//! Rows of text in roles, drawn by ratatui's table.

use ratatui::layout::Rect;
use ratatui::widgets::{Cell, Row, Table, Widget};

use super::canvas::{Canvas, Line, wrap};
use super::theme::Role;
use crate::text::Charset;

/// A row with fewer cells than there are columns lets its last cell span the rest.
#[derive(Default)]
pub struct TextTable {
    widths: Vec<usize>,
    gap: usize,
    /// Each with whether it is selected.
    rows: Vec<(Vec<Line>, bool)>,
}

impl TextTable {
    /// After the columns with these `widths` comes one that takes the remaining room.
    pub fn new(widths: &[usize], gap: usize) -> TextTable {
        TextTable {
            widths: widths.into(),
            gap,
            rows: Vec::new(),
        }
    }

    pub fn push(&mut self, cells: Vec<Line>, is_selected: bool) {
        let light = is_selected.then_some(Role::Selected);
        let cells = cells.into_iter().map(|cell| cell.lit(light)).collect();
        self.rows.push((cells, is_selected));
    }

    /// For a table of two columns: `text` wrapped to `cells`, with `label` beside its first line.
    pub fn push_wrapped(
        &mut self,
        mut label: Line,
        text: &str,
        role: Role,
        cells: usize,
        charset: Charset,
    ) {
        for line in wrap(text, cells, charset) {
            self.push(
                vec![std::mem::take(&mut label), Line::of(line, role)],
                false,
            );
        }
    }

    /// For a table whose rows all have a cell in each column.
    pub fn width(&self, charset: Charset) -> usize {
        let last = self
            .rows
            .iter()
            .filter_map(|row| row.0.get(self.widths.len()));
        let last = last.map(|cell| cell.width(charset)).max().unwrap_or(0);
        self.widths
            .iter()
            .map(|width| width + self.gap)
            .sum::<usize>()
            + last
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// Fills the panel with the rows from `top` on, and gives it a scroll bar.
    pub fn draw_page(&self, canvas: &mut Canvas, top: usize) {
        self.draw(canvas, canvas.area, top);
        canvas.scroll_bar(top, canvas.height(), self.height());
    }

    /// Draws as many rows as fit, from `top` on.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, top: usize) {
        // Where room is short the columns at the right give way; ratatui would shrink them all.
        let mut columns = Vec::new();
        let mut room = usize::from(area.width);
        for &wanted in self.widths.iter().chain([&usize::MAX]) {
            if room > 0 {
                columns.push((wanted.min(room), room));
            }
            room = room.saturating_sub(wanted.saturating_add(self.gap));
        }
        let mut rows = Vec::new();
        for (lines, is_selected) in self.rows.iter().skip(top).take(area.height.into()) {
            let mut cells = Vec::new();
            for (index, (line, &(width, room))) in lines.iter().zip(&columns).enumerate() {
                cells.push(if index + 1 < lines.len() {
                    Cell::new(canvas.text(line, width))
                } else {
                    Cell::new(canvas.text(line, room)).column_span((columns.len() - index) as u16)
                });
            }
            let mut row = Row::new(cells);
            if *is_selected {
                row = row.style(canvas.style(Role::Text, Some(Role::Selected)));
            }
            rows.push(row);
        }
        // The table styles all of its area, which is costly where most of that is empty.
        let area = Rect {
            height: rows.len() as u16,
            ..area
        };
        Table::new(rows, columns.iter().map(|&(width, _)| width as u16))
            .column_spacing(self.gap as u16)
            .render(area, canvas.cells);
    }
}
