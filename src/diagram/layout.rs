//! Chooses among the ways to draw a graph.
//!
//! The smaller the graph, the more is tried: several styles of placement, with and without buses, each
//! routed and compacted, and then hill climbing on the best two. Effort is counted, never timed, so
//! that a graph always gets the same picture.

use super::bus::Bus;
use super::compact::compact;
use super::graph::Graph;
use super::paint::Geometry;
use super::place::{self, Flow, Spot, Style};
use super::route::route;
use crate::automaton::{Budget, NoResult, Sketch};
use crate::text::Charset;

/// Up to this many states, every style is drawn before one is chosen.
const MAX_COMPARED: usize = 20;
/// Up to this many, a picture may be polished.
const MAX_POLISHED: usize = 12;

/// Polishing one drawing routes about this many links in all.
const POLISH_LINKS: usize = 500;
/// A move must gain this much, or pictures would jump about for trifles.
const MIN_GAIN: usize = 14;
/// With more links than this on buses, they are not tried one by one.
const MAX_UNBUNDLED: usize = 24;
/// The mean cost of a link, above which going deep is worse than going shallow.
const MAX_DEEP_COST: usize = 8;

/// The rows that the smallest workbench has for a picture.
const PANE_ROWS: usize = 9;

#[derive(Clone)]
pub struct Candidate<'a> {
    pub buses: &'a [Bus],
    pub spots: Vec<Spot>,
}

#[derive(Clone)]
pub struct Drawing<'a> {
    pub candidate: Candidate<'a>,
    pub geometry: Geometry,
    pub crossings: usize,
    cost: usize,
}

/// Each state's column and row, counted from the top left, for formats that draw their own arcs.
/// No two states share a place.
pub fn coordinates(sketch: &Sketch) -> Vec<(usize, usize)> {
    let budget = Budget::default();
    let spots = Graph::new(sketch, Charset::Unicode.into(), &budget)
        .and_then(|graph| likeliest(&graph, &Flow::new(&graph, &[]), &budget))
        .expect("nothing can cancel a budget of our own");
    spots
        .iter()
        .map(|spot| (spot.column as usize, spot.row as usize))
        .collect()
}

pub fn lay_out<'a>(
    graph: &Graph,
    buses: &'a [Bus],
    budget: &Budget,
) -> Result<Drawing<'a>, NoResult> {
    let drawn = candidates(graph, buses, budget)?
        .into_iter()
        .map(|candidate| candidate.draw(graph, budget));
    let mut drawings = drawn.collect::<Result<Vec<_>, _>>()?;
    let mut best = take_best(&mut drawings).expect("there is always a candidate");
    if graph.nodes.len() <= MAX_POLISHED && !is_thompson_like(graph) && best.needs_polish() {
        let finalists = [best].into_iter().chain(take_best(&mut drawings));
        drawings = finalists
            .map(|drawing| polish(graph, drawing, budget))
            .collect::<Result<_, _>>()?;
        best = take_best(&mut drawings).expect("there is always a finalist");
    }
    Ok(best)
}

/// The placement that looks best without routing, in one of the styles that suit any size.
fn likeliest(graph: &Graph, flow: &Flow, budget: &Budget) -> Result<Vec<Spot>, NoResult> {
    let spots = |style| Ok(place::place(flow, style, budget)?.unwrap_or_default());
    let nested = place::place(flow, Style::Nested, budget)?;
    match nested {
        Some(nested) if is_thompson_like(graph) => Ok(nested),
        _ if is_sparse(flow) => spots(Style::Branching),
        _ => {
            let deep = spots(Style::Deep)?;
            let cost = place::estimated_cost(flow, &deep);
            if cost <= MAX_DEEP_COST * flow.line_count() {
                return Ok(deep);
            }
            let shallow = spots(Style::Shallow)?;
            Ok(if 4 * place::estimated_cost(flow, &shallow) < 3 * cost {
                shallow
            } else {
                deep
            })
        }
    }
}

/// In order of preference.
pub fn candidates<'a>(
    graph: &Graph,
    buses: &'a [Bus],
    budget: &Budget,
) -> Result<Vec<Candidate<'a>>, NoResult> {
    if graph.nodes.len() > MAX_COMPARED || is_thompson_like(graph) {
        return Ok(vec![Candidate {
            buses,
            spots: likeliest(graph, &Flow::new(graph, buses), budget)?,
        }]);
    }
    let bundled: usize = buses.iter().map(|bus| bus.links.len()).sum();
    let mut bundlings = vec![buses];
    if (1..=MAX_UNBUNDLED).contains(&bundled) {
        bundlings.insert(0, &[]);
    }
    let mut candidates: Vec<Candidate> = Vec::new();
    for buses in bundlings {
        let flow = Flow::new(graph, buses);
        let known = candidates.len();
        let nests = graph.has_epsilon && is_sparse(&flow);
        let suits = |style: &Style| match style {
            Style::Shallow => !nests,
            // Unpolished, it strands the states of small loops far from their neighbours.
            Style::Deep => !nests || graph.nodes.len() <= MAX_POLISHED,
            Style::Line => buses.is_empty() && (!nests || graph.nodes.len() <= MAX_POLISHED / 2),
            _ => true,
        };
        for style in Style::ALL.into_iter().filter(suits) {
            if let Some(spots) = place::place(&flow, style, budget)?
                && candidates[known..].iter().all(|other| other.spots != spots)
            {
                candidates.push(Candidate { buses, spots });
            }
        }
    }
    Ok(candidates)
}

