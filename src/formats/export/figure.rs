//! A figure with curved arcs, in centimetres with y upwards, for the formats that carry coordinates.
//!
//! States stand where `diagram` puts them. Then greedily, shortest first, each arc takes the bend and the place for
//! its caption that cost least: running through a state is worst, then covering a caption or running along
//! another arc, then crossing one. Further passes let early arcs give way to later ones. Curves are those
//! that TikZ draws. The search is quadratic, so a figure too large to read gets plain bends.

use super::footprint::Footprint;
use super::geometry::{Area, Curve, EAST, Point};
use crate::automaton::{Sketch, State};
use crate::diagram;

/// Of a state whose name is short.
const RADIUS: f64 = 0.44;
/// About how wide a character is set at 10 points.
pub const CM_PER_CELL: f64 = 0.185;
const COLUMN: f64 = 1.9;
const ROW: f64 = 1.9;
const CAPTION_HEIGHT: f64 = 0.36;
const MAX_SEARCHED_ARCS: usize = 300;
const MAX_SEARCHED_STATES: usize = 300;
/// In the order of preference. Positive is to the left.
const BENDS: [i32; 15] = [
    0, 15, -15, 25, -25, 35, -35, 45, -45, 55, -55, 70, -70, 85, -85,
];
const LOOPS: [i32; 8] = [90, 270, 0, 180, 45, 135, 315, 225];
const CAPTION_PLACES: [f64; 5] = [0.5, 0.35, 0.65, 0.2, 0.8];

pub struct Figure {
    pub centres: Vec<Point>,
    pub radii: Vec<f64>,
    initial: Vec<usize>,
    /// In the order given.
    pub arcs: Vec<CurvedArc>,
}

#[derive(Clone, Copy)]
pub struct CurvedArc {
    from: State,
    to: State,
    caption_width: f64,
    pub shape: ArcShape,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ArcShape {
    /// Pointing this way from its state.
    Loop { degrees: i32 },
    /// Leaving this much to the left of straight, with its caption a fraction of the way along.
    Bend {
        degrees: i32,
        caption_at: f64,
        caption_is_right: bool,
    },
}

impl Figure {
    /// `arcs` are source, target and the caption's width. A state's circle grows to hold its name.
    pub fn new(
        sketch: &Sketch,
        name_width: impl Fn(State) -> f64,
        arcs: impl Iterator<Item = (State, State, f64)>,
    ) -> Figure {
        let plain = |(from, to, caption_width)| {
            let bend = ArcShape::Bend {
                degrees: 15,
                caption_at: 0.5,
                caption_is_right: false,
            };
            CurvedArc {
                from,
                to,
                caption_width,
                shape: if from == to {
                    ArcShape::Loop { degrees: 90 }
                } else {
                    bend
                },
            }
        };
        let arcs: Vec<CurvedArc> = arcs.map(plain).collect();
        let states = 0..sketch.states.len();
        let radius = |state| RADIUS.max((name_width(State(state as u32)) / 2.0 + 0.1).hypot(0.2));
        let radii = Vec::from_iter(states.clone().map(radius));
        let mut figure = Figure {
            centres: spread(&diagram::coordinates(sketch), &radii, &arcs),
            radii,
            initial: Vec::from_iter(states.filter(|&state| sketch.states[state].is_initial)),
            arcs,
        };
        if figure.arcs.len() <= MAX_SEARCHED_ARCS && figure.centres.len() <= MAX_SEARCHED_STATES {
            figure.choose_shapes();
        }
        figure
    }

    /// The top left and bottom right corners.
    pub fn bounds(&self) -> [Point; 2] {
        let states = self.circles().map(|(centre, radius)| Area {
            centre,
            half: Point::new(radius, radius),
        });
        let arcs = self
            .arcs
            .iter()
            .map(|arc| self.footprint(arc))
            .flat_map(|footprint| [footprint.extent, footprint.caption]);
        let whole = Area::around(
            states
                .chain(arcs)
                .chain(self.entries().map(|entry| entry.extent))
                .flat_map(Area::corners),
        );
        let [low, high] = whole.corners();
        [Point::new(low.x, high.y), Point::new(high.x, low.y)]
    }

