//! Joins the boxes by wires.
//!
//! A wire is a tree of lines, and stands for a link from each of its tails to each of its heads. So a
//! link may join a wire whose only head is its target, or whose only tail is its source, and does if
//! that is cheaper than a line of its own. Short links go first, and longer ones pass around them.

mod bus_wire;
mod captions;
mod lattice;
mod plan;
mod search;

pub use plan::{Place, Plan, Port};

use super::bus::{Bus, End};
use super::glyph::Side;
use super::graph::Graph;
use super::place::{Spot, extent};
use crate::automaton::{Budget, Stop};
use lattice::{Lattice, Node, SLOT, Site};
use search::{BEND, Care, Found, Goal, Search, Start};

const JOIN: u32 = BEND + 90;
/// More, for joining a straight line: a junction at a corner takes the place of a bend.
const MIDWAY_JOIN: u32 = 240;
/// More, for joining a line that has another caption.
const MIXED_JOIN: u32 = 150;
/// With more links than states by this, crossings cannot be helped, and searching costs too much.
const TANGLED: usize = 24;

/// Roughly what lattice and search need for each site.
const SITE_BYTES: usize = 40;

const NEVER_FULL: &str = "fresh tracks lead from any box or line to any box";

struct Wire {
    /// The first runs from tail to head, and each other one from its box to an earlier one.
    branches: Vec<Branch>,
    /// The end whose branches have the captions, once there are several.
    captioned: Option<End>,
    links: Vec<usize>,
    /// For a bus, a node that all its links pass, and which way.
    waist: Option<(Node, Side)>,
}

struct Branch {
    corners: Vec<Node>,
    /// The link that it was laid for, and for which end.
    link: usize,
    end: End,
}

struct Router<'a> {
    graph: &'a Graph,
    spots: &'a [Spot],
    lattice: Lattice,
    search: Search,
    wires: Vec<Wire>,
    /// For each state and end, the wires that a link which ends there might join.
    open: Vec<[Vec<usize>; 2]>,
    /// For each state and end, how many links that go right end there.
    degrees: Vec<[usize; 2]>,
    on_bus: Vec<bool>,
}

enum Job<'a> {
    Link(usize),
    Bus(&'a Bus),
}

/// Routes all links but loops, which need no route unless they are on a bus.
pub fn route(graph: &Graph, buses: &[Bus], spots: &[Spot], budget: &Budget) -> Result<Plan, Stop> {
    let mut on_bus = vec![false; graph.links.len()];
    buses
        .iter()
        .flat_map(|bus| &bus.links)
        .for_each(|&link| on_bus[link] = true);
    let alone = (0..graph.links.len()).filter(|&link| !on_bus[link]);
    let (loops, links): (Vec<_>, Vec<_>) =
        alone.partition(|&l| graph.links[l].from == graph.links[l].to);
    let [columns, rows] = extent(spots);
    budget.admit_bytes(columns * rows * 12 * SITE_BYTES)?;
    let care = if links.len() + 4 * buses.len() > spots.len() + TANGLED {
        Care {
            crossing: 200,
            haste: 6,
        }
    } else if graph.has_epsilon {
        // These nest without crossings, if lines go round all the rows in between.
        Care {
            crossing: 4 * BEND + 2 * SLOT * rows as u32,
            haste: 4,
        }
    } else {
        Care {
            crossing: 1200,
            haste: 4,
        }
    };
    let mut degrees = vec![[0; 2]; spots.len()];
    for link in graph
        .links
        .iter()
        .filter(|link| spots[link.from].column < spots[link.to].column)
    {
        degrees[link.from][End::Tail as usize] += 1;
        degrees[link.to][End::Head as usize] += 1;
    }
    let mut router = Router {
        graph,
        spots,
        lattice: Lattice::new(spots),
        search: Search::new(care),
        wires: Vec::new(),
        open: vec![Default::default(); spots.len()],
        degrees,
        on_bus,
    };
    let mut jobs: Vec<_> = links
        .into_iter()
        .map(Job::Link)
        .chain(buses.iter().map(Job::Bus))
        .collect();
    jobs.sort_by_cached_key(|job| match job {
        Job::Link(link) => router.span(*link),
        Job::Bus(bus) => bus
            .links
            .iter()
            .map(|&link| router.span(link))
            .max()
            .unwrap_or_default(),
    });
    for job in jobs {
        budget.admit_bytes(router.lattice.sites.len() * SITE_BYTES)?;
        match job {
            Job::Link(link) => router.link(link),
            Job::Bus(bus) => router.bus(bus, budget)?,
        }
    }
    Ok(Plan::new(
        graph,
        spots,
        &router.lattice,
        &router.wires,
        loops,
    ))
}

