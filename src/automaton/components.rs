//! Strongly connected components.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::State;

/// The components of a graph on `count` states, in reverse topological order.
pub fn strongly_connected(
    count: usize,
    arcs: impl Iterator<Item = (State, State)>,
) -> impl DoubleEndedIterator<Item = Vec<State>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(count, arcs.size_hint().0);
    for _ in 0..count {
        graph.add_node(());
    }
    graph.extend_with_edges(arcs.map(|(from, to)| (from.0, to.0)));
    let state = |node: NodeIndex| State(node.index() as u32);
    // Kosaraju's algorithm, since petgraph's version of Tarjan's recurses.
    let components = kosaraju_scc(&graph).into_iter();
    components.map(move |nodes| nodes.into_iter().map(state).collect())
}
