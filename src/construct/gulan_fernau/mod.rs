//! Gulan and Fernau's top-down εNFA (§4): expand one arc labelled with the whole expression until
//! only letters and ε are left, then remove ε-cycles and eliminate states.
//!
//! The paper's Algorithm 1 mixes the two phases, and then its result depends on their order.

mod eliminate;
mod expand;

use super::PreparedExpr;
use super::inductive::{EndpointLabels, Endpoints};
use super::parts::classes::note_numbering;
use crate::automaton::{Automaton, Budget, Edge, LabelledAutomaton, NoResult, State, Steps};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let tree = prepared.try_tree(budget)?;
    let expanded = expand::expand(tree, budget, steps)?;
    let mut graph = eliminate::Graph::new(tree, &expanded, budget, steps)?;
    graph.eliminate_states(budget, steps)?;

    // Left to right, as the expression reads. What the removal of ∅ has cut off is dropped.
    let mut order = graph.reachable();
    budget.admit_states(order.len())?;
    order.sort_by_key(|&state| (state != graph.initial, expanded.rank(state)));
    let dropped = State(order.len() as u32);
    let mut renamed = vec![dropped; expanded.endpoints.len()];
    for (state, number) in order.iter().zip(0..) {
        renamed[state.index()] = State(number);
    }
    let mut transitions = Vec::new();
    for (from, Edge { symbol, to }) in graph.transitions() {
        if renamed[from.index()] != dropped {
            let to = renamed[to.index()];
            transitions.push((renamed[from.index()], Edge { symbol, to }));
        }
    }
    let finals: Vec<bool> = order
        .iter()
        .map(|&state| state == graph.final_state)
        .collect();
    let automaton =
        Automaton::from_transitions(tree.alphabet().clone(), &finals, &transitions, budget)?;
    note_numbering(&automaton, steps);

    let endpoints: Vec<_> = order
        .iter()
        .map(|state| expanded.endpoints[state.index()])
        .collect();
    let entered: Vec<_> = expanded
        .entered
        .iter()
        .map(|&state| renamed[graph.representative(state).index()])
        .collect();
    let labels = EndpointLabels::new(prepared, move |_| {
        Endpoints::new(endpoints.clone(), entered.clone())
    });
    Ok(LabelledAutomaton::new(automaton, labels))
}
