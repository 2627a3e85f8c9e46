//! Several automata as one, so that their states can be compared.

use std::sync::Arc;

use crate::automaton::{Automaton, Budget, Limits, NoResult, RowBuilder, State};
use crate::expr::Alphabet;

/// One automaton with the states of each in turn, over the labels of all. With the numbers that their
/// initial states get.
pub(super) fn side_by_side(
    automata: &[&Automaton],
    budget: &Budget,
) -> Result<(Automaton, Vec<State>), NoResult> {
    let labels = automata.iter().flat_map(|it| it.alphabet().labels());
    let alphabet = Arc::new(Alphabet::from_iter(labels.cloned()));
    // Each part was admitted when it was built.
    let limits = Limits {
        states: u64::MAX,
        transitions: u64::MAX,
        ..budget.limits
    };
    let budget = budget.with_limits(limits);
    let mut rows = RowBuilder::new(alphabet, &budget);
    let mut initials = Vec::new();
    for automaton in automata {
        initials.push(State(rows.so_far().state_count() as u32));
        rows.append(automaton, |state, _| automaton.is_final(state))?;
    }
    Ok((rows.finish(), initials))
}
