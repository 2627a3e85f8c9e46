//! States plus transitions against n or size: every construction faintly, and the chosen one clearly.

use ratatui::layout::{Alignment, Rect};
use ratatui::symbols::Marker;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType, Widget};

use crate::construct::Construction;
use crate::text::grouped;
use crate::workbench::canvas::Canvas;
use crate::workbench::model::Curve;
use crate::workbench::theme::Role;

/// The scale is logarithmic, since sizes run from constant to exponential. `at` gets a mark.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    curves: &[Curve],
    xs: &[u32],
    chosen: Construction,
    at: u32,
) {
    let mut own = Vec::new();
    let mut others = Vec::new();
    for curve in curves {
        let points = curve
            .points
            .iter()
            .filter_map(|point| Some((f64::from(point.x), point.size()?.log10())));
        if curve.construction == chosen {
            own.extend(points);
        } else {
            others.push(Vec::from_iter(points));
        }
    }
    let mark = Vec::from_iter(own.iter().copied().find(|&(x, _)| x == f64::from(at)));

    let style = |role| canvas.style(role, None);
    let dataset = |points, marker, role| {
        Dataset::default()
            .data(points)
            .marker(marker)
            .graph_type(GraphType::Line)
            .style(style(role))
    };
    let marker = |unicode, ascii| Marker::Custom(canvas.charset.pick(unicode, ascii));
    let faint = canvas.charset.pick(Marker::Braille, Marker::Custom('.'));
    let mut datasets: Vec<Dataset> = others
        .iter()
        .map(|points| dataset(points, faint, Role::Border))
        .collect();
    datasets.push(dataset(&own, marker('•', '*'), Role::Accent));
    datasets.push(dataset(&mark, marker('◆', '@'), Role::Taken));

    let first = xs[0];
    let last = xs[xs.len() - 1];
    let x_axis = Axis::default()
        .bounds([first.into(), last.max(first + 1).into()])
        .labels([first, last].map(|x| grouped(x.into())));
    let heights: Vec<f64> = others
        .iter()
        .flatten()
        .chain(&own)
        .map(|&(_, y)| y)
        .collect();
    Chart::new(datasets)
        .style(style(Role::Muted))
        .x_axis(x_axis.style(style(Role::Border)))
        .y_axis(logarithmic_axis(&heights, area.height).style(style(Role::Border)))
        .render(area, canvas.cells);
}

/// Whole powers of ten around the given exponents, with as many labels as `rows` have room for.
fn logarithmic_axis(exponents: &[f64], rows: u16) -> Axis<'static> {
    let high = exponents.iter().copied().fold(1.0, f64::max).ceil() as u32;
    let low = (exponents.iter().copied().fold(9.0, f64::min) as u32).min(high - 1);
    let decades = high - low;
    let stride = (1..=decades)
        .find(|&stride| decades.is_multiple_of(stride) && 2 * decades / stride < rows.into())
        .unwrap_or(decades);
    let powers = (low..=high).step_by(stride as usize);
    Axis::default()
        .bounds([low.into(), high.into()])
        .labels(powers.map(|power| grouped(10u64.saturating_pow(power))))
        .labels_alignment(Alignment::Right)
}
