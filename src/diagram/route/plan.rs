//! What routing leaves behind: the order of all lines, boxes and signs.

use super::captions;
use super::lattice::{Lattice, Site, Vertex};
use super::wire::{Branch, Wire};
use crate::diagram::bus::End;
use crate::diagram::glyph::{Arms, Side};
use crate::diagram::graph::Graph;
use crate::diagram::paint::Sign;
use crate::diagram::place::Spot;

/// Ranks on the two axes. Lines and the rims of boxes have even ones, captions an odd one between.
pub type Ranks = [usize; 2];

#[derive(Default)]
pub struct Plan {
    /// Top left and bottom right. Lines meet the sides halfway between.
    pub boxes: Vec<[Ranks; 2]>,
    /// Straight pieces, each from its top or left end.
    pub strokes: Vec<[Ranks; 2]>,
    pub signs: Vec<(Ranks, Sign)>,
    /// The strokes of shared wires that are followed from right to left.
    pub leftward: Vec<[Ranks; 2]>,
    pub ports: Vec<Port>,
    /// For each routed link, its number and the ports of its tail and head.
    pub routed: Vec<(usize, [usize; 2])>,
    /// The links that are left to be drawn as small loops.
    pub loops: Vec<usize>,
    pub crossings: usize,
    pub junctions: usize,
}

/// Where a wire meets a box.
#[derive(Clone, Copy)]
pub struct Port {
    pub state: usize,
    pub side: Side,
    pub end: End,
    pub ranks: Ranks,
}

struct Planner<'a> {
    graph: &'a Graph,
    lattice: &'a Lattice,
    track_ranks: [Vec<usize>; 2],
    slot_ranks: [Vec<[usize; 2]>; 2],
    plan: Plan,
}

impl Plan {
    pub(super) fn new(
        graph: &Graph,
        spots: &[Spot],
        lattice: &Lattice,
        wires: &[Wire],
        loops: Vec<usize>,
    ) -> Plan {
        let [(x_tracks, x_slots), (y_tracks, y_slots)] =
            [0, 1].map(|axis| rank_tracks(lattice, axis));
        let corners = |&spot: &Spot| {
            let [x, y] = Lattice::slots_of(spot);
            [0, 1].map(|corner| [x_slots[x][corner], y_slots[y][corner]])
        };
        let plan = Plan {
            boxes: spots.iter().map(corners).collect(),
            loops,
            ..Plan::default()
        };
        let mut planner = Planner {
            graph,
            lattice,
            track_ranks: [x_tracks, y_tracks],
            slot_ranks: [x_slots, y_slots],
            plan,
        };
        for wire in wires {
            planner.add_lines(wire);
            for (caption, [from, to]) in captions::place(graph, lattice, wire) {
                let mut ranks = planner.ranks(from, to).min(planner.ranks(to, from));
                ranks[lattice.heading(from, to).axis()] += 1;
                planner.plan.signs.push((ranks, Sign::Caption(caption)));
            }
        }
        planner.plan.crossings /= 2;
        planner.plan
    }
}

impl Planner<'_> {
    fn add_lines(&mut self, wire: &Wire) {
        let first_port = self.plan.ports.len();
        for Branch { corners, link, end } in &wire.branches {
            self.add_port(*link, *end, corners[0], corners[1]);
            for pair in corners.windows(2) {
                let (a, b) = (self.ranks(pair[0], pair[1]), self.ranks(pair[1], pair[0]));
                self.plan.strokes.push([a.min(b), a.max(b)]);
                let [from, to] = if *end == End::Tail { [a, b] } else { [b, a] };
                if wire.branches.len() > 1 && to[0] < from[0] {
                    self.plan.leftward.push([to, from]);
                }
            }
            self.lattice.walk(corners, |_, arms| {
                self.plan.crossings += usize::from(arms == Arms::ALL)
            });
        }
        let Branch { corners, link, .. } = &wire.branches[0];
        self.add_port(
            *link,
            End::Head,
            corners[corners.len() - 1],
            corners[corners.len() - 2],
        );
        if let Some((vertex, side)) = wire.waist {
            let mut ranks = self.ranks(vertex, vertex);
            ranks[side.axis()] += 1;
            self.plan.signs.push((ranks, Sign::Pointer(side)));
        }
        self.plan.junctions += wire.branches.len() - 1;
        for &link in &wire.links {
            let ports = [End::Tail, End::Head].map(|end| {
                let is_it =
                    |port: &Port| port.end == end && port.state == end.of(self.graph.links[link]);
                first_port
                    + self.plan.ports[first_port..]
                        .iter()
                        .take_while(|port| !is_it(port))
                        .count()
            });
            self.plan.routed.push((link, ports));
        }
    }

    fn add_port(&mut self, link: usize, end: End, inside: Vertex, outside: Vertex) {
        self.plan.ports.push(Port {
            state: end.of(self.graph.links[link]),
            side: self.lattice.heading(inside, outside),
            end,
            ranks: self.ranks(inside, outside),
        });
    }

    /// The ranks of a vertex. One inside a box moves to the rim that faces `outside`.
    fn ranks(&self, vertex: Vertex, outside: Vertex) -> Ranks {
        let mut ranks = [0, 1].map(|axis| self.track_ranks[axis][vertex[axis]]);
        if self.lattice.site(vertex) == Site::Box {
            let side = self.lattice.heading(vertex, outside);
            let axis = side.axis();
            ranks[axis] = self.slot_ranks[axis][self.lattice.track(axis, vertex).slot][side.end()];
        }
        ranks
    }
}

/// Even numbers in order for the tracks in use, and for both rims of each slot of boxes.
fn rank_tracks(lattice: &Lattice, axis: usize) -> (Vec<usize>, Vec<[usize; 2]>) {
    let tracks = &lattice.tracks[axis];
    let mut track_ranks = vec![0; tracks.len()];
    let mut slot_ranks = Vec::new();
    let mut rank = 0;
    for (slot, &[mut next, _]) in lattice.slots[axis].iter().enumerate() {
        let rim = 2 * (slot % 2);
        let start = rank;
        rank += rim;
        while let Some(track) = tracks.get(next).filter(|track| track.slot == slot) {
            track_ranks[next] = rank;
            rank += if track.is_fresh { 0 } else { 2 };
            next = track.beside[1];
        }
        slot_ranks.push([start, rank]);
        rank += rim;
    }
    (track_ranks, slot_ranks)
}
