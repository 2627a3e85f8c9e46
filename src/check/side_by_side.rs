//! Two automata as one, so that their states can be compared.

use std::sync::Arc;

use crate::automaton::{Automaton, Budget, Limits, Rows, State, Stop};
use crate::expr::Alphabet;

/// One automaton with the states of `first` and then those of `second`, over the labels of both.
pub(super) fn side_by_side(
    first: &Automaton,
    second: &Automaton,
    budget: &Budget,
) -> Result<Automaton, Stop> {
    let labels = [first, second]
        .into_iter()
        .flat_map(|automaton| automaton.alphabet().labels());
    let alphabet = Arc::new(Alphabet::from_iter(labels.cloned()));
    // Each half was admitted when it was built.
    let limits = Limits {
        states: u64::MAX,
        transitions: u64::MAX,
        ..budget.limits
    };
    let budget = budget.with_limits(limits);
    let mut rows = Rows::new(alphabet, &budget);
    for automaton in [first, second] {
        rows.append(automaton, |state, _| automaton.is_final(state))?;
    }
    Ok(rows.finish())
}

/// The number that the second automaton's initial state gets.
pub(super) fn initial_after(first: &Automaton) -> State {
    State(first.state_count() as u32)
}