    /// The control point of the parabola that bulges as far as a bent arc, moved outwards by `beyond`.
    pub fn control_point(&self, arc: &CurvedArc, degrees: i32, beyond: f64) -> Point {
        let [from, to] = [arc.from, arc.to].map(|state| self.centres[state.index()]);
        let middle = (from + to) * 0.5;
        let peak = self.curve(arc).at(0.5);
        let outwards = (to - from).unit().turned(90 * degrees.signum());
        middle + (peak - middle) * 1.8 + outwards * beyond
    }

    pub fn circles(&self) -> impl Iterator<Item = (Point, f64)> {
        self.centres.iter().copied().zip(self.radii.iter().copied())
    }

    fn choose_shapes(&mut self) {
        let span = |arc: &CurvedArc| {
            (self.centres[arc.from.index()] - self.centres[arc.to.index()]).length()
        };
        let mut order: Vec<usize> = (0..self.arcs.len()).collect();
        order.sort_by(|&a, &b| span(&self.arcs[a]).total_cmp(&span(&self.arcs[b])));
        let mut footprints: Vec<Option<Footprint>> = self
            .arcs
            .iter()
            .map(|_| None)
            .chain(self.entries().map(Some))
            .collect();
        let passes = if self.arcs.len() <= MAX_SEARCHED_ARCS / 3 {
            3
        } else {
            1
        };
        for &at in order.iter().cycle().take(passes * order.len()) {
            footprints[at] = None;
            self.arcs[at].shape =
                self.best_shape(self.arcs[at], &Vec::from_iter(footprints.iter().flatten()));
            footprints[at] = Some(self.footprint(&self.arcs[at]));
        }
    }

    fn best_shape(&self, arc: CurvedArc, others: &[&Footprint]) -> ArcShape {
        let is_two_way = self
            .arcs
            .iter()
            .any(|other| (other.to, other.from) == (arc.from, arc.to));
        let mut best = (f64::INFINITY, arc.shape);
        for variants in candidates(arc.from == arc.to, is_two_way) {
            let Some(&(least, shape)) = variants.first().filter(|first| first.0 < best.0) else {
                continue;
            };
            let line_cost = self.line_cost(
                &arc,
                &self.footprint(&CurvedArc { shape, ..arc }),
                others,
                best.0 - least,
            );
            for (preference, shape) in variants {
                if preference + line_cost < best.0 {
                    let caption = self.footprint(&CurvedArc { shape, ..arc }).caption;
                    let cost = preference + line_cost + self.caption_cost(caption, others);
                    if cost < best.0 {
                        best = (cost, shape);
                    }
                }
            }
        }
        best.1
    }

    /// Stops counting at `enough`.
    fn line_cost(
        &self,
        arc: &CurvedArc,
        footprint: &Footprint,
        others: &[&Footprint],
        enough: f64,
    ) -> f64 {
        let mut cost = 0.0;
        for (state, (centre, radius)) in self.circles().enumerate() {
            if state != arc.from.index()
                && state != arc.to.index()
                && footprint.extent.meets(centre, 2.0 * radius)
            {
                let intrusion = radius + 0.22 - footprint.distance(centre);
                if intrusion > 0.0 {
                    cost += 20.0 + 400.0 * intrusion;
                }
            }
        }
        for other in others {
            if cost > enough {
                break;
            }
            if footprint.enters(other.caption) {
                cost += 12.0;
            }
            if footprint.extent.overlaps(other.extent, 0.2) {
                let near = footprint
                    .points
                    .iter()
                    .filter(|&&p| other.extent.meets(p, 0.2) && other.distance(p) < 0.16);
                let shared_end = |end: Point| {
                    other
                        .ends()
                        .iter()
                        .any(|&theirs| (end - theirs).length() < 0.14)
                };
                cost += 14.0 * footprint.spacing * near.count() as f64;
                cost += 4.0
                    * footprint
                        .ends()
                        .into_iter()
                        .filter(|&end| shared_end(end))
                        .count() as f64;
            }
        }
        cost
    }

