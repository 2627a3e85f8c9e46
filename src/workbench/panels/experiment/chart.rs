//! States plus transitions against n or size: every construction faintly, and the chosen one clearly.

use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType, Widget};

use super::readings::Curve;
use crate::construct::Construction;
use crate::text::grouped;
use crate::workbench::canvas::Canvas;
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
    let points = |curve: &Curve| {
        Vec::from_iter(
            curve
                .points
                .iter()
                .filter_map(|point| Some((f64::from(point.x), point.size()?.log10()))),
        )
    };
    let lines = Vec::from_iter(
        curves
            .iter()
            .map(|curve| (curve.construction == chosen, points(curve))),
    );
    let heights = || lines.iter().flat_map(|(_, points)| points).map(|&(_, y)| y);
    let (low, high) = (
        heights().fold(f64::MAX, f64::min).floor().min(9.0),
        heights().fold(1.0, f64::max).ceil(),
    );
    let (low, (first, last)) = (low.min(high - 1.0), (xs[0], xs[xs.len() - 1]));
    let own = lines
        .iter()
        .filter(|(is_chosen, _)| *is_chosen)
        .flat_map(|(_, points)| points.iter().copied());
    let (own, mark): (Vec<_>, Vec<_>) = (
        own.clone().collect(),
        own.filter(|&(x, _)| x == f64::from(at)).collect(),
    );
    let style = |role| canvas.style(role, None);
    let dataset = |points, marker, role| {
        Dataset::default()
            .data(points)
            .marker(marker)
            .graph_type(GraphType::Line)
            .style(style(role))
    };
    let faint = canvas.charset.pick(Marker::Braille, Marker::Custom('.'));
    let others = lines
        .iter()
        .filter(|(is_chosen, _)| !is_chosen)
        .map(|(_, points)| dataset(points, faint, Role::Border));
    let clear = [
        dataset(
            &own,
            Marker::Custom(canvas.charset.pick('•', '*')),
            Role::Accent,
        ),
        dataset(
            &mark,
            Marker::Custom(canvas.charset.pick('◆', '@')),
            Role::Taken,
        ),
    ];
    let decades = (high - low) as u32;
    let stride = (1..=decades)
        .find(|stride| decades.is_multiple_of(*stride) && 2 * decades / stride < area.height.into())
        .unwrap_or(decades);
    let powers = (low as u32..=high as u32)
        .step_by(stride as usize)
        .map(|power| grouped(10u64.saturating_pow(power)));
    Chart::new(others.chain(clear).collect())
        .style(style(Role::Muted))
        .x_axis(
            Axis::default()
                .bounds([first.into(), last.max(first + 1).into()])
                .labels([first, last].map(|x| grouped(x.into())))
                .style(style(Role::Border)),
        )
        .y_axis(
            Axis::default()
                .bounds([low, high])
                .labels(powers)
                .labels_alignment(ratatui::layout::Alignment::Right)
                .style(style(Role::Border)),
        )
        .render(area, canvas.cells);
}
