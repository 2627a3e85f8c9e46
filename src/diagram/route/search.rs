//! The cheapest line from any of several starts to a box: weighted A* over the lattice.
//!
//! A line may cross a straight line at a right angle, and touch nothing else.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lattice::{Lattice, NO_TRACK, Site, Vertex};
use crate::diagram::glyph::{Arms, Side};

pub const BEND: u32 = 150;
/// Sharing tracks keeps the lattice small.
const FRESH_TRACK: u32 = 9;

pub struct Start {
    pub vertex: Vertex,
    pub side: Side,
    pub cost: u32,
}

pub struct Goal {
    /// The box, as its slots.
    pub slots: [usize; 2],
    /// What it costs to enter by each side, if that is allowed.
    pub entry_costs: [Option<u32>; 4],
}

pub struct Path {
    pub cost: u32,
    /// An index into the starts.
    pub start: usize,
    pub corners: Vec<Vertex>,
}

/// What a search trades against length.
#[derive(Clone, Copy)]
pub struct Weights {
    /// The cost of crossing a line.
    pub crossing: u32,
    /// The heuristic's weight, in quarters. Above 4 the search is faster, and its line not always the best.
    pub heuristic: u32,
}

/// Scratch space, kept from one search to the next.
pub struct Search {
    weights: Weights,
    /// Two for each site: reached along its horizontal track, and along its vertical one.
    visits: Vec<Visit>,
    round: u32,
    /// The estimated total in the upper half, and the visit's index in the lower.
    queue: BinaryHeap<Reverse<u64>>,
}

#[derive(Clone, Copy)]
struct Visit {
    round: u32,
    cost: u32,
    /// The visit before, or the start.
    from: u32,
    side: Side,
    is_first: bool,
    is_done: bool,
}

/// What one search is after.
struct Problem<'a> {
    lattice: &'a Lattice,
    goal: &'a Goal,
    /// The first and last position of the goal on each axis.
    bounds: [[u32; 2]; 2],
    limit: u32,
}

impl Search {
    pub fn new(weights: Weights) -> Search {
        Search {
            weights,
            visits: Vec::new(),
            round: 0,
            queue: BinaryHeap::new(),
        }
    }

    /// `None` if every line costs `limit` or more.
    pub fn run(
        &mut self,
        lattice: &Lattice,
        starts: &[Start],
        goal: &Goal,
        limit: u32,
    ) -> Option<Path> {
        let unseen = Visit {
            round: 0,
            cost: 0,
            from: 0,
            side: Side::Left,
            is_first: false,
            is_done: false,
        };
        self.visits.resize(2 * lattice.sites.len(), unseen);
        self.round += 1;
        self.queue.clear();
        let bounds = [0, 1].map(|axis| {
            lattice.slots[axis][goal.slots[axis]].map(|t| lattice.tracks[axis][t].position)
        });
        let problem = Problem {
            lattice,
            goal,
            bounds,
            limit,
        };
        for (number, start) in starts.iter().enumerate() {
            self.advance(&problem, start.vertex, start.side, start.cost, number, true);
        }
        while let Some(Reverse(entry)) = self.queue.pop() {
            let at = entry as u32 as usize;
            let Visit {
                cost,
                side,
                is_done,
                ..
            } = self.visits[at];
            if is_done {
                continue;
            }
            self.visits[at].is_done = true;
            let vertex = lattice.vertex(at / 2);
            let Site::Open(arms) = lattice.sites[at / 2] else {
                return Some(self.retrace(lattice, starts, at));
            };
            self.advance(&problem, vertex, side, cost, at, false);
            if arms.is_empty() {
                let axis = side.axis();
                let mut cost = cost + BEND;
                if lattice.tracks[axis][vertex[axis]].is_fresh {
                    cost += FRESH_TRACK;
                }
                self.advance(&problem, vertex, Side::ALL[2 - 2 * axis], cost, at, false);
                self.advance(&problem, vertex, Side::ALL[3 - 2 * axis], cost, at, false);
            }
        }
        None
    }

    /// Takes one step from `vertex`, if nothing forbids it.
    fn advance(
        &mut self,
        problem: &Problem,
        mut vertex: Vertex,
        side: Side,
        mut cost: u32,
        from: usize,
        is_first: bool,
    ) {
        let Problem { lattice, goal, .. } = *problem;
        let axis = side.axis();
        let left = &lattice.tracks[axis][vertex[axis]];
        vertex[axis] = left.beside[side.end()];
        if vertex[axis] == NO_TRACK {
            return;
        }
        let (x, y) = (&lattice.tracks[0][vertex[0]], &lattice.tracks[1][vertex[1]]);
        cost += left
            .position
            .abs_diff(if axis == 0 { x.position } else { y.position });
        let site = vertex[1] * lattice.stride + vertex[0];
        let estimate = match lattice.sites[site] {
            Site::Open(Arms::NONE) => problem.estimate(x.position, y.position, axis),
            Site::Open(arms) if arms.is_straight() && !arms.has(side) => {
                cost += self.weights.crossing;
                problem.estimate(x.position, y.position, axis)
            }
            Site::Box if x.slot == goal.slots[0] && y.slot == goal.slots[1] => {
                let Some(entry_cost) = goal.entry_costs[side as usize ^ 1] else {
                    return;
                };
                cost += entry_cost;
                0
            }
            _ => return,
        };
        let at = 2 * site + axis;
        let visit = &mut self.visits[at];
        if cost + estimate < problem.limit
            && (visit.round != self.round || (cost < visit.cost && !visit.is_done))
        {
            *visit = Visit {
                round: self.round,
                cost,
                from: from as u32,
                side,
                is_first,
                is_done: false,
            };
            self.queue.push(Reverse(
                u64::from(cost + estimate * self.weights.heuristic / 4) << 32 | at as u64,
            ));
        }
    }

    fn retrace(&self, lattice: &Lattice, starts: &[Start], end: usize) -> Path {
        let vertex = |at: usize| lattice.vertex(at / 2);
        let mut corners = vec![vertex(end)];
        let mut visit = self.visits[end];
        while !visit.is_first {
            let before = self.visits[visit.from as usize];
            if before.side != visit.side {
                corners.push(vertex(visit.from as usize));
            }
            visit = before;
        }
        corners.push(starts[visit.from as usize].vertex);
        corners.reverse();
        Path {
            cost: self.visits[end].cost,
            start: visit.from as usize,
            corners,
        }
    }
}

impl Problem<'_> {
    /// The admissible heuristic: the Manhattan distance, and a bend if `axis` does not lead there.
    fn estimate(&self, x: u32, y: u32, axis: usize) -> u32 {
        let [[left, right], [top, bottom]] = self.bounds;
        let across = left.saturating_sub(x) + x.saturating_sub(right);
        let down = top.saturating_sub(y) + y.saturating_sub(bottom);
        let must_turn = if axis == 0 { down > 0 } else { across > 0 };
        across + down + if must_turn { BEND } else { 0 }
    }
}
