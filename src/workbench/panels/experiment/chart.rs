//! States plus transitions against n or size: some constructions faintly, and the chosen one clearly.
//! Each curve has its name at its end.
//!
//! ratatui draws the curves. The axes are our own, since its ticks must be evenly spaced from end to
//! end, and so would not fall on round numbers.

use std::collections::BTreeMap;

use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType, Widget};

use super::ticks;
use crate::construct::Construction;
use crate::text::grouped;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::model::{Curve, ExperimentPlan};
use crate::workbench::theme::Role;

/// The columns for one tick of the horizontal axis.
const TICK_COLUMNS: usize = 8;

/// The plot's place within the canvas, and what its edges stand for.
struct Plot {
    left: usize,
    top: usize,
    width: usize,
    height: usize,
    xs: [f64; 2],
    /// As powers of ten, since sizes run from constant to exponential.
    exponents: [f64; 2],
}

/// The chosen curve gets a mark `at` one value.
pub fn draw<'a>(
    canvas: &mut Canvas,
    area: Rect,
    curves: impl Iterator<Item = &'a Curve>,
    plan: &ExperimentPlan,
    chosen: Construction,
    at: u32,
) {
    let mut lines = Vec::new();
    for curve in curves {
        let points = curve
            .points
            .iter()
            .filter_map(|point| Some((f64::from(point.x), point.size()?.log10())));
        lines.push((curve.construction, Vec::from_iter(points)));
    }
    // The chosen one is drawn last, on top of the others.
    lines.sort_by_key(|(construction, _)| *construction == chosen);
    let exponents = lines.iter().flat_map(|(_, points)| points).map(|&(_, y)| y);
    let height = usize::from(area.height).saturating_sub(3);
    let sizes = ticks::logarithmic(
        exponents.clone().fold(f64::MAX, f64::min),
        exponents.fold(0.0, f64::max),
        height / 2 + 1,
    );
    let margin = grouped(sizes[sizes.len() - 1]).len() + 1;
    let names_width = (usize::from(area.width) / 4).min(44);
    let (x_title, xs) = plan.axis();
    let plot = Plot {
        left: usize::from(area.x.saturating_sub(canvas.area.x)) + margin,
        top: usize::from(area.y.saturating_sub(canvas.area.y)) + 1,
        width: usize::from(area.width).saturating_sub(margin + names_width),
        height,
        xs: [xs[0], xs[xs.len() - 1].max(xs[0] + 1)].map(f64::from),
        exponents: [sizes[0], sizes[sizes.len() - 1]].map(|size| (size as f64).log10()),
    };
    if plot.width < 4 || plot.height < 2 {
        return;
    }
    plot.draw_curves(canvas, &lines, chosen, at);
    plot.draw_axes(canvas, &sizes, x_title);
    plot.draw_names(canvas, &lines, chosen, names_width.saturating_sub(1));
}

type Polyline = (Construction, Vec<(f64, f64)>);

impl Plot {
    fn column(&self, x: f64) -> usize {
        let share = (x - self.xs[0]) / (self.xs[1] - self.xs[0]);
        self.left + (share * (self.width - 1) as f64).round() as usize
    }

    fn row(&self, exponent: f64) -> usize {
        let share = (self.exponents[1] - exponent) / (self.exponents[1] - self.exponents[0]);
        self.top + (share * (self.height - 1) as f64).round() as usize
    }

