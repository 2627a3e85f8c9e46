//! The constructions by size at one value on the axis, the smallest first.

use ratatui::layout::Rect;

use crate::construct::Construction;
use crate::text::grouped;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::{Curve, Point};
use crate::workbench::text_table::TextTable;
use crate::workbench::theme::Role;

/// With this many cells, each row has room for its remark.
pub const FULL_WIDTH: u16 = 62;

pub struct Ranking<'a> {
    pub rows: Vec<(&'a Curve, &'a Point)>,
    /// The row of the selected construction.
    pub selected: Option<usize>,
}

impl<'a> Ranking<'a> {
    pub fn new(curves: &'a [Curve], x: u32, selected: Construction) -> Ranking<'a> {
        let mut rows = Vec::new();
        for curve in curves {
            if let Some(point) = curve.points.iter().find(|point| point.x == x) {
                rows.push((curve, point));
            }
        }
        let size = |point: &Point| point.size().unwrap_or(f64::MAX);
        rows.sort_by(|a, b| size(a.1).total_cmp(&size(b.1)));
        let selected = rows
            .iter()
            .position(|(curve, _)| curve.construction == selected);
        Ranking { rows, selected }
    }

    /// A heading, the rows around the selected one, and what of its remark has no room in its row.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, heading: &str) {
        let has_remarks = area.width >= FULL_WIDTH;
        let count = usize::from(area.height.saturating_sub(2)).min(self.rows.len());
        let top = self
            .selected
            .unwrap_or(0)
            .saturating_sub(count / 2)
            .min(self.rows.len() - count);
        let mut table = TextTable::new(&[20, 19], 0);
        let headings = [
            format!(" {heading}"),
            format!("{:>8} {:>8}", "states", "trans."),
        ];
        table.push(
            headings.map(|text| Line::of(text, Role::Heading)).into(),
            false,
        );
        for (index, (curve, point)) in self.rows.iter().enumerate().skip(top).take(count) {
            let is_selected = self.selected == Some(index);
            let name = Line::of(if is_selected { "▸" } else { " " }, Role::Accent).and(
                format!("{:>2} {}", index + 1, curve.construction),
                Role::Text,
            );
            let numbers = match point.counts {
                Some([states, transitions]) => {
                    format!("{:>8} {:>8}", rounded(states), rounded(transitions))
                }
                None => format!("{:>17}", "over the limit"),
            };
            let remark = if !has_remarks {
                ""
            } else if point.remark.is_empty() {
                curve.remark.split(';').next().unwrap_or("")
            } else {
                &point.remark
            };
            table.push(
                vec![
                    name,
                    Line::of(numbers, Role::Text),
                    Line::of(remark, Role::Muted),
                ],
                is_selected,
            );
        }
        if let Some(index) = self.selected {
            let (curve, point) = self.rows[index];
            if !has_remarks || curve.remark.contains(';') {
                let remark = format!(" {}{}", curve.remark, point.remark);
                table.push(vec![Line::of(remark, Role::Note)], false);
            }
        }
        table.draw(canvas, area, 0);
    }
}

fn rounded(mean: f64) -> String {
    if mean.fract() == 0.0 || mean >= 1000.0 {
        grouped(mean.round() as u64)
    } else {
        format!("{mean:.1}")
    }
}