impl<'a> Candidate<'a> {
    pub fn draw(self, graph: &Graph, budget: &Budget) -> Result<Drawing<'a>, NoResult> {
        let plan = route(graph, self.buses, &self.spots, budget)?;
        let geometry = compact(graph, &plan, None, budget)?;
        // A sum of local costs, so that what an edit adds to all candidates alike changes no choice.
        let length: usize = geometry
            .strokes
            .iter()
            .map(|[a, b]| b[0] - a[0] + 2 * (b[1] - a[1]))
            .sum();
        let size =
            geometry.width + 5 * geometry.height + 12 * geometry.height.saturating_sub(PANE_ROWS);
        let lines =
            length / 2 + 6 * plan.strokes.len() + 8 * plan.ports.len() + 4 * plan.signs.len();
        let knots = 6 * plan.junctions + 40 * plan.crossings + 70 * self.buses.len();
        let oddities = self.disorder(graph)
            + 8 * self.unlinked_neighbours(graph)
            + 10 * self.early_sinks(graph);
        let cost = size + lines + knots + oddities;
        Ok(Drawing {
            candidate: self,
            geometry,
            crossings: plan.crossings,
            cost,
        })
    }

    /// The price of not reading like a page: of links that do not go right, of states that nothing
    /// reaches from the column before, and of higher numbers above lower ones.
    fn disorder(&self, graph: &Graph) -> usize {
        let mut states: Vec<_> = self
            .spots
            .iter()
            .map(|spot| if spot.column == 0 { 0 } else { 70 })
            .collect();
        let mut links = 0;
        for link in graph.links.iter().filter(|link| link.from != link.to) {
            let (of_link, of_target) =
                match self.spots[link.to].column - self.spots[link.from].column {
                    1 => (0, 0),
                    2.. => (0, 14),
                    0 => (4, 35),
                    _ => (8, 70),
                };
            links += of_link;
            states[link.to] = of_target.min(states[link.to]);
        }
        let is_upside_down = |&(a, b): &(&Spot, &Spot)| a.column == b.column && a.row > b.row;
        let pairs = self
            .spots
            .iter()
            .enumerate()
            .flat_map(|(at, a)| self.spots[at + 1..].iter().map(move |b| (a, b)));
        links + states.iter().sum::<usize>() + 6 * pairs.filter(is_upside_down).count()
    }

    /// How many neighbours in a row look like a chain, but have no link between them.
    fn unlinked_neighbours(&self, graph: &Graph) -> usize {
        let mut states: Vec<_> = (0..self.spots.len()).collect();
        let place = |state: usize| (self.spots[state].row, self.spots[state].column);
        states.sort_unstable_by_key(|&state| place(state));
        let has_link = |a, b| {
            graph
                .links
                .binary_search_by_key(&(a, b), |link| (link.from, link.to))
                .is_ok()
        };
        let is_unlinked =
            |a, b| place(b) == (place(a).0, place(a).1 + 1) && !has_link(a, b) && !has_link(b, a);
        states
            .windows(2)
            .filter(|pair| is_unlinked(pair[0], pair[1]))
            .count()
    }

    /// How many final states that lead nowhere stand before the last column.
    fn early_sinks(&self, graph: &Graph) -> usize {
        let mut is_end: Vec<_> = graph.nodes.iter().map(|node| node.is_final).collect();
        for link in &graph.links {
            is_end[link.from] &= link.from == link.to;
        }
        let [columns, _] = place::extent(&self.spots);
        self.spots
            .iter()
            .zip(is_end)
            .filter(|(spot, is_end)| *is_end && spot.column as usize + 1 < columns)
            .count()
    }
}

impl Drawing<'_> {
    fn needs_polish(&self) -> bool {
        self.crossings > 0 || self.geometry.height > PANE_ROWS
    }

    fn beats(&self, other: &Drawing) -> bool {
        self.cost + MIN_GAIN <= other.cost
    }
}

/// A later drawing must be clearly better than an earlier one.
fn take_best<'a>(drawings: &mut Vec<Drawing<'a>>) -> Option<Drawing<'a>> {
    if drawings.is_empty() {
        return None;
    }
    let mut best = 0;
    for at in 1..drawings.len() {
        if drawings[at].beats(&drawings[best]) {
            best = at;
        }
    }
    Some(drawings.remove(best))
}

/// Hill climbing: moves one state at a time while there are crossings or too many rows.
fn polish<'a>(
    graph: &Graph,
    mut best: Drawing<'a>,
    budget: &Budget,
) -> Result<Drawing<'a>, NoResult> {
    let flow = Flow::new(graph, best.candidate.buses);
    let mut tried = vec![best.candidate.spots.clone()];
    let mut moves = Vec::new();
    let mut has_changed = true;
    while best.needs_polish() && tried.len() * graph.links.len() <= POLISH_LINKS {
        if has_changed {
            has_changed = false;
            moves = place::moves(&flow, &best.candidate.spots);
            moves.retain(|spots| !tried.contains(spots));
        }
        let Some(spots) = moves.pop() else { break };
        tried.push(spots.clone());
        let drawing = Candidate {
            spots,
            ..best.candidate
        }
        .draw(graph, budget)?;
        if drawing.beats(&best) {
            best = drawing;
            has_changed = true;
        }
    }
    Ok(best)
}

/// A sparse automaton's long links nest, and do not tangle.
fn is_sparse(flow: &Flow) -> bool {
    2 * flow.line_count() < 3 * flow.order.len()
}

/// Whether ε-arcs fork and join in twos, and nothing loops: such an automaton is drawn as it nests.
fn is_thompson_like(graph: &Graph) -> bool {
    let mut degrees = vec![[0; 2]; graph.nodes.len()];
    for link in &graph.links {
        degrees[link.from][0] += 1;
        degrees[link.to][1] += 1;
    }
    graph.has_epsilon
        && graph.links.iter().all(|link| link.from != link.to)
        && degrees.iter().flatten().all(|&degree| degree <= 2)
}
