//! Edge concentration (Newbery): finds buses, the bicliques whose links can share one line.
//!
//! Every product and star of an expression gives the position automaton a biclique of arcs, and one
//! line can carry them all if the caption depends on the target alone, or on the source alone. The
//! search is greedy: the largest bus is taken first. Each round costs links times degree.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Link};
use crate::automaton::{Budget, NoResult};

/// Fewer links than ends would save nothing, and read better one by one.
const MIN_SAVING: isize = 1;

/// One end of a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Tail,
    Head,
}

#[derive(Clone, Debug)]
pub struct Bus {
    /// One for every pair of a source and a target.
    pub links: Vec<usize>,
    /// The end that decides a link's caption.
    pub captioned: End,
}

impl End {
    pub fn other(self) -> End {
        match self {
            End::Tail => End::Head,
            End::Head => End::Tail,
        }
    }

    pub fn of(self, link: Link) -> usize {
        match self {
            End::Tail => link.from,
            End::Head => link.to,
        }
    }
}

impl Bus {
    /// The states at one end, ascending.
    pub fn states(&self, end: End, graph: &Graph) -> Vec<usize> {
        let mut states: Vec<_> = self
            .links
            .iter()
            .map(|&link| end.of(graph.links[link]))
            .collect();
        states.sort_unstable();
        states.dedup();
        states
    }
}

/// For each link, whether one of the buses has it.
pub fn on_bus(graph: &Graph, buses: &[Bus]) -> Vec<bool> {
    let mut on_bus = vec![false; graph.links.len()];
    for &link in buses.iter().flat_map(|bus| &bus.links) {
        on_bus[link] = true;
    }
    on_bus
}

/// Buses with no link in common.
pub fn find(graph: &Graph, budget: &Budget) -> Result<Vec<Bus>, NoResult> {
    if !graph.shares_lines {
        return Ok(Vec::new());
    }
    let mut free: Vec<usize> = (0..graph.links.len()).collect();
    let mut buses = Vec::new();
    loop {
        let by_head = largest(graph, &free, End::Head, budget)?;
        let by_tail = largest(graph, &free, End::Tail, budget)?;
        let Some((_, bus)) = by_tail
            .into_iter()
            .chain(by_head)
            .max_by_key(|found| found.0)
        else {
            return Ok(buses);
        };
        free.retain(|link| bus.links.binary_search(link).is_err());
        buses.push(bus);
    }
}

/// The bus among `free` links that saves the most lines, and how many.
fn largest(
    graph: &Graph,
    free: &[usize],
    captioned: End,
    budget: &Budget,
) -> Result<Option<(isize, Bus)>, NoResult> {
    // A relation between the states at the plain end, and the stops: a state and a caption at the other.
    let mut stop_numbers = FxHashMap::default();
    let mut stops_of = vec![Vec::new(); graph.nodes.len()];
    let mut states_of: Vec<Vec<usize>> = Vec::new();
    let mut pairs = Vec::with_capacity(free.len());
    for link in free.iter().map(|&link| graph.links[link]) {
        let stop = *stop_numbers
            .entry((captioned.of(link), link.caption))
            .or_insert(states_of.len());
        states_of.resize(stop_numbers.len(), Vec::new());
        let state = captioned.other().of(link);
        stops_of[state].push(stop);
        states_of[stop].push(state);
        pairs.push((state, stop));
    }
    let from_stop = best_biclique(&states_of, &stops_of, budget)?
        .map(|(saving, stops, states)| (saving, states, stops));
    let from_state = best_biclique(&stops_of, &states_of, budget)?;
    let found = from_state.into_iter().chain(from_stop);
    let Some((saving, states, stops)) = found.max_by_key(|(saving, ..)| *saving) else {
        return Ok(None);
    };
    let mut links = Vec::new();
    for (&link, (state, stop)) in free.iter().zip(pairs) {
        if states.contains(&state) && stops.contains(&stop) {
            links.push(link);
        }
    }
    Ok(Some((saving, Bus { links, captioned })))
}

/// The lines saved, the rows and the columns of an all-ones submatrix of a relation.
type Biclique = (isize, Vec<usize>, Vec<usize>);

/// The best biclique among those whose columns are all the columns of some row.
fn best_biclique(
    rows: &[Vec<usize>],
    columns: &[Vec<usize>],
    budget: &Budget,
) -> Result<Option<Biclique>, NoResult> {
    let mut best: Option<Biclique> = None;
    let mut tried = FxHashSet::default();
    let mut shared = vec![0; rows.len()];
    for row in rows {
        if row.len() < 2 || !tried.insert(row) {
            continue;
        }
        budget.poll()?;
        let neighbours = || row.iter().flat_map(|&column| &columns[column]);
        for &other in neighbours() {
            shared[other] += 1;
        }
        let full: Vec<_> = columns[row[0]]
            .iter()
            .copied()
            .filter(|&other| shared[other] == row.len())
            .collect();
        for &other in neighbours() {
            shared[other] = 0;
        }
        let saving = (full.len() * row.len()) as isize - (full.len() + row.len()) as isize;
        if saving >= best.as_ref().map_or(MIN_SAVING, |best| best.0 + 1) {
            best = Some((saving, full, row.clone()));
        }
    }
    Ok(best)
}
