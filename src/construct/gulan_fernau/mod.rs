//! Gulan and Fernau's top-down εNFA (§4): expand one arc labelled with the whole expression until
//! only letters and ε are left, then remove ε-cycles and eliminate states.
//!
//! The paper's Algorithm 1 mixes the two phases, and then its result depends on their order.

mod eliminate;
mod expand;

use super::PreparedExpr;
use super::parts::classes::note_numbering;
use super::parts::ends::Endpoints;
use crate::automaton::{Automaton, Budget, Counts, Edge, LabelledAutomaton, State, Steps, Stop};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let tree = prepared.try_tree(budget)?;
    let expanded = expand::expand(tree, budget, steps)?;
    let mut graph = eliminate::Graph::new(tree, &expanded, budget, steps)?;
    graph.eliminate_states(budget, steps)?;

    // Left to right, as the expression reads. What the removal of ∅ has cut off is dropped.
    let mut order = graph.reachable();
    budget.admit(Counts {
        states: order.len() as u64,
        transitions: 0,
    })?;
    order.sort_by_key(|&state| (state != graph.initial, expanded.rank(state)));
    let dropped = State(order.len() as u32);
    let mut renamed = vec![dropped; expanded.places.len()];
    order
        .iter()
        .zip(0..)
        .for_each(|(state, number)| renamed[state.index()] = State(number));
    let rename = |(from, edge): (State, Edge)| {
        (
            renamed[from.index()],
            Edge {
                to: renamed[edge.to.index()],
                ..edge
            },
        )
    };
    let transitions: Vec<_> = graph
        .transitions()
        .map(rename)
        .filter(|&(from, _)| from != dropped)
        .collect();
    let finals: Vec<bool> = order.iter().map(|&state| state == graph.last).collect();
    let automaton =
        Automaton::from_transitions(tree.alphabet().clone(), &finals, &transitions, budget)?;
    note_numbering(&automaton, steps);

    let places: Vec<_> = order
        .iter()
        .map(|state| expanded.places[state.index()])
        .collect();
    let entered: Vec<_> = expanded
        .entered
        .iter()
        .map(|&state| renamed[graph.heir(state).index()])
        .collect();
    Ok(LabelledAutomaton::new(
        automaton,
        Endpoints::new(
            prepared,
            Box::new(move |_| (places.clone(), entered.clone())),
        ),
    ))
}
