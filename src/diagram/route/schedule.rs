//! Routes all links, one at a time. Short ones go first, and longer ones pass around them.

use super::lattice::SLOT;
use super::plan::Plan;
use super::router::Router;
use super::search::{BEND, Weights};
use crate::automaton::{Budget, NoResult};
use crate::diagram::bus::{Bus, on_bus};
use crate::diagram::graph::Graph;
use crate::diagram::place::{Spot, extent};

/// With more links than states by this, crossings cannot be helped, and searching costs too much.
const TANGLED: usize = 24;
/// Roughly what lattice and search need for each site.
const SITE_BYTES: usize = 40;

/// What is routed in one go.
enum Net<'a> {
    Link(usize),
    Bus(&'a Bus),
}

/// Routes all links but loops, which need no route unless they are on a bus.
pub fn route(
    graph: &Graph,
    buses: &[Bus],
    spots: &[Spot],
    budget: &Budget,
) -> Result<Plan, NoResult> {
    let on_bus = on_bus(graph, buses);
    let (loops, links): (Vec<_>, Vec<_>) = (0..graph.links.len())
        .filter(|&link| !on_bus[link])
        .partition(|&link| graph.links[link].from == graph.links[link].to);
    let [columns, rows] = extent(spots);
    budget.admit_bytes(columns * rows * 12 * SITE_BYTES)?;
    let (crossing, heuristic) = if links.len() + 4 * buses.len() > spots.len() + TANGLED {
        (200, 6)
    } else if graph.has_epsilon {
        // These nest without crossings, if lines go round all the rows in between.
        (4 * BEND + 2 * SLOT * rows as u32, 4)
    } else {
        (1200, 4)
    };
    let mut router = Router::new(
        graph,
        spots,
        on_bus,
        Weights {
            crossing,
            heuristic,
        },
    );
    let mut nets = Vec::from_iter(links.into_iter().map(Net::Link));
    nets.extend(buses.iter().map(Net::Bus));
    nets.sort_by_cached_key(|net| match net {
        Net::Link(link) => Some(router.span(*link)),
        Net::Bus(bus) => bus.links.iter().map(|&link| router.span(link)).max(),
    });
    for net in nets {
        budget.admit_bytes(router.lattice.sites.len() * SITE_BYTES)?;
        match net {
            Net::Link(link) => router.link(link),
            Net::Bus(bus) => router.bus(bus, budget)?,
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