    fn caption_cost(&self, caption: Area, others: &[&Footprint]) -> f64 {
        let on_states = self
            .circles()
            .filter(|&(centre, radius)| caption.distance(centre) < radius)
            .count();
        let on_captions = others
            .iter()
            .filter(|other| other.caption.overlaps(caption, 0.05))
            .count();
        let on_lines = others.iter().filter(|other| other.enters(caption)).count();
        (30 * on_states + 25 * on_captions + 12 * on_lines) as f64
    }

    pub fn curve(&self, arc: &CurvedArc) -> Curve {
        let [from, to] = [arc.from, arc.to].map(|state| self.centres[state.index()]);
        let (out, back, looseness) = match arc.shape {
            ArcShape::Loop { degrees } => {
                (EAST.turned(degrees + 15), EAST.turned(degrees - 15), 8.0)
            }
            ArcShape::Bend { degrees, .. } => {
                let ahead = (to - from).unit();
                (ahead.turned(degrees), ahead.turned(180 - degrees), 1.0)
            }
        };
        let start = from + out * self.radii[arc.from.index()];
        let end = to + back * self.radii[arc.to.index()];
        let reach = 0.3915 * looseness * (end - start).length();
        Curve([start, start + out * reach, end + back * reach, end])
    }

    pub fn footprint(&self, arc: &CurvedArc) -> Footprint {
        let curve = self.curve(arc);
        let (at, is_right) = match arc.shape {
            ArcShape::Loop { .. } => (0.5, false),
            ArcShape::Bend {
                caption_at,
                caption_is_right,
                ..
            } => (caption_at, caption_is_right),
        };
        // TikZ anchors a caption by a side or a corner.
        let away = (curve.at(at + 0.01) - curve.at(at - 0.01))
            .unit()
            .turned(if is_right { -90 } else { 90 });
        let shift = |part: f64, half: f64| {
            if part.abs() > 0.05 {
                part.signum() * (half + 0.04)
            } else {
                0.0
            }
        };
        let half = Point::new(arc.caption_width / 2.0 + 0.04, CAPTION_HEIGHT / 2.0);
        let centre = curve.at(at) + Point::new(shift(away.x, half.x), shift(away.y, half.y));
        Footprint::new(&curve, Area { centre, half })
    }

