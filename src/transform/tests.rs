//! Each transform against its naive definition.

use std::collections::BTreeSet;

use proptest::proptest;

use super::*;
use crate::automaton::{Automaton, Budget, LabelledAutomaton, State, Steps, samples};
use crate::expr::{Letter, Notation};
use crate::seeded::config;

fn named(automaton: &Automaton) -> LabelledAutomaton {
    let names = automaton.states().map(|state| format!("q{state}"));
    LabelledAutomaton::named(automaton.clone(), names.collect())
}

fn apply(transform: Transform, input: &LabelledAutomaton) -> LabelledAutomaton {
    let letters = [Letter::from('z')];
    transform
        .apply(
            input,
            &letters,
            &Budget::default(),
            &mut Steps::unobserved(),
        )
        .unwrap()
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn a_subset_is_the_states_that_a_word_leads_to(
        automaton in samples::automata(1..6, &samples::overlapping_labels()),
    ) {
        let dfa = apply(Transform::Determinize, &named(&automaton));
        for word in samples::words("abcd", 3) {
            let subset = samples::states_after(&automaton, &word);
            let names = Vec::from_iter(subset.iter().map(|state| format!("q{state}")));
            let expected = (!names.is_empty()).then(|| format!("{{{}}}", names.join(",")));
            let reached = samples::states_after(&dfa.automaton, &word).into_iter();
            let labels = reached.map(|state| dfa.label(state, Notation::default(), 100));
            assert_eq!(Vec::from_iter(labels), Vec::from_iter(expected));
            assert_eq!(
                samples::accepts(&dfa.automaton, &word),
                samples::accepts(&automaton, &word)
            );
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn a_minimal_dfa_has_a_state_for_each_residual(
        automaton in samples::automata(1..4, &['a'.into(), 'b'.into()]),
    ) {
        // Three states have seven subsets, which words of six letters reach and tell apart.
        let words = samples::words("ab", 6);
        let mut subsets = BTreeSet::new();
        let prefixes = words
            .iter()
            .filter(|word| subsets.insert(samples::states_after(&automaton, word)));
        let residual = |prefix: &Vec<Letter>| {
            let accepts =
                |word: &Vec<Letter>| samples::accepts(&automaton, &[&prefix[..], word].concat());
            Vec::from_iter(words.iter().map(accepts))
        };
        let residuals =
            BTreeSet::from_iter(prefixes.map(residual).filter(|words| words.contains(&true)));
        let minimal = apply(Transform::Minimize, &named(&automaton)).automaton;
        assert_eq!(minimal.state_count(), residuals.len().max(1));
        for word in &words {
            assert_eq!(
                samples::accepts(&minimal, word),
                samples::accepts(&automaton, word)
            );
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn every_word_has_a_run_in_a_complete_automaton(
        automaton in samples::automata(1..6, &samples::overlapping_labels()),
    ) {
        let complete = apply(Transform::Complete, &named(&automaton)).automaton;
        for word in samples::words("abcdz", 3) {
            assert_ne!(samples::states_after(&complete, &word), [State::INITIAL; 0]);
            assert_eq!(
                samples::accepts(&complete, &word),
                samples::accepts(&automaton, &word)
            );
        }
    }
}
