//! Reversal: the automaton that accepts each word backwards.

use crate::automaton::{Automaton, Budget, Edge, State, Stop};
use crate::expr::Symbol;

/// A new state 0 leads by ε to the old final states, and every other state's number is one more.
pub fn reversed(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    let shifted = |state: State| State(state.0 + 1);
    let mut transitions = Vec::new();
    for state in automaton
        .states()
        .filter(|&state| automaton.is_final(state))
    {
        let entry = Edge {
            symbol: Symbol::EPSILON,
            to: shifted(state),
        };
        transitions.push((State::INITIAL, entry));
    }
    for (from, edge) in automaton.transitions() {
        transitions.push((
            shifted(edge.to),
            Edge {
                to: shifted(from),
                ..edge
            },
        ));
    }
    let mut finals = vec![false; automaton.state_count() + 1];
    finals[shifted(State::INITIAL).index()] = true;
    Automaton::from_transitions(automaton.alphabet().clone(), &finals, &transitions, budget)
}