    /// The arrows into the initial states.
    pub fn entries(&self) -> impl Iterator<Item = Footprint> {
        self.initial.iter().map(|&state| {
            let end = self.centres[state] - EAST * self.radii[state];
            let start = end - EAST * 0.5;
            Footprint::new(
                &Curve([start, start, end, end]),
                Area::around([start, end].into_iter()),
            )
        })
    }
}

/// Shapes with what they cost for their own sake, grouped by their curve, the plainest first.
fn candidates(is_loop: bool, is_two_way: bool) -> Vec<Vec<(f64, ArcShape)>> {
    if is_loop {
        let ranked = LOOPS.into_iter().zip(0..);
        return ranked
            .map(|(degrees, rank)| vec![(f64::from(rank), ArcShape::Loop { degrees })])
            .collect();
    }
    let variants = |degrees: i32| {
        let bending = f64::from(degrees.abs()) / 12.0 + if degrees < 0 { 0.1 } else { 0.0 };
        let sides = |caption_at: f64| {
            [degrees < 0, degrees >= 0].into_iter().zip([0.0, 1.0]).map(
                move |(caption_is_right, inside)| {
                    let cost = bending + inside + 6.0 * (caption_at - 0.5).abs();
                    (
                        cost,
                        ArcShape::Bend {
                            degrees,
                            caption_at,
                            caption_is_right,
                        },
                    )
                },
            )
        };
        CAPTION_PLACES.into_iter().flat_map(sides).collect()
    };
    BENDS
        .into_iter()
        .filter(|&degrees| degrees != 0 || !is_two_way)
        .map(variants)
        .collect()
}

/// Places for a grid's cells, with columns far enough apart for the captions between them, and more room
/// the more arcs a state has, and around a large state.
fn spread(cells: &[(usize, usize)], radii: &[f64], arcs: &[CurvedArc]) -> Vec<Point> {
    let room = (0.55 + 0.3 * arcs.len() as f64 / cells.len() as f64).clamp(1.0, 1.7);
    let mut gaps = vec![COLUMN * room; cells.iter().map(|cell| cell.0).max().unwrap_or(0)];
    for arc in arcs {
        let [from, to] = [arc.from, arc.to].map(|state| cells[state.index()].0);
        let beside = if from == to {
            from.saturating_sub(1)..from + 1
        } else {
            from.min(to)..from.max(to)
        };
        let needed = (arc.caption_width + 2.0 * RADIUS + 0.5) / beside.len() as f64;
        if needed > COLUMN {
            for gap in gaps.iter_mut().take(beside.end).skip(beside.start) {
                *gap = gap.max(needed);
            }
        }
    }
    let (columns, rows): (Vec<_>, Vec<_>) = cells.iter().copied().unzip();
    let row_gaps = vec![ROW * room; rows.iter().copied().max().unwrap_or(0)];
    let lefts = places(&gaps, &columns, radii);
    let tops = places(&row_gaps, &rows, radii);
    // Negation would give the first row -0.0, which prints with its sign.
    cells
        .iter()
        .map(|&(column, row)| Point::new(lefts[column], 0.0 - tops[row]))
        .collect()
}

/// Where each column or row is, given the gaps between small states and the line of each state.
fn places(gaps: &[f64], lines: &[usize], radii: &[f64]) -> Vec<f64> {
    let mut excess = vec![0.0; gaps.len() + 1];
    for (&line, radius) in lines.iter().zip(radii) {
        excess[line] = f64::max(excess[line], radius - RADIUS);
    }
    let mut places = vec![0.0];
    for (line, gap) in gaps.iter().enumerate() {
        places.push(places[line] + tenths(gap + 1.3 * (excess[line] + excess[line + 1])));
    }
    places
}

fn tenths(length: f64) -> f64 {
    (length * 10.0).round() / 10.0
}

#[cfg(test)]
mod tests {
    use proptest::proptest;

    use super::*;
    use crate::automaton::samples;
    use crate::formats::export::caption::links;
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(40))]

        #[test]
        fn arcs_avoid_states_and_captions_avoid_each_other(
            automaton in samples::automata(2..9, &['a'.into()]),
            long_names in proptest::sample::select(&[0, 0, 1, 5, 255][..]),
        ) {
            let figure = Figure::new(
                &Sketch::from(&automaton),
                |state| f64::from(long_names >> state.0 & 1) * 9.0 * CM_PER_CELL,
                links(&automaton).map(|link| (link.from, link.to, 0.5)),
            );
            let footprints = Vec::from_iter(figure.arcs.iter().map(|arc| figure.footprint(arc)));
            for (number, footprint) in footprints.iter().enumerate() {
                assert!(
                    figure
                        .circles()
                        .all(|(centre, radius)| footprint.distance(centre) > 0.99 * radius),
                    "{automaton:?}"
                );
                assert!(
                    footprints[..number]
                        .iter()
                        .all(|other| !other.caption.overlaps(footprint.caption, 0.0)),
                    "{automaton:?}"
                );
            }
        }
    }
}
