//! A figure with curved arcs, in centimetres with y upwards, for the formats that carry coordinates.
//!
//! States stand where `diagram` puts them. Each arc then takes, shortest first, the bend and the place for
//! its caption that cost least: running through a state is worst, then covering a caption or running along
//! another arc, then crossing one. Further passes let early arcs give way to later ones. Curves are those
//! that TikZ draws. The search is quadratic, so a figure too large to read gets plain bends.

use super::geometry::{Area, Curve, EAST, Point};
use crate::automaton::{Automaton, Sketch, State};
use crate::diagram;

const RADIUS: f64 = 0.44;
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
    pub places: Vec<Point>,
    /// In the order given.
    pub arcs: Vec<Arc>,
}

#[derive(Clone, Copy)]
pub struct Arc {
    from: State,
    to: State,
    caption_width: f64,
    pub shape: Shape,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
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
    /// `arcs` are source, target and the caption's width.
    pub fn new(automaton: &Automaton, arcs: impl Iterator<Item = (State, State, f64)>) -> Figure {
        let plain = |(from, to, caption_width)| {
            let bend = Shape::Bend {
                degrees: 15,
                caption_at: 0.5,
                caption_is_right: false,
            };
            Arc {
                from,
                to,
                caption_width,
                shape: if from == to {
                    Shape::Loop { degrees: 90 }
                } else {
                    bend
                },
            }
        };
        let arcs: Vec<Arc> = arcs.map(plain).collect();
        let cells = diagram::coordinates(&Sketch::from(automaton));
        let mut figure = Figure {
            places: spread(&cells, &arcs),
            arcs,
        };
        if figure.arcs.len() <= MAX_SEARCHED_ARCS && figure.places.len() <= MAX_SEARCHED_STATES {
            figure.choose_shapes();
        }
        figure
    }

    /// The top left and bottom right corners.
    pub fn bounds(&self) -> [Point; 2] {
        let states = self.places.iter().map(|&centre| Area {
            centre,
            half: Point {
                x: RADIUS,
                y: RADIUS,
            },
        });
        let arcs = self
            .arcs
            .iter()
            .map(|arc| self.ink(arc))
            .flat_map(|ink| [ink.extent, ink.caption]);
        let whole = Area::around(
            states
                .chain(arcs)
                .chain([self.entry().extent])
                .flat_map(Area::corners),
        );
        let [low, high] = whole.corners();
        [
            Point {
                x: low.x,
                y: high.y,
            },
            Point {
                x: high.x,
                y: low.y,
            },
        ]
    }

    /// The control point of the parabola that bulges as far as a bent arc, moved outwards by `beyond`.
    pub fn control_point(&self, arc: &Arc, degrees: i32, beyond: f64) -> Point {
        let (from, to) = (self.places[arc.from.index()], self.places[arc.to.index()]);
        let (middle, peak) = ((from + to) * 0.5, self.curve(arc).at(0.5));
        let outwards = (to - from).unit().turned(90 * degrees.signum());
        middle + (peak - middle) * 1.8 + outwards * beyond
    }

    fn choose_shapes(&mut self) {
        let span =
            |arc: &Arc| (self.places[arc.from.index()] - self.places[arc.to.index()]).length();
        let mut order: Vec<usize> = (0..self.arcs.len()).collect();
        order.sort_by(|&a, &b| span(&self.arcs[a]).total_cmp(&span(&self.arcs[b])));
        let mut inks: Vec<Option<Ink>> = self
            .arcs
            .iter()
            .map(|_| None)
            .chain([Some(self.entry())])
            .collect();
        let passes = if self.arcs.len() <= MAX_SEARCHED_ARCS / 3 {
            3
        } else {
            1
        };
        for &at in order.iter().cycle().take(passes * order.len()) {
            inks[at] = None;
            self.arcs[at].shape =
                self.best_shape(self.arcs[at], &Vec::from_iter(inks.iter().flatten()));
            inks[at] = Some(self.ink(&self.arcs[at]));
        }
    }

