//! Removing the states that no accepting path goes through.

use crate::automaton::{Automaton, Budget, Edge, Rows, State, Stop};

/// The automaton on its useful states, and what each of them was. The initial state always stays.
pub fn trimmed(automaton: &Automaton, budget: &Budget) -> Result<(Automaton, Vec<State>), Stop> {
    let is_useful = automaton.useful_states(budget)?;
    let mut kept = Vec::new();
    let mut renumbered = vec![State::INITIAL; automaton.state_count()];
    for state in automaton.states() {
        if state == State::INITIAL || is_useful[state.index()] {
            renumbered[state.index()] = State(kept.len() as u32);
            kept.push(state);
        }
    }
    let mut rows = Rows::new(automaton.alphabet().clone(), budget);
    for &state in &kept {
        let edges = automaton
            .row(state)
            .iter()
            .filter(|edge| is_useful[edge.to.index()]);
        rows.extend(edges.map(|&edge| Edge {
            to: renumbered[edge.to.index()],
            ..edge
        }));
        rows.end_row(automaton.is_final(state))?;
    }
    Ok((rows.finish(), kept))
}
