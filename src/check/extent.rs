//! Whether a language is empty, finite or infinite, in linear time.

use crate::automaton::{Automaton, Budget, NoResult, State, strongly_connected};
use crate::expr::Symbol;

/// How many words a language has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// None.
    Empty,
    /// At least one, and finitely many.
    Finite,
    /// Infinitely many.
    Infinite,
}

/// Infinite if a cycle among the useful states reads a letter.
pub fn extent(automaton: &Automaton, budget: &Budget) -> Result<Extent, NoResult> {
    let is_useful = automaton.useful_states(budget)?;
    if !is_useful[State::INITIAL.index()] {
        return Ok(Extent::Empty);
    }
    let useful_transitions = || {
        let transitions = automaton.transitions();
        transitions.filter(|(from, edge)| is_useful[from.index()] && is_useful[edge.to.index()])
    };
    let arcs = useful_transitions().map(|(from, edge)| (from, edge.to));
    budget.poll()?;
    let mut component = vec![0; automaton.state_count()];
    for (number, members) in strongly_connected(component.len(), arcs).enumerate() {
        for member in members {
            component[member.index()] = number;
        }
    }
    let has_letter_on_cycle = useful_transitions().any(|(from, edge)| {
        edge.symbol != Symbol::EPSILON && component[from.index()] == component[edge.to.index()]
    });
    Ok(if has_letter_on_cycle {
        Extent::Infinite
    } else {
        Extent::Finite
    })
}

#[cfg(test)]
mod tests {
    use proptest::proptest;

    use super::*;
    use crate::automaton::samples;
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(200))]

        #[test]
        fn the_extent_agrees_with_the_pumping_lemma(
            automaton in samples::automata(1..5, &['a'.into(), 'b'.into()]),
        ) {
            // With n states, an infinite language has a word of n to 2n - 1 letters.
            let words = samples::words("ab", 7);
            let expected = match words
                .iter()
                .rfind(|word| samples::accepts(&automaton, word))
            {
                None => Extent::Empty,
                Some(longest) if longest.len() < automaton.state_count() => Extent::Finite,
                Some(_) => Extent::Infinite,
            };
            assert_eq!(extent(&automaton, &Budget::default()), Ok(expected));
        }
    }
}