    fn best_shape(&self, arc: Arc, others: &[&Ink]) -> Shape {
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
                &self.ink(&Arc { shape, ..arc }),
                others,
                best.0 - least,
            );
            for (preference, shape) in variants {
                if preference + line_cost < best.0 {
                    let caption = self.ink(&Arc { shape, ..arc }).caption;
                    let cost = preference + line_cost + self.caption_cost(caption, others);
                    best = if cost < best.0 { (cost, shape) } else { best };
                }
            }
        }
        best.1
    }

    /// Stops counting at `enough`.
    fn line_cost(&self, arc: &Arc, ink: &Ink, others: &[&Ink], enough: f64) -> f64 {
        let mut cost = 0.0;
        for (state, &centre) in self.places.iter().enumerate() {
            if state != arc.from.index()
                && state != arc.to.index()
                && ink.extent.meets(centre, 2.0 * RADIUS)
            {
                let intrusion = RADIUS + 0.22 - ink.distance(centre);
                cost += if intrusion > 0.0 {
                    20.0 + 400.0 * intrusion
                } else {
                    0.0
                };
            }
        }
        for other in others {
            if cost > enough {
                break;
            }
            cost += if ink.enters(other.caption) { 12.0 } else { 0.0 };
            if ink.extent.overlaps(other.extent, 0.2) {
                let near = ink
                    .points
                    .iter()
                    .filter(|&&p| other.extent.meets(p, 0.2) && other.distance(p) < 0.16);
                let shared_end = |end: Point| {
                    other
                        .ends()
                        .iter()
                        .any(|&theirs| (end - theirs).length() < 0.14)
                };
                cost += 14.0 * ink.spacing * near.count() as f64;
                cost += 4.0
                    * ink
                        .ends()
                        .into_iter()
                        .filter(|&end| shared_end(end))
                        .count() as f64;
            }
        }
        cost
    }

    fn caption_cost(&self, caption: Area, others: &[&Ink]) -> f64 {
        let on_states = self
            .places
            .iter()
            .filter(|&&centre| caption.distance(centre) < RADIUS)
            .count();
        let on_captions = others
            .iter()
            .filter(|other| other.caption.overlaps(caption, 0.05))
            .count();
        let on_lines = others.iter().filter(|other| other.enters(caption)).count();
        (30 * on_states + 25 * on_captions + 12 * on_lines) as f64
    }

    fn curve(&self, arc: &Arc) -> Curve {
        let (from, to) = (self.places[arc.from.index()], self.places[arc.to.index()]);
        let (out, back, looseness) = match arc.shape {
            Shape::Loop { degrees } => (EAST.turned(degrees + 15), EAST.turned(degrees - 15), 8.0),
            Shape::Bend { degrees, .. } => {
                let ahead = (to - from).unit();
                (ahead.turned(degrees), ahead.turned(180 - degrees), 1.0)
            }
        };
        let (start, end) = (from + out * RADIUS, to + back * RADIUS);
        let reach = 0.3915 * looseness * (end - start).length();
        Curve([start, start + out * reach, end + back * reach, end])
    }

    fn ink(&self, arc: &Arc) -> Ink {
        let curve = self.curve(arc);
        let (at, is_right) = match arc.shape {
            Shape::Loop { .. } => (0.5, false),
            Shape::Bend {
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
        let half = Point {
            x: arc.caption_width / 2.0 + 0.04,
            y: CAPTION_HEIGHT / 2.0,
        };
        let centre = curve.at(at)
            + Point {
                x: shift(away.x, half.x),
                y: shift(away.y, half.y),
            };
        Ink::new(&curve, Area { centre, half })
    }

    /// The arrow into the initial state.
    fn entry(&self) -> Ink {
        let [start, end] = [RADIUS + 0.5, RADIUS].map(|back| self.places[0] - EAST * back);
        Ink::new(
            &Curve([start, start, end, end]),
            Area::around([start, end].into_iter()),
        )
    }
}

/// Shapes with what they cost for their own sake, grouped by their curve, the plainest first.
fn candidates(is_loop: bool, is_two_way: bool) -> Vec<Vec<(f64, Shape)>> {
    if is_loop {
        let ranked = LOOPS.into_iter().zip(0..);
        return ranked
            .map(|(degrees, rank)| vec![(f64::from(rank), Shape::Loop { degrees })])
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
                        Shape::Bend {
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
/// the more arcs a state has.
fn spread(cells: &[(usize, usize)], arcs: &[Arc]) -> Vec<Point> {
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
            gaps.iter_mut()
                .take(beside.end)
                .skip(beside.start)
                .for_each(|gap| *gap = gap.max(needed));
        }
    }
    let mut lefts = vec![0.0];
    gaps.iter()
        .for_each(|gap| lefts.push(lefts[lefts.len() - 1] + tenths(*gap)));
    cells
        .iter()
        .map(|&(column, row)| Point {
            x: lefts[column],
            y: 0.0 - tenths(ROW * room) * row as f64,
        })
        .collect()
}

fn tenths(length: f64) -> f64 {
    (length * 10.0).round() / 10.0
}

/// What one arc covers.
struct Ink {
    /// Along its line, about `spacing` apart.
    points: Vec<Point>,
    spacing: f64,
    extent: Area,
    caption: Area,
}

impl Ink {
    fn new(curve: &Curve, caption: Area) -> Ink {
        let length: f64 = curve
            .0
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).length())
            .sum();
        let steps = (length / 0.2).clamp(6.0, 48.0) as u32;
        let points =
            Vec::from_iter((0..=steps).map(|step| curve.at(f64::from(step) / f64::from(steps))));
        Ink {
            extent: Area::around(points.iter().copied()),
            spacing: length / f64::from(steps),
            points,
            caption,
        }
    }

    fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    fn distance(&self, point: Point) -> f64 {
        let squared = |ends: &[Point]| {
            let (along, offset) = (ends[1] - ends[0], point - ends[0]);
            let gap =
                offset - along * (offset.dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0);
            gap.dot(gap)
        };
        self.points
            .windows(2)
            .map(squared)
            .fold(f64::INFINITY, f64::min)
            .sqrt()
    }

    fn enters(&self, area: Area) -> bool {
        let touches = |ends: &[Point]| {
            area.meets(ends[0], 0.03) || area.meets((ends[0] + ends[1]) * 0.5, 0.03)
        };
        self.extent.overlaps(area, 0.03) && self.points.windows(2).any(touches)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::samples;
    use crate::formats::export::caption::links;

    #[test]
    fn arcs_avoid_states_and_captions_avoid_each_other() {
        let mut rng = samples::rng(1);
        for states in (2..9).cycle().take(40) {
            let automaton = samples::random(&mut rng, states, &['a'.into()]);
            let figure = Figure::new(
                &automaton,
                links(&automaton).map(|link| (link.from, link.to, 0.5)),
            );
            let inks = Vec::from_iter(figure.arcs.iter().map(|arc| figure.ink(arc)));
            for (number, ink) in inks.iter().enumerate() {
                assert!(
                    figure
                        .places
                        .iter()
                        .all(|&centre| ink.distance(centre) > 0.99 * RADIUS),
                    "{automaton:?}"
                );
                assert!(
                    inks[..number]
                        .iter()
                        .all(|other| !other.caption.overlaps(ink.caption, 0.0)),
                    "{automaton:?}"
                );
            }
        }
    }
}
