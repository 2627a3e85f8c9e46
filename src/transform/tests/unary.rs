//! The operations on one automaton, other than those of `smaller`.

use super::*;

/// Whether each state leads to each other, by Warshall's algorithm.
fn leads(automaton: &Automaton, is_followed: impl Fn(Symbol) -> bool) -> BTreeSet<(State, State)> {
    let arcs = automaton
        .transitions()
        .filter(|(_, edge)| is_followed(edge.symbol));
    let mut leads = BTreeSet::from_iter(arcs.map(|(from, edge)| (from, edge.to)));
    leads.extend(automaton.states().map(|state| (state, state)));
    for via in automaton.states() {
        for from in automaton.states() {
            for to in automaton.states() {
                if leads.contains(&(from, via)) && leads.contains(&(via, to)) {
                    leads.insert((from, to));
                }
            }
        }
    }
    leads
}

/// `z` counts too.
fn is_over_its_letters(input: &LabelledAutomaton, word: &[Letter]) -> bool {
    let alphabet = input.automaton.alphabet();
    word.iter()
        .all(|&letter| letter == 'z'.into() || alphabet.matching(letter).next().is_some())
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn without_epsilon_a_state_has_the_letters_of_its_closure(input in with_classes()) {
        let output = apply(Operation::RemoveEpsilon, &input);
        let old = &input.automaton;
        let closures = leads(old, |symbol| symbol == Symbol::EPSILON);
        for state in old.states() {
            let closure = || old.states().filter(|&to| closures.contains(&(state, to)));
            let edges = closure().flat_map(|member| old.row(member));
            let expected = BTreeSet::from_iter(edges.filter(|edge| edge.symbol != Symbol::EPSILON));
            assert_eq!(BTreeSet::from_iter(output.automaton.row(state)), expected);
            assert_eq!(output.name(state), input.name(state));
        }
        assert_same_words(&input, &output);
    }

    #[test]
    fn a_subset_is_the_states_that_a_word_leads_to(input in with_classes()) {
        let dfa = apply(Operation::Determinize, &input);
        for word in samples::words("abcd", 3) {
            let names = names_after(&input, &word);
            let expected = (!names.is_empty()).then(|| format!("{{{}}}", names.join(",")));
            let reached = samples::states_after(&dfa.automaton, &word).into_iter();
            let labels = reached.map(|state| dfa.label(state, Notation::default(), 100));
            assert_eq!(Vec::from_iter(labels), Vec::from_iter(expected));
        }
        assert_same_words(&input, &dfa);
    }

    #[test]
    fn every_word_has_a_run_in_a_complete_automaton(input in with_classes()) {
        let complete = apply(Operation::Complete, &input);
        for word in samples::words("abz", 3)
            .iter()
            .filter(|word| is_over_its_letters(&input, word))
        {
            assert!(!names_after(&complete, word).is_empty());
        }
        assert_same_words(&input, &complete);
    }

    #[test]
    fn the_complement_has_the_other_words_over_the_alphabet(input in with_classes()) {
        let complement = apply(Operation::Complement, &input);
        for word in samples::words("abdyz", 3) {
            let expected = is_over_its_letters(&input, &word) && !accepts(&input, &word);
            assert_eq!(accepts(&complement, &word), expected, "{word:?}");
        }
    }

    #[test]
    fn the_reverse_accepts_each_word_backwards(input in with_classes()) {
        let reverse = apply(Operation::Reverse, &input);
        for word in samples::words("abcd", 3) {
            let backwards = Vec::from_iter(word.iter().rev().copied());
            assert_eq!(accepts(&reverse, &backwards), accepts(&input, &word));
        }
    }

    #[test]
    fn trimming_keeps_the_states_on_accepting_paths(input in with_classes()) {
        let trimmed = apply(Operation::Trim, &input);
        let old = &input.automaton;
        let leads = leads(old, |_| true);
        let is_useful = |state| {
            leads.contains(&(State::INITIAL, state))
                && old
                    .final_states()
                    .any(|last| leads.contains(&(state, last)))
        };
        let expected = old
            .states()
            .filter(|&state| state == State::INITIAL || is_useful(state));
        let names = trimmed.automaton.states().map(|state| trimmed.name(state));
        assert_eq!(
            Vec::from_iter(names),
            Vec::from_iter(expected.map(|state| input.name(state)))
        );
        assert_same_words(&input, &trimmed);
    }
}
