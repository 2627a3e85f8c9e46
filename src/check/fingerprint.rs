//! A value that is equal for two automata exactly if their languages are.

use crate::automaton::{Budget, LabelledAutomaton, NoResult, Numbering, State, Steps};
use crate::expr::{Label, Letter};
use crate::transform::Operation;

/// The minimal DFA, numbered breadth first. Its labels are ranges, so that it does not matter how
/// the letters were grouped into classes.
#[derive(PartialEq, Eq, Hash)]
pub struct Fingerprint(Vec<(bool, Vec<Transition>)>);

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Transition {
    first: Letter,
    last: Letter,
    to: State,
}

pub fn fingerprint(labelled: &LabelledAutomaton, budget: &Budget) -> Result<Fingerprint, NoResult> {
    let minimal = Operation::Minimize
        .apply_to(labelled, budget, &mut Steps::unobserved())?
        .automaton;
    let mut order = Numbering::starting_with(State::INITIAL);
    let mut rows = Vec::new();
    let mut held = 0;
    while let Some(&state) = order.values.get(rows.len()) {
        let mut row = Vec::new();
        for edge in minimal.row(state) {
            let ranges = minimal
                .alphabet()
                .label(edge.symbol)
                .into_iter()
                .flat_map(Label::ranges);
            row.extend(ranges.map(|(first, last)| Transition {
                first,
                last,
                to: edge.to,
            }));
        }
        row.sort_unstable();
        row.dedup_by(|next, kept| {
            let joins = kept.to == next.to && follows(kept.last, next.first);
            if joins {
                kept.last = next.last;
            }
            joins
        });
        for transition in &mut row {
            transition.to = State(order.number(transition.to) as u32);
        }
        held += size_of_val(&row[..]);
        budget.admit_bytes(held)?;
        rows.push((minimal.is_final(state), row));
    }
    Ok(Fingerprint(rows))
}

/// Whether no character lies between the two.
fn follows(last: Letter, first: Letter) -> bool {
    match (last.as_char(), first.as_char()) {
        (Some(last), Some(first)) => (last..first).nth(1).is_none(),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use proptest::proptest;

    use super::*;
    use crate::automaton::{Automaton, samples};
    use crate::check::first_difference;
    use crate::seeded::config;

    fn of(automaton: &Automaton) -> Fingerprint {
        let names = automaton.states().map(|state| state.to_string()).collect();
        fingerprint(
            &LabelledAutomaton::named(automaton.clone(), names),
            &Budget::default(),
        )
        .unwrap()
    }

    #[test]
    fn classes_and_their_letters_are_alike() {
        let class = samples::automaton("0 a-c 1", &[1]);
        assert!(of(&class) == of(&samples::automaton("0 a 1, 0 b-c 2", &[1, 2])));
        assert!(of(&class) != of(&samples::automaton("0 a 1, 0 c 1", &[1])));
    }

    proptest! {
        #![proptest_config(config(500))]

        #[test]
        fn fingerprints_are_equal_if_the_languages_are(
            first in samples::automata(1..4, &samples::overlapping_labels()[..3]),
            second in samples::automata(1..4, &samples::overlapping_labels()[..3]),
        ) {
            let difference = first_difference(&first, &second, &Budget::default());
            assert_eq!(of(&first) == of(&second), difference == Ok(None));
        }
    }
}
