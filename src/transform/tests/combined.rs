//! Products, concatenation and star.

use super::*;

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn operations_on_two_accept_what_their_definitions_say(
        first in inputs(4, &samples::overlapping_labels()[..3]),
        second in inputs(4, &samples::overlapping_labels()[1..]),
    ) {
        let [intersection, union, difference, concatenation, star] = [
            Operation::Intersect,
            Operation::Union,
            Operation::Difference,
            Operation::Concatenate,
            Operation::Star,
        ]
        .map(|operation| apply_with(operation, &first, &second));
        for word in samples::words("abcdé", 3) {
            let [one, other] = [accepts(&first, &word), accepts(&second, &word)];
            assert_eq!(accepts(&intersection, &word), one && other);
            assert_eq!(accepts(&union, &word), one || other);
            assert_eq!(accepts(&difference, &word), one && !other);
            let cuts = || (0..=word.len()).map(|at| word.split_at(at));
            let is_product = cuts().any(|(x, y)| accepts(&first, x) && accepts(&second, y));
            assert_eq!(accepts(&concatenation, &word), is_product);
            // The rest is a shorter word, on which `star` has been found right.
            let repeats = cuts().skip(1).any(|(x, y)| accepts(&first, x) && accepts(&star, y));
            assert_eq!(accepts(&star, &word), word.is_empty() || repeats);
        }
    }

    #[test]
    fn an_intersection_is_in_every_pair_of_states_that_its_operands_are_in(
        first in with_classes(),
        second in with_classes(),
    ) {
        let product = apply_with(Operation::Intersect, &first, &second);
        let is_reachable = product.automaton.reachable_states(&Budget::default()).unwrap();
        assert!(!is_reachable.contains(&false));
        for word in samples::words("abcd", 2) {
            let mut pairs = BTreeSet::new();
            for p in names_after(&first, &word) {
                pairs.extend(names_after(&second, &word).iter().map(|q| format!("({p},{q})")));
            }
            assert_eq!(BTreeSet::from_iter(names_after(&product, &word)), pairs);
        }
    }
}

#[test]
fn only_an_operand_whose_rejected_words_matter_is_made_a_complete_dfa() {
    let huge_as_dfa = LabelledAutomaton::numbered(samples::nth_from_last(40));
    let partial = LabelledAutomaton::numbered(samples::automaton("0 a 0", &[0]));
    let nfa = LabelledAutomaton::numbered(samples::nth_from_last(2));
    let remarks =
        |operation, first, second| apply_with(operation, first, second).provenance.remarks;
    assert_eq!(remarks(Operation::Intersect, &huge_as_dfa, &nfa), [""; 0]);
    assert_eq!(
        remarks(Operation::Difference, &huge_as_dfa, &partial),
        ["The second automaton had to be completed."]
    );
    assert_eq!(
        remarks(Operation::Union, &nfa, &partial),
        [
            "The first automaton had to be determinized.",
            "The second automaton had to be completed."
        ]
    );
}
