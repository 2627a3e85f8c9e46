//! Where on a wire its captions go.
//!
//! The way from a tail to a head passes exactly one. Each is carried from its own end towards the
//! other, and branches with the same caption share it after they have met.

use super::Wire;
use super::lattice::{Lattice, Node, SLOT};
use crate::diagram::bus::End;
use crate::diagram::graph::Graph;

/// A straight piece of a branch without junctions or crossings.
#[derive(Clone, Copy, Default)]
struct Room {
    merit: u32,
    is_level: bool,
    ends: [Node; 2],
}

/// A caption not yet placed.
struct Carried {
    caption: usize,
    /// The best room since the last junction.
    room: Room,
    /// Where it would go on the branches before that junction.
    before: Vec<Room>,
}

/// Each caption, with the ends of the piece that it stands on.
pub fn place(graph: &Graph, lattice: &Lattice, wire: &Wire) -> Vec<(usize, [Node; 2])> {
    let captioned = wire.captioned.unwrap_or(End::Tail);
    let mut placed = Vec::new();
    let mut put_down = |carried: Carried| {
        let caption = carried.caption;
        placed.extend(carried.rooms().into_iter().map(|room| (caption, room.ends)));
    };
    let mut arriving: Vec<(Node, Option<Carried>)> = Vec::new();
    for (number, branch) in wire.branches.iter().enumerate().rev() {
        let mut corners = branch.corners.clone();
        if number == 0 && captioned == End::Head {
            corners.reverse();
        }
        let caption = graph.links[branch.link].caption;
        let mut carried =
            (number == 0 || branch.end == captioned).then(|| Carried::new(caption, Vec::new()));
        let mut stops = vec![corners[0]];
        lattice.walk(&corners, |node, arms| {
            stops.extend((!arms.is_straight()).then_some(node))
        });
        stops.extend(corners.last());
        for piece in stops.windows(2) {
            let room = Room::new(lattice, [piece[0], piece[1]]);
            if let Some(carried) = carried
                .as_mut()
                .filter(|carried| room.merit > carried.room.merit)
            {
                carried.room = room;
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
                    carried = Some(Carried::new(caption, [a.rooms(), b.rooms()].concat()));
                }
                (a, b) => a.into_iter().chain(b).for_each(&mut put_down),
            }
        }
        arriving.push((stops[stops.len() - 1], carried));
    }
    arriving
        .into_iter()
        .filter_map(|(_, trunk)| trunk)
        .for_each(put_down);
    placed
}

impl Carried {
    fn new(caption: usize, before: Vec<Room>) -> Carried {
        Carried {
            caption,
            room: Room::default(),
            before,
        }
    }

    /// One caption on each horizontal branch reads better than a shared one on a vertical stem.
    fn rooms(self) -> Vec<Room> {
        let are_level = !self.before.is_empty() && self.before.iter().all(|room| room.is_level);
        if are_level && !self.room.is_level {
            self.before
        } else {
            vec![self.room]
        }
    }
}

impl Room {
    /// A long horizontal piece is best: it has the space already.
    fn new(lattice: &Lattice, ends: [Node; 2]) -> Room {
        let axis = lattice.heading(ends[0], ends[1]).axis();
        let [a, b] = ends.map(|node| lattice.track(axis, node).position);
        let slots = a.abs_diff(b) / SLOT;
        Room {
            merit: if axis == 0 {
                3 + 4 * slots
            } else {
                1 + 2 * slots.min(3)
            },
            is_level: axis == 0,
            ends,
        }
    }
}