impl Router<'_> {
    /// How far a link goes, with columns counting most so that inner arcs precede outer ones,
    /// and whether it fails to go right.
    fn span(&self, link: usize) -> (i32, bool) {
        let link = self.graph.links[link];
        let (from, to) = (self.spots[link.from], self.spots[link.to]);
        (
            3 * (to.column - from.column).abs() + (to.row - from.row).abs(),
            to.column <= from.column,
        )
    }

    fn link(&mut self, link: usize) {
        let mut best = None;
        let mut limit = u32::MAX;
        // Nothing beats the straight line to the next box.
        let is_next = self.span(link) == (3, false);
        for end in [End::Tail, End::Head].into_iter().filter(|_| !is_next) {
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
        let (mut starts, mut wires) = (Vec::new(), Vec::new());
        let link = self.graph.links[link];
        for &wire in &self.open[end.other().of(link)][end.other() as usize] {
            if self.wires[wire].captioned == Some(end.other()) {
                continue;
            }
            for branch in &self.wires[wire].branches {
                let is_mixed = self.graph.links[branch.link].caption != link.caption;
                let cost = JOIN + if is_mixed { MIXED_JOIN } else { 0 };
                self.lattice.walk(&branch.corners, |node, _| {
                    self.add_joins(node, cost, &mut starts)
                });
            }
            wires.resize(starts.len(), wire);
        }
        (starts, wires)
    }

    fn add_joins(&self, node: Node, cost: u32, starts: &mut Vec<Start>) {
        if let Site::Open(arms) = self.lattice.site(node)
            && arms.count() == 2
        {
            for side in Side::ALL {
                if !arms.has(side) {
                    starts.push(Start {
                        node,
                        side,
                        cost: cost + if arms.is_straight() { MIDWAY_JOIN } else { 0 },
                    });
                }
            }
        }
    }

    /// A line from box to box that costs less than `limit`.
    fn own_line(&mut self, link: usize, limit: u32) -> Option<Found> {
        let Goal {
            slots: [column, row],
            doors,
        } = self.goal(link, End::Tail);
        let [first, last] = self.lattice.slots[0][column];
        let mut starts = Vec::new();
        let mut add = |x: usize, side: Side| {
            starts.extend(doors[side as usize].map(|cost| Start {
                node: [x, row],
                side,
                cost,
            }));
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
    fn goal(&self, link: usize, end: End) -> Goal {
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
        let mut doors = if goes_back {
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
            doors = [0, 1, 2, 3].map(|side| doors[side] + extra[side]);
        }
        let [left, right, up, down] = doors;
        let left = (!self.graph.nodes[state].is_initial).then_some(left);
        Goal {
            slots: Lattice::slots_of(self.spots[state]),
            doors: [left, Some(right), Some(up), Some(down)],
        }
    }

    fn add_wire(&mut self, link: usize, line: Found) -> usize {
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

    fn add_branch(&mut self, wire: usize, link: usize, end: End, line: Found) {
        let mut corners = line.corners;
        corners.reverse();
        self.lattice.lay(&corners);
        self.wires[wire]
            .branches
            .push(Branch { corners, link, end });
    }
}
