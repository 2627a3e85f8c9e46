//! What meets the top and bottom of each box, and where a loop fits in among it.

use super::runs::Runs;
use crate::diagram::glyph::Side;
use crate::diagram::graph::Graph;
use crate::diagram::route::Plan;

#[derive(Clone, Default)]
pub struct Rim {
    /// The vertical runs that end on the top and on the bottom, left to right.
    pub runs: [Vec<usize>; 2],
    pub own_loop: Option<Loop>,
}

#[derive(Clone, Copy)]
pub struct Loop {
    pub link: usize,
    /// 0 for the top, 1 for the bottom.
    pub edge: usize,
    /// How many runs are left of it.
    pub after: usize,
}

pub fn rims(graph: &Graph, plan: &Plan, horizontals: &Runs, verticals: &Runs) -> Vec<Rim> {
    let mut rims = vec![Rim::default(); plan.boxes.len()];
    for port in plan.ports.iter().filter(|port| port.side.is_vertical()) {
        rims[port.state].runs[usize::from(port.side == Side::Down)]
            .extend(verticals.at(port.ranks));
    }
    for runs in rims.iter_mut().flat_map(|rim| &mut rim.runs) {
        runs.sort_unstable();
    }
    for &link in &plan.loops {
        let state = graph.links[link].from;
        let [top, bottom] = [0, 1].map(|edge| {
            let runs = &rims[state].runs[edge];
            let turns_left = |&&run: &&usize| {
                let far_end = verticals.ends[run][edge];
                horizontals
                    .at(far_end)
                    .is_some_and(|level| horizontals.ends[level][0] != far_end)
            };
            let crowd = 2 * runs.len() + passing(plan, horizontals, state, edge);
            (
                crowd,
                Loop {
                    link,
                    edge,
                    after: runs.iter().take_while(turns_left).count(),
                },
            )
        });
        rims[state].own_loop = Some(if bottom.0 < top.0 { bottom.1 } else { top.1 });
    }
    rims
}

/// What a loop on one edge of a box would push away: lines that pass right by, or the next box.
fn passing(plan: &Plan, horizontals: &Runs, state: usize, edge: usize) -> usize {
    let [[left, top], [right, bottom]] = plan.boxes[state];
    let is_beyond = |y: usize| if edge == 0 { y < top } else { y > bottom };
    let lines = horizontals
        .ends
        .iter()
        .filter(|[from, to]| from[0] < left && to[0] > right && is_beyond(from[1]));
    let boxes = plan
        .boxes
        .iter()
        .filter(|[corner, _]| corner[0] == left && is_beyond(corner[1]));
    usize::from(lines.chain(boxes).next().is_some())
}
