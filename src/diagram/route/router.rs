//! Routes one link: on a line of its own, or as a branch of a wire, whichever is cheaper.
//!
//! A link may join a wire whose only head is its target, or whose only tail is its source.

use super::lattice::{Lattice, Site, Vertex};
use super::search::{BEND, Goal, Path, Search, Start, Weights};
use super::wire::{Branch, Wire};
use crate::diagram::bus::End;
use crate::diagram::glyph::Side;
use crate::diagram::graph::Graph;
use crate::diagram::place::Spot;

const JOIN: u32 = BEND + 90;
/// More, for joining a straight line: a junction at a corner takes the place of a bend.
const MIDWAY_JOIN: u32 = 240;
/// More, for joining a line that has another caption.
const MIXED_JOIN: u32 = 150;

pub const NEVER_FULL: &str = "fresh tracks lead from any box or line to any box";

pub struct Router<'a> {
    pub graph: &'a Graph,
    pub spots: &'a [Spot],
    pub lattice: Lattice,
    pub search: Search,
    pub wires: Vec<Wire>,
    /// For each state and end, the wires that a link which ends there might join.
    open: Vec<[Vec<usize>; 2]>,
    /// For each state and end, how many links that go right end there.
    degrees: Vec<[usize; 2]>,
    on_bus: Vec<bool>,
}

impl<'a> Router<'a> {
    pub fn new(graph: &'a Graph, spots: &'a [Spot], on_bus: Vec<bool>, weights: Weights) -> Self {
        let mut degrees = vec![[0; 2]; spots.len()];
        for link in &graph.links {
            if spots[link.from].column < spots[link.to].column {
                degrees[link.from][End::Tail as usize] += 1;
                degrees[link.to][End::Head as usize] += 1;
            }
        }
        Router {
            graph,
            spots,
            lattice: Lattice::new(spots, graph.shown_states),
            search: Search::new(weights),
            wires: Vec::new(),
            open: vec![Default::default(); spots.len()],
            degrees,
            on_bus,
        }
    }

    /// How far a link goes, with columns counting most so that inner arcs precede outer ones,
    /// and whether it fails to go right.
    pub fn span(&self, link: usize) -> (i32, bool) {
        let link = self.graph.links[link];
        let (from, to) = (self.spots[link.from], self.spots[link.to]);
        (
            3 * (to.column - from.column).abs() + (to.row - from.row).abs(),
            to.column <= from.column,
        )
    }

    pub fn link(&mut self, link: usize) {
        let mut best = None;
        let mut limit = u32::MAX;
        // Nothing beats the straight line to the next box.
        let is_next = self.span(link) == (3, false);
        for end in [End::Tail, End::Head] {
            if is_next || !self.graph.shares_lines {
                break;
            }
            let (starts, wires) = self.joins(link, end);
            if let Some(found) =
                self.search
                    .run(&self.lattice, &starts, &self.goal(link, end), limit)
            {
                limit = found.cost;
                best = Some((wires[found.start], end, found));
            }
        }
        let wire = match (self.own_line(link, limit), best) {
            (None, Some((wire, end, found))) => {
                self.wires[wire].captioned = Some(end);
                self.add_branch(wire, link, end, found);
                wire
            }
            (own, _) => {
                let wire = self.add_wire(link, own.expect(NEVER_FULL));
                for end in [End::Tail, End::Head] {
                    self.open[end.of(self.graph.links[link])][end as usize].push(wire);
                }
                wire
            }
        };
        self.wires[wire].links.push(link);
    }

    /// Where a branch for one end of `link` could start, and on which wires.
    fn joins(&self, link: usize, end: End) -> (Vec<Start>, Vec<usize>) {
        let mut starts = Vec::new();
        let mut wires = Vec::new();
        let link = self.graph.links[link];
        for &wire in &self.open[end.other().of(link)][end.other() as usize] {
            if self.wires[wire].captioned == Some(end.other()) {
                continue;
            }
            for branch in &self.wires[wire].branches {
                let is_mixed = self.graph.links[branch.link].caption != link.caption;
                let cost = JOIN + if is_mixed { MIXED_JOIN } else { 0 };
                self.lattice.walk(&branch.corners, |vertex, _| {
                    self.add_joins(vertex, cost, &mut starts)
                });
            }
            wires.resize(starts.len(), wire);
        }
        (starts, wires)
    }

    pub fn add_joins(&self, vertex: Vertex, cost: u32, starts: &mut Vec<Start>) {
        if let Site::Open(arms) = self.lattice.site(vertex)
            && arms.count() == 2
        {
            for side in Side::ALL {
                if !arms.has(side) {
                    starts.push(Start {
                        vertex,
                        side,
                        cost: cost + if arms.is_straight() { MIDWAY_JOIN } else { 0 },
                    });
                }
            }
        }
    }

    /// A line from box to box that costs less than `limit`.
    pub fn own_line(&mut self, link: usize, limit: u32) -> Option<Path> {
        let Goal {
            slots: [column, row],
            entry_costs,
        } = self.goal(link, End::Tail);
        let [first, last] = self.lattice.slots[0][column];
        let mut starts = Vec::new();
        let mut add = |x: usize, side: Side| {
            if let Some(cost) = entry_costs[side as usize] {
                let vertex = [x, row];
                starts.push(Start { vertex, side, cost });
            }
        };
        add(last, Side::Right);
        add(first, Side::Left);
        let mut x = first;
        while self.lattice.tracks[0][x].slot == column {
            add(x, Side::Up);
            add(x, Side::Down);
            x = self.lattice.tracks[0][x].beside[1];
        }
        self.search
            .run(&self.lattice, &starts, &self.goal(link, End::Head), limit)
    }

    /// The box at one end of a link. Lines like to leave on the right and to arrive on the left, and
    /// to go forward above and back below.
    pub fn goal(&self, link: usize, end: End) -> Goal {
        let goes_back = self.span(link).1;
        let state = end.of(self.graph.links[link]);
        // Where lines fork or meet, the side is left to one that can run straight.
        let front = if self.degrees[state][end as usize] > 1 && !self.on_bus[link] {
            50
        } else {
            0
        };
        let [left, right] = if end == End::Tail {
            [150, front]
        } else {
            [front, 150]
        };
        let mut entry_costs = if goes_back {
            [left, right, 70, 40]
        } else {
            [left, right, 40, 70]
        };
        if self.on_bus[link] {
            let extra = if end == End::Tail {
                [400, 0, 250, 250]
            } else {
                [0, 400, 300, 300]
            };
            entry_costs = [0, 1, 2, 3].map(|side| entry_costs[side] + extra[side]);
        }
        let [left, right, up, down] = entry_costs;
        let left = (!self.graph.nodes[state].is_initial).then_some(left);
        Goal {
            slots: Lattice::slots_of(self.spots[state]),
            entry_costs: [left, Some(right), Some(up), Some(down)],
        }
    }

    pub fn add_wire(&mut self, link: usize, line: Path) -> usize {
        self.lattice.lay(&line.corners);
        let branches = vec![Branch {
            corners: line.corners,
            link,
            end: End::Tail,
        }];
        self.wires.push(Wire {
            branches,
            captioned: None,
            links: Vec::new(),
            waist: None,
        });
        self.wires.len() - 1
    }

    pub fn add_branch(&mut self, wire: usize, link: usize, end: End, line: Path) {
        let mut corners = line.corners;
        corners.reverse();
        self.lattice.lay(&corners);
        self.wires[wire]
            .branches
            .push(Branch { corners, link, end });
    }
}