    fn draw_curves(&self, canvas: &mut Canvas, lines: &[Polyline], chosen: Construction, at: u32) {
        let marker = |unicode, ascii| Marker::Custom(canvas.charset.pick(unicode, ascii));
        let faint = canvas.charset.pick(Marker::Braille, Marker::Custom('.'));
        let dataset = |points, marker, role| {
            Dataset::default()
                .data(points)
                .marker(marker)
                .graph_type(GraphType::Line)
                .style(canvas.style(role, None))
        };
        let mut datasets = Vec::new();
        for (construction, points) in lines {
            if *construction != chosen {
                datasets.push(dataset(&points[..], faint, Role::Border));
                continue;
            }
            datasets.push(dataset(points, marker('•', '*'), Role::Accent));
            if let Some(marked) = points.iter().position(|&(x, _)| x == f64::from(at)) {
                datasets.push(dataset(
                    &points[marked..=marked],
                    marker('◆', '@'),
                    Role::Taken,
                ));
            }
        }
        let area = Rect::new(
            canvas.area.x + self.left as u16,
            canvas.area.y + self.top as u16,
            self.width as u16,
            self.height as u16,
        );
        Chart::new(datasets)
            .style(canvas.style(Role::Muted, None))
            .x_axis(Axis::default().bounds(self.xs))
            .y_axis(Axis::default().bounds(self.exponents))
            .render(area, canvas.cells);
    }

    fn draw_axes(&self, canvas: &mut Canvas, sizes: &[u64], x_title: &str) {
        let style = canvas.style(Role::Border, None);
        let charset = canvas.charset;
        let axis = self.left - 1;
        let bottom = self.top + self.height;
        canvas.write(
            axis,
            self.top - 1,
            &Line::of("states + transitions, log scale", Role::Muted),
        );
        for row in self.top..bottom {
            canvas.put(axis, row, charset.pick('│', '|'), style);
        }
        for &size in sizes {
            let row = self.row((size as f64).log10());
            let text = grouped(size);
            canvas.put(axis, row, charset.pick('┤', '+'), style);
            canvas.write(axis - text.len(), row, &Line::of(text, Role::Muted));
        }
        canvas.put(axis, bottom, charset.pick('└', '+'), style);
        for column in self.left..self.left + self.width {
            canvas.put(column, bottom, charset.pick('─', '-'), style);
        }
        canvas.write(
            self.left + self.width + 1,
            bottom,
            &Line::of(x_title, Role::Muted),
        );
        for x in ticks::linear(
            self.xs[0] as u64,
            self.xs[1] as u64,
            self.width / TICK_COLUMNS,
        ) {
            let column = self.column(x as f64);
            let text = grouped(x);
            canvas.put(column, bottom, charset.pick('┬', '+'), style);
            canvas.write(
                column.saturating_sub(text.len() / 2),
                bottom + 1,
                &Line::of(text, Role::Muted),
            );
        }
    }

    /// Curves that end in one row are named together, going on in the free rows below it. Those
    /// that still have no room are counted, and the ranking has their names.
    fn draw_names(
        &self,
        canvas: &mut Canvas,
        lines: &[Polyline],
        chosen: Construction,
        room: usize,
    ) {
        let mut ends: BTreeMap<usize, (usize, Vec<Construction>)> = BTreeMap::new();
        for (construction, points) in lines {
            if let Some(&(x, y)) = points.last() {
                let (column, group) = ends.entry(self.row(y)).or_default();
                *column = self.column(x).max(*column);
                if *construction == chosen {
                    group.insert(0, chosen);
                } else {
                    group.push(*construction);
                }
            }
        }
        for (&first_row, (column, group)) in &ends {
            let next = ends.range(first_row + 1..).next();
            let rows = first_row..next.map_or(self.top + self.height, |(&row, _)| row);
            let mut rest = &group[..];
            for row in rows.clone() {
                let is_last = row + 1 == rows.end;
                let mut line = Line::default();
                while let [construction, others @ ..] = rest {
                    let reserved = if is_last && !others.is_empty() {
                        " +20".len()
                    } else {
                        0
                    };
                    let filled = line.width(canvas.charset);
                    if filled > 0 && filled + 1 + construction.name().len() + reserved > room {
                        break;
                    }
                    line.push(
                        format!(" {construction}"),
                        if *construction == chosen {
                            Role::Accent
                        } else {
                            Role::Muted
                        },
                    );
                    rest = others;
                }
                if is_last && !rest.is_empty() {
                    line.push(format!(" +{}", rest.len()), Role::Muted);
                }
                canvas.write_within(column + 1, row, room + 1, &line);
            }
        }
    }
}
