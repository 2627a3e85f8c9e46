//! Where on a wire its captions go.
//!
//! The way from a tail to a head passes exactly one. Each is carried from its own end towards the
//! other, and branches with the same caption share it after they have met.

use super::lattice::{Lattice, SLOT, Vertex};
use super::wire::Wire;
use crate::diagram::bus::End;
use crate::diagram::graph::Graph;

/// A straight piece of a branch without junctions or crossings.
#[derive(Clone, Copy, Default)]
struct Segment {
    score: u32,
    is_horizontal: bool,
    ends: [Vertex; 2],
}

/// A caption not yet placed.
struct Carried {
    caption: usize,
    /// The best segment since the last junction.
    segment: Segment,
    /// Where it would go on the branches before that junction.
    before: Vec<Segment>,
}

/// Each caption, with the ends of the piece that it stands on.
pub fn place(graph: &Graph, lattice: &Lattice, wire: &Wire) -> Vec<(usize, [Vertex; 2])> {
    let captioned = wire.captioned.unwrap_or(End::Tail);
    let mut placed = Vec::new();
    let mut put_down = |carried: Carried| {
        let caption = carried.caption;
        placed.extend(
            carried
                .segments()
                .into_iter()
                .map(|segment| (caption, segment.ends)),
        );
    };
    let mut arriving: Vec<(Vertex, Option<Carried>)> = Vec::new();
    for (number, branch) in wire.branches.iter().enumerate().rev() {
        let mut corners = branch.corners.clone();
        if number == 0 && captioned == End::Head {
            corners.reverse();
        }
        let caption = graph.links[branch.link].caption;
        let mut carried =
            (number == 0 || branch.end == captioned).then(|| Carried::new(caption, Vec::new()));
        let mut stops = vec![corners[0]];
        lattice.walk(&corners, |vertex, arms| {
            if !arms.is_straight() {
                stops.push(vertex);
            }
        });
        stops.extend(corners.last());
        for piece in stops.windows(2) {
            let segment = Segment::new(lattice, [piece[0], piece[1]]);
            if let Some(carried) = &mut carried
                && segment.score > carried.segment.score
            {
                carried.segment = segment;
            }
            let Some(at) = arriving
                .iter()
                .position(|(junction, _)| *junction == piece[1])
            else {
                continue;
            };
            match (carried.take(), arriving.swap_remove(at).1) {
                // On a bus every caption stays beside its state, where it is easiest to find.
                (Some(a), Some(b)) if a.caption == b.caption && wire.waist.is_none() => {
                    carried = Some(Carried::new(caption, [a.segments(), b.segments()].concat()));
                }
                (a, b) => {
                    for carried in a.into_iter().chain(b) {
                        put_down(carried);
                    }
                }
            }
        }
        arriving.push((stops[stops.len() - 1], carried));
    }
    for carried in arriving.into_iter().filter_map(|(_, trunk)| trunk) {
        put_down(carried);
    }
    placed
}

impl Carried {
    fn new(caption: usize, before: Vec<Segment>) -> Carried {
        Carried {
            caption,
            segment: Segment::default(),
            before,
        }
    }

    /// One caption on each horizontal branch reads better than a shared one on a vertical stem.
    fn segments(self) -> Vec<Segment> {
        let are_horizontal =
            !self.before.is_empty() && self.before.iter().all(|segment| segment.is_horizontal);
        if are_horizontal && !self.segment.is_horizontal {
            self.before
        } else {
            vec![self.segment]
        }
    }
}

impl Segment {
    /// A long horizontal piece is best: it has the space already.
    fn new(lattice: &Lattice, ends: [Vertex; 2]) -> Segment {
        let axis = lattice.heading(ends[0], ends[1]).axis();
        let [a, b] = ends.map(|vertex| lattice.track(axis, vertex).position);
        let slots = a.abs_diff(b) / SLOT;
        Segment {
            score: if axis == 0 {
                3 + 4 * slots
            } else {
                1 + 2 * slots.min(3)
            },
            is_horizontal: axis == 0,
            ends,
        }
    }
}
