//! The textbooks' methods from an automaton to an expression.

use super::*;

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn any_order_of_elimination_keeps_the_language(
        input in with_classes(),
        first in proptest::collection::vec(any::<proptest::sample::Index>(), 0..4),
    ) {
        let count = input.automaton.state_count();
        let first = Vec::from_iter(first.iter().map(|index| State(index.index(count) as u32)));
        let mut observer = Everything::default();
        let notation = Notation::default();
        let mut steps = Steps::observed(&mut observer, notation);
        let text =
            Method::Eliminate.apply(&input, &first, notation, &Budget::default(), &mut steps).unwrap();
        let expr = Syntax::Textbook
            .parse(&text, &mut Interner::default())
            .unwrap();
        assert_same_words(
            &input,
            &LabelledAutomaton::named(samples::of_expression(&expr), Vec::new()),
        );
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn each_method_gives_an_expression_for_the_language(input in inputs(4, &samples::overlapping_labels()[..3])) {
        let notation = Notation { syntax: Syntax::Regex, ..Notation::default() };
        for method in Method::ALL {
            let apply = |steps: &mut Steps| method.apply(&input, &[], notation, &Budget::default(), steps).unwrap();
            let text = apply(&mut Steps::observed(&mut Everything::default(), notation));
            assert_eq!(text, apply(&mut Steps::unobserved()));
            let expr = Syntax::Regex.parse(&text, &mut Interner::default()).unwrap();
            assert_same_words(&input, &LabelledAutomaton::numbered(samples::of_expression(&expr)));
        }
    }
}
