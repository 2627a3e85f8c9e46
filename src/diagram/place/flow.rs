//! Cycle removal by depth-first search, and longest-path layering, in linear time.
//!
//! All links run left to right but the back edges of a search from the initial states. A bus is
//! entered only once, so its targets end up side by side.

use crate::diagram::bus::{Bus, End, on_bus};
use crate::diagram::graph::{Graph, Link};

pub struct Flow {
    /// The states in topological order.
    pub order: Vec<usize>,
    /// Along the links that run left to right.
    pub next: Vec<Vec<usize>>,
    pub previous: Vec<Vec<usize>>,
    /// Along all links, and across the gaps that ∅ leaves.
    pub targets: Vec<Vec<usize>>,
    /// The states that the search started from, initial ones first.
    pub roots: Vec<usize>,
    /// For each state, the most steps that lead to it from the left, and from it to the right.
    pub depth: Vec<usize>,
    pub height: Vec<usize>,
    /// For each state, its neighbours by lines in either direction.
    pub neighbours: Vec<Vec<Neighbour>>,
    pub is_final: Vec<bool>,
}

#[derive(Clone, Copy)]
pub struct Neighbour {
    pub other: usize,
    pub is_outgoing: bool,
}

impl Flow {
    pub fn new(graph: &Graph, buses: &[Bus]) -> Flow {
        let count = graph.nodes.len();
        let bridges = bridges(graph);
        let mut successors = successors(graph, buses);
        for &state in &bridges {
            successors[state - 1].push(state);
        }
        let (finished, roots) = search(graph, &successors);
        let mut rank = vec![0; successors.len()];
        for (at, &node) in finished.iter().rev().enumerate() {
            rank[node] = at;
        }
        let onward = |node: usize| {
            let rank = &rank;
            successors[node]
                .iter()
                .copied()
                .filter(move |&to| rank[to] > rank[node])
        };
        let mut next = vec![Vec::new(); count];
        let mut previous = vec![Vec::new(); count];
        for (from, next) in next.iter_mut().enumerate() {
            for to in onward(from) {
                if to < count {
                    next.push(to)
                } else {
                    next.extend(onward(to))
                }
            }
            next.sort_unstable();
            next.dedup();
            for &to in next.iter() {
                previous[to].push(from);
            }
        }
        let mut targets = vec![Vec::new(); count];
        for link in &graph.links {
            targets[link.from].push(link.to);
        }
        for &state in &bridges {
            targets[state - 1].push(state);
        }
        let mut neighbours = vec![Vec::new(); count];
        for link in lines(graph, buses, &rank) {
            neighbours[link.from].push(Neighbour {
                other: link.to,
                is_outgoing: true,
            });
            neighbours[link.to].push(Neighbour {
                other: link.from,
                is_outgoing: false,
            });
        }
        let order: Vec<_> = finished
            .into_iter()
            .rev()
            .filter(|&node| node < count)
            .collect();
        let depth = longest_paths(order.iter(), &previous);
        let height = longest_paths(order.iter().rev(), &next);
        let is_final = graph.nodes.iter().map(|node| node.is_final).collect();
        Flow {
            order,
            next,
            previous,
            targets,
            roots,
            depth,
            height,
            neighbours,
            is_final,
        }
    }

    pub fn line_count(&self) -> usize {
        self.neighbours.iter().map(Vec::len).sum::<usize>() / 2
    }
}

/// The states that nothing reaches, and whose number follows that of a dead end. The two are the ends
/// of an ∅, and belong side by side.
fn bridges(graph: &Graph) -> Vec<usize> {
    let mut is_entered: Vec<_> = graph.nodes.iter().map(|node| node.is_initial).collect();
    let mut is_left: Vec<_> = graph.nodes.iter().map(|node| node.is_final).collect();
    for link in &graph.links {
        is_left[link.from] = true;
        is_entered[link.to] = true;
    }
    (1..graph.nodes.len())
        .filter(|&state| !is_left[state - 1] && !is_entered[state])
        .collect()
}

/// The graph with one more node for each bus.
fn successors(graph: &Graph, buses: &[Bus]) -> Vec<Vec<usize>> {
    let mut successors = vec![Vec::new(); graph.nodes.len()];
    for bus in buses {
        let hub = successors.len();
        for state in bus.states(End::Tail, graph) {
            successors[state].push(hub);
        }
        successors.push(bus.states(End::Head, graph));
    }
    for (link, is_on_bus) in graph.links.iter().zip(on_bus(graph, buses)) {
        if !is_on_bus {
            successors[link.from].push(link.to);
        }
    }
    successors
}

/// The links that stand for the lines to be drawn: of a bus, only those at its first source or target.
fn lines(graph: &Graph, buses: &[Bus], rank: &[usize]) -> impl Iterator<Item = Link> {
    let mut is_line = vec![true; graph.links.len()];
    for bus in buses {
        let first = |end| {
            bus.states(end, graph)
                .into_iter()
                .min_by_key(|&state| rank[state])
        };
        let (tail, head) = (first(End::Tail), first(End::Head));
        for &link in &bus.links {
            is_line[link] =
                Some(graph.links[link].from) == tail || Some(graph.links[link].to) == head;
        }
    }
    graph
        .links
        .iter()
        .zip(is_line)
        .filter(|(link, is_line)| *is_line && link.from != link.to)
        .map(|line| *line.0)
}

/// The nodes in depth-first postorder, and the roots of the search.
fn search(graph: &Graph, successors: &[Vec<usize>]) -> (Vec<usize>, Vec<usize>) {
    let mut is_entered = vec![false; graph.nodes.len()];
    for link in &graph.links {
        is_entered[link.to] |= link.from != link.to;
    }
    let mut starts: Vec<_> = (0..graph.nodes.len()).collect();
    starts.sort_by_key(|&state| (!graph.nodes[state].is_initial, is_entered[state]));
    let mut finished = Vec::new();
    let mut roots = Vec::new();
    let mut stack = Vec::new();
    let mut is_seen = vec![false; successors.len()];
    for start in starts {
        if !is_seen[start] {
            is_seen[start] = true;
            roots.push(start);
            stack.push((start, successors[start].iter()));
        }
        while let Some((node, rest)) = stack.last_mut() {
            if let Some(&to) = rest.find(|&&to| !is_seen[to]) {
                is_seen[to] = true;
                stack.push((to, successors[to].iter()));
            } else {
                finished.push(*node);
                stack.pop();
            }
        }
    }
    (finished, roots)
}

fn longest_paths<'a>(order: impl Iterator<Item = &'a usize>, earlier: &[Vec<usize>]) -> Vec<usize> {
    let mut steps = vec![0; earlier.len()];
    for &state in order {
        steps[state] = earlier[state]
            .iter()
            .map(|&other| steps[other] + 1)
            .max()
            .unwrap_or(0);
    }
    steps
}
