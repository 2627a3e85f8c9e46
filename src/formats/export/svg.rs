//! A textbook's figure as SVG, in black on a white card, so that it reads on any background.
//!
//! Word and PowerPoint draw only a part of SVG, so there are no markers, style sheets or baselines.

use std::fmt::Write as _;
use std::io::Write;

use super::caption;
use super::figure::{CM_PER_CELL, Figure};
use super::geometry::{Curve, Point};
use super::jflap::escaped;
use super::source::{Export, ExportError};
use crate::automaton::{Sketch, State};
use crate::text::{Charset, width};

const PIXELS_PER_CM: f64 = 48.0;
const MARGIN_CM: f64 = 0.3;
const RING_GAP_CM: f64 = 0.07;
const ARROW_CM: f64 = 0.19;
/// From the middle of a line of text down to its baseline.
const BASELINE_CM: f64 = 0.11;

pub fn write(export: &Export, out: &mut dyn Write) -> Result<(), ExportError> {
    let mut sketch = Sketch::from(export.automaton);
    for (state, drawn) in export.automaton.states().zip(&mut sketch.states) {
        if let Some(name) = export.given_name(state) {
            drawn.name = name;
        }
    }
    Ok(out.write_all(svg(&sketch).as_bytes())?)
}

pub fn svg(sketch: &Sketch) -> String {
    let name = |state: State| Charset::Unicode.safe(&sketch.states[state.index()].name);
    let links = caption::of_sketch(sketch);
    let arcs = links
        .iter()
        .map(|link| (link.0, link.1, set_width(&link.2)));
    let figure = Figure::new(sketch, |state| set_width(&name(state)), arcs);
    let [top_left, bottom_right] = figure.bounds();
    let pixels = |point: Point| {
        [point.x - top_left.x, top_left.y - point.y].map(|cm| (cm + MARGIN_CM) * PIXELS_PER_CM)
    };
    let pair = |point: Point| {
        let [x, y] = pixels(point);
        format!("{x:.1},{y:.1}")
    };

    let (mut lines, mut heads, mut texts) = (String::new(), String::new(), String::new());
    let mut arrow = |Curve([start, first, second, tip]): Curve| {
        // The line ends inside the head, or its width would blunt the tip.
        let back = (second - tip).unit() * ARROW_CM;
        let [start, first, second, end] = [start, first, second, tip + back * 0.6].map(pair);
        _ = writeln!(lines, r#"<path d="M{start} C{first} {second} {end}"/>"#);
        let corners = [
            tip,
            tip + back.turned(22),
            tip + back * 0.7,
            tip + back.turned(-22),
        ];
        _ = writeln!(
            heads,
            r#"<polygon points="{}"/>"#,
            corners.map(pair).join(" ")
        );
    };
    let mut text = |centre: Point, text: &str| {
        let [x, y] = pixels(centre - Point::new(0.0, BASELINE_CM));
        _ = writeln!(
            texts,
            r#"<text x="{x:.1}" y="{y:.1}">{}</text>"#,
            escaped(text)
        );
    };
    for [start, tip] in figure.entries().map(|entry| entry.ends()) {
        arrow(Curve([start, start, start, tip]));
    }
    for (arc, (.., caption)) in figure.arcs.iter().zip(&links) {
        arrow(figure.curve(arc));
        text(figure.footprint(arc).caption.centre, caption);
    }
    for (state, (centre, radius)) in (0..).map(State).zip(figure.circles()) {
        let [x, y] = pixels(centre);
        let inner = sketch.states[state.index()]
            .is_final
            .then_some(radius - RING_GAP_CM);
        for radius in [radius].into_iter().chain(inner) {
            let radius = radius * PIXELS_PER_CM;
            _ = writeln!(
                lines,
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="white"/>"#
            );
        }
        text(centre, &name(state));
    }

    let [wide, high] = pixels(bottom_right + Point::new(MARGIN_CM, -MARGIN_CM)).map(f64::ceil);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{wide}" height="{high}" viewBox="0 0 {wide} {high}">
<rect width="{wide}" height="{high}" rx="8" fill="white"/>
<g fill="none" stroke="black" stroke-width="1.2">
{lines}</g>
<g fill="black" font-family="'Times New Roman', Times, serif" font-size="16" text-anchor="middle">
{heads}{texts}</g>
</svg>
"#
    )
}

/// The font is the reader's, so this is an estimate. Capitals are the widest letters.
fn set_width(text: &str) -> f64 {
    let wide = text
        .chars()
        .filter(|&c| c.is_uppercase() || "mw@%".contains(c));
    (width(text) as f64 + 0.5 * wide.count() as f64) * CM_PER_CELL
}
