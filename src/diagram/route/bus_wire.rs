//! Routes a bus: a trunk from one source to one target, and a branch for every other state.

use super::lattice::Vertex;
use super::router::{NEVER_FULL, Router};
use super::search::Start;
use crate::automaton::{Budget, NoResult};
use crate::diagram::bus::{Bus, End};
use crate::diagram::glyph::Side;
use crate::diagram::place::Spot;

impl Router<'_> {
    /// All tails meet before any head parts, so every link runs the same way along the bus.
    pub(super) fn bus(&mut self, bus: &Bus, budget: &Budget) -> Result<(), NoResult> {
        let links = &self.graph.links;
        let mut order = bus.links.clone();
        order.sort_by_key(|&link| {
            (
                links[link].from == links[link].to,
                self.span(link).1,
                self.span(link).0,
            )
        });
        let first = order[0];
        let trunk = self.own_line(first, u32::MAX).expect(NEVER_FULL);
        let wire = self.add_wire(first, trunk);
        self.wires[wire].captioned = Some(bus.captioned);
        self.wires[wire].links = bus.links.clone();
        let waist = self.waist(wire);
        self.wires[wire].waist = Some(waist);
        for end in [End::Head, End::Tail] {
            let shares_other_end =
                |link: usize| end.other().of(links[link]) == end.other().of(links[first]);
            let rest = order[1..]
                .iter()
                .copied()
                .filter(|&link| shares_other_end(link))
                .collect();
            for link in self.nearest_first(bus, first, rest, end) {
                budget.poll()?;
                let starts = self.bus_joins(wire, waist.0, end);
                let found =
                    self.search
                        .run(&self.lattice, &starts, &self.goal(link, end), u32::MAX);
                self.add_branch(wire, link, end, found.expect(NEVER_FULL));
            }
        }
        Ok(())
    }

    /// Orders the branches for one end of a bus as Prim's algorithm would, nearest first. A line that
    /// comes back from among the targets must go round them, so the outermost goes first.
    fn nearest_first(&self, bus: &Bus, first: usize, links: Vec<usize>, end: End) -> Vec<usize> {
        let spot = |link: usize| self.spots[end.of(self.graph.links[link])];
        let distance = |a: Spot, b: Spot| (a.column - b.column).abs() + (a.row - b.row).abs();
        let heads: Vec<_> = bus
            .states(End::Head, self.graph)
            .into_iter()
            .map(|state| self.spots[state])
            .collect();
        let way_round = |from: Spot| {
            let passed = || {
                heads
                    .iter()
                    .filter(|head| end == End::Tail && head.column <= from.column)
            };
            passed()
                .filter(|head| head.row < from.row)
                .count()
                .min(passed().filter(|head| head.row > from.row).count())
        };
        let from_trunk =
            |link| distance(spot(first), spot(link)) + 4 * way_round(spot(link)) as i32;
        let mut waiting: Vec<_> = links
            .into_iter()
            .map(|link| (from_trunk(link), link))
            .collect();
        let mut order = Vec::new();
        while let Some(nearest) = (0..waiting.len()).min_by_key(|&at| waiting[at].0) {
            let (_, link) = waiting.remove(nearest);
            order.push(link);
            if end == End::Head || spot(link).column > spot(first).column {
                for (least, other) in &mut waiting {
                    *least = distance(spot(link), spot(*other)).min(*least);
                }
            }
        }
        order
    }

    /// A vertex halfway along a new wire, with room to join on both sides.
    fn waist(&mut self, wire: usize) -> (Vertex, Side) {
        let mut vertices = Vec::new();
        for stroke in self.wires[wire].branches[0].corners.windows(2) {
            let side = self.lattice.heading(stroke[0], stroke[1]);
            self.lattice.walk(stroke, |vertex, arms| {
                if arms.is_straight() && self.lattice.track(side.axis(), vertex).is_fresh {
                    vertices.push((vertex, side));
                }
            });
        }
        if vertices.iter().any(|(_, side)| !side.is_vertical()) {
            vertices.retain(|(_, side)| !side.is_vertical());
        }
        let (vertex, side) = vertices[vertices.len() / 2];
        self.lattice.take(side.axis(), vertex[side.axis()]);
        (vertex, side)
    }

    fn bus_joins(&self, wire: usize, waist: Vertex, end: End) -> Vec<Start> {
        let mut starts = Vec::new();
        let mut half = End::Tail;
        let branches = &self.wires[wire].branches;
        self.lattice.walk(&branches[0].corners, |vertex, _| {
            if vertex == waist {
                half = End::Head;
            } else if half == end {
                self.add_joins(vertex, 0, &mut starts);
            }
        });
        for branch in branches[1..].iter().filter(|branch| branch.end == end) {
            self.lattice.walk(&branch.corners, |vertex, _| {
                self.add_joins(vertex, 0, &mut starts)
            });
        }
        starts
    }
}
