//! The strongly connected components of the part of a parse graph that can be reached.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::graph::ParseGraph;
use crate::automaton::{Budget, State, Stop};

/// Components are numbered in topological order.
pub struct Components {
    /// In increasing order.
    pub members: Vec<Vec<State>>,
    /// The other components that have a move into each.
    pub predecessors: Vec<Vec<usize>>,
    /// Whether each has a cycle.
    pub is_loop: Vec<bool>,
    of_state: Vec<usize>,
}

impl Components {
    pub fn new(graph: &ParseGraph, budget: &Budget) -> Result<Components, Stop> {
        let mut arcs = Vec::new();
        let mut is_reached = vec![false; graph.state_count()];
        is_reached[State::INITIAL.index()] = true;
        let mut pending = vec![State::INITIAL];
        while let Some(from) = pending.pop() {
            let mut targets = Vec::from_iter(graph.moves(from).iter().map(|step| step.to));
            targets.sort_unstable();
            targets.dedup();
            for to in targets {
                arcs.push((from.0, to.0));
                if !std::mem::replace(&mut is_reached[to.index()], true) {
                    pending.push(to);
                }
            }
            budget.admit_bytes(3 * size_of_val(&arcs[..]))?;
        }
        let members = Vec::from_iter(strongly_connected(graph.state_count(), &arcs).map(|nodes| {
            let mut states = Vec::from_iter(nodes.into_iter().map(State));
            states.sort_unstable();
            states
        }));
        let mut of_state = vec![0; graph.state_count()];
        for (component, states) in members.iter().enumerate() {
            for state in states {
                of_state[state.index()] = component;
            }
        }
        let mut predecessors = vec![Vec::new(); members.len()];
        let mut is_loop = vec![false; members.len()];
        for (from, to) in arcs {
            let [from, to] = [from, to].map(|state| of_state[state as usize]);
            if from == to {
                is_loop[to] = true;
            } else {
                predecessors[to].push(from);
            }
        }
        Ok(Components {
            members,
            predecessors,
            is_loop,
            of_state,
        })
    }

    pub fn of(&self, state: State) -> usize {
        self.of_state[state.index()]
    }
}

/// The components of the graph on the numbers below `count`, in topological order.
pub fn strongly_connected(
    count: usize,
    arcs: &[(u32, u32)],
) -> impl Iterator<Item = Vec<u32>> + use<> {
    let mut graph: DiGraph<(), ()> = DiGraph::with_capacity(count, arcs.len());
    for _ in 0..count {
        graph.add_node(());
    }
    graph.extend_with_edges(arcs);
    // Kosaraju's algorithm, since petgraph's version of Tarjan's recurses.
    let components = kosaraju_scc(&graph).into_iter().rev();
    components.map(|nodes: Vec<NodeIndex>| nodes.iter().map(|node| node.index() as u32).collect())
}
