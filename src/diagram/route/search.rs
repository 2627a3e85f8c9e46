//! The cheapest line from any of several starts to a box: A* over the lattice.
//!
//! A line may cross a straight line at a right angle, and touch nothing else.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lattice::{Lattice, NO_TRACK, Node, Site};
use crate::diagram::glyph::{Arms, Side};

pub const BEND: u32 = 150;
/// Sharing tracks keeps the lattice small.
const FRESH_TRACK: u32 = 9;

pub struct Start {
    pub node: Node,
    pub side: Side,
    pub cost: u32,
}

pub struct Goal {
    /// The box, as its slots.
    pub slots: [usize; 2],
    /// What it costs to enter by each side, if that is allowed.
    pub doors: [Option<u32>; 4],
}

pub struct Found {
    pub cost: u32,
    /// An index into the starts.
    pub start: usize,
    pub corners: Vec<Node>,
}

/// How hard a search tries to avoid crossings.
#[derive(Clone, Copy)]
pub struct Care {
    pub crossing: u32,
    /// The estimate's weight, in quarters. Above 4 the search is faster, and its line not always the best.
    pub haste: u32,
}

/// Scratch space, kept from one search to the next.
pub struct Search {
    care: Care,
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
struct Quest<'a> {
    lattice: &'a Lattice,
    goal: &'a Goal,
    /// The first and last position of the goal on each axis.
    bounds: [[u32; 2]; 2],
    limit: u32,
}

impl Search {
    pub fn new(care: Care) -> Search {
        Search {
            care,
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
    ) -> Option<Found> {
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
        let quest = Quest {
            lattice,
            goal,
            bounds,
            limit,
        };
        for (number, start) in starts.iter().enumerate() {
            self.advance(&quest, start.node, start.side, start.cost, number, true);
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
            let node = [at / 2 % lattice.stride, at / 2 / lattice.stride];
            let Site::Open(arms) = lattice.sites[at / 2] else {
                return Some(self.retrace(lattice, starts, at));
            };
            self.advance(&quest, node, side, cost, at, false);
            if arms.is_empty() {
                let axis = side.axis();
                let cost = cost
                    + BEND
                    + if lattice.tracks[axis][node[axis]].is_fresh {
                        FRESH_TRACK
                    } else {
                        0
                    };
                self.advance(&quest, node, Side::ALL[2 - 2 * axis], cost, at, false);
                self.advance(&quest, node, Side::ALL[3 - 2 * axis], cost, at, false);
            }
        }
        None
    }

    /// Takes one step from `node`, if nothing forbids it.
    fn advance(
        &mut self,
        quest: &Quest,
        mut node: Node,
        side: Side,
        mut cost: u32,
        from: usize,
        is_first: bool,
    ) {
        let Quest { lattice, goal, .. } = *quest;
        let axis = side as usize >> 1;
        let left = &lattice.tracks[axis][node[axis]];
        node[axis] = left.beside[side as usize & 1];
        if node[axis] == NO_TRACK {
            return;
        }
        let (x, y) = (&lattice.tracks[0][node[0]], &lattice.tracks[1][node[1]]);
        cost += left
            .position
            .abs_diff(if axis == 0 { x.position } else { y.position });
        let site = node[1] * lattice.stride + node[0];
        let estimate = match lattice.sites[site] {
            Site::Open(Arms::NONE) => quest.estimate(x.position, y.position, axis),
            Site::Open(arms) if arms.is_straight() && !arms.has(side) => {
                cost += self.care.crossing;
                quest.estimate(x.position, y.position, axis)
            }
            Site::Box if x.slot == goal.slots[0] && y.slot == goal.slots[1] => {
                let Some(door) = goal.doors[side as usize ^ 1] else {
                    return;
                };
                cost += door;
                0
            }
            _ => return,
        };
        let at = 2 * site + axis;
        let visit = &mut self.visits[at];
        if cost + estimate < quest.limit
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
                u64::from(cost + estimate * self.care.haste / 4) << 32 | at as u64,
            ));
        }
    }

    fn retrace(&self, lattice: &Lattice, starts: &[Start], end: usize) -> Found {
        let node = |at: usize| [at / 2 % lattice.stride, at / 2 / lattice.stride];
        let (mut corners, mut visit) = (vec![node(end)], self.visits[end]);
        while !visit.is_first {
            let before = self.visits[visit.from as usize];
            if before.side != visit.side {
                corners.push(node(visit.from as usize));
            }
            visit = before;
        }
        corners.push(starts[visit.from as usize].node);
        corners.reverse();
        Found {
            cost: self.visits[end].cost,
            start: visit.from as usize,
            corners,
        }
    }
}

impl Quest<'_> {
    /// The least that the rest can cost, when moving along `axis`.
    fn estimate(&self, x: u32, y: u32, axis: usize) -> u32 {
        let [[left, right], [top, bottom]] = self.bounds;
        let across = if x < left {
            left - x
        } else {
            x.saturating_sub(right)
        };
        let down = if y < top {
            top - y
        } else {
            y.saturating_sub(bottom)
        };
        let must_turn = if axis == 0 { down > 0 } else { across > 0 };
        across + down + if must_turn { BEND } else { 0 }
    }
}
