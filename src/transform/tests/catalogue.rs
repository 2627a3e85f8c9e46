//! What holds for every row of the table, and for chains of them.

use super::*;

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn any_chain_keeps_names_apart(
        mut labelled in inputs(4, &samples::overlapping_labels()[..3]),
        chain in proptest::collection::vec(proptest::sample::select(Operation::ALL), 1..4),
    ) {
        for operation in chain {
            labelled = apply(operation, &labelled);
        }
        let names = BTreeSet::from_iter(
            labelled
                .automaton
                .states()
                .map(|state| labelled.name(state)),
        );
        assert_eq!(names.len(), labelled.automaton.state_count());
    }
}

#[test]
fn the_reverse_of_no_words_has_a_complement_that_later_operations_keep() {
    let nothing = LabelledAutomaton::numbered(samples::automaton("0 a 1", &[]));
    let everything = apply(Operation::Complement, &apply(Operation::Reverse, &nothing));
    for operation in [Operation::Determinize, Operation::Reverse] {
        assert_same_words(&everything, &apply(operation, &everything));
    }
}

#[test]
fn a_lower_bound_goes_when_a_state_is_added_or_the_language_changes() {
    let keeps_bound = |operation, transitions| {
        let mut input = LabelledAutomaton::numbered(samples::automaton(transitions, &[0]));
        input.lower_bound = Some(LowerBound {
            at_least: 1,
            proof: Proof::FoolingSet,
        });
        apply(operation, &input).lower_bound.is_some()
    };
    assert!(keeps_bound(Operation::Complete, "0 z 0"));
    assert!(!keeps_bound(Operation::Complete, "0 a 0"));
    assert!(!keeps_bound(Operation::Complement, "0 z 0"));
}

#[test]
fn errors_quote_a_name_as_it_was_typed_and_say_what_is_wrong_with_it() {
    assert_eq!("minimise".parse().ok(), Some(Operation::Minimize));
    let unknown = "exercise".parse::<Operation>().unwrap_err();
    assert!(unknown.to_string().contains("`exercise`"));

    let long = LabelledAutomaton::numbered(samples::nth_from_last(1500));
    let error = |order: &str| elimination_order(&long, &[order.into()]).unwrap_err();
    assert!(error("1200,1200").contains("twice"));
    assert!(error("1600").contains("unknown state"));
}

/// An operation that is said to keep the language does so on every input, and any other changes it on some.
#[test]
fn each_operation_has_the_effect_that_its_row_declares() {
    let mut rng = samples::rng(21);
    let labels = samples::overlapping_labels();
    let words = samples::words("abcd", 3);
    let mut random = || LabelledAutomaton::numbered(samples::random(&mut rng, 4, &labels[..4]));
    let inputs = Vec::from_iter((0..40).map(|_| [random(), random()]));
    for &operation in Operation::ALL {
        let keeps = inputs.iter().all(|[first, second]| {
            let output = apply_with(operation, first, second);
            words
                .iter()
                .all(|word| accepts(&output, word) == accepts(first, word))
        });
        assert_eq!(keeps, operation.keeps_language(), "{operation}");
    }
}
