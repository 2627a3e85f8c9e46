//! Each operation against its naive definition.

use std::collections::BTreeSet;

use proptest::prelude::{Strategy, any};
use proptest::proptest;

use super::*;
use crate::automaton::{
    Automaton, Budget, Edge, LabelledAutomaton, LowerBound, Observer, Proof, Stage, State, Steps,
    Worksheet, samples,
};
use crate::expr::{Interner, Label, Letter, Notation, Symbol, Syntax};
use crate::seeded::config;

/// Automata with ε-cycles and named states. Half of them have two initial states.
fn inputs(
    most_states: usize,
    labels: &[Label],
) -> impl Strategy<Value = LabelledAutomaton> + use<> {
    (samples::automata(1..most_states + 1, labels), any::<bool>()).prop_map(
        |(automaton, has_two_initial)| {
            let automaton = if has_two_initial {
                with_added_start(&automaton)
            } else {
                automaton
            };
            let names = automaton
                .states()
                .map(|state| format!("q{state}"))
                .collect();
            LabelledAutomaton {
                has_added_start: has_two_initial,
                ..LabelledAutomaton::named(automaton, names)
            }
        },
    )
}

/// Its first and its last state are both initial.
fn with_added_start(automaton: &Automaton) -> Automaton {
    let last = automaton.state_count() as u32;
    let mut transitions = vec![(0, None, 1), (0, None, last)];
    for (from, edge) in automaton.transitions() {
        transitions.push((
            from.0 + 1,
            automaton.alphabet().label(edge.symbol).cloned(),
            edge.to.0 + 1,
        ));
    }
    samples::labelled(
        &transitions,
        &Vec::from_iter(automaton.final_states().map(|state| state.0 + 1)),
    )
}

fn with_classes() -> impl Strategy<Value = LabelledAutomaton> {
    inputs(5, &samples::overlapping_labels())
}

/// Asks for all that a step has to show.
#[derive(Default)]
struct Everything(Vec<String>);

impl Observer for Everything {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        let stage = stage();
        assert!(
            stage
                .focus
                .iter()
                .all(|&index| index < stage.sketch.states.len())
        );
        self.0.push(reason());
    }

    fn worksheet(&mut self, worksheet: &Worksheet) {
        for row in (0..worksheet.row_count).map(worksheet.row) {
            assert!(row.len() <= worksheet.heading.len());
        }
    }
}

/// The result, which must not depend on whether the steps are observed. `z` is in the alphabet.
fn apply(operation: Operation, input: &LabelledAutomaton) -> LabelledAutomaton {
    apply_with(operation, input, input)
}

/// `second` is taken only by an operation on two.
fn apply_with(
    operation: Operation,
    first: &LabelledAutomaton,
    second: &LabelledAutomaton,
) -> LabelledAutomaton {
    let operands = &[first, second][..operation.operand_count()];
    let letters = MoreLetters {
        given: vec!['z'.into()],
        typed: Vec::new(),
    };
    let apply = |steps: &mut Steps| {
        operation
            .apply(operands, &letters, &Budget::default(), steps)
            .unwrap()
    };
    let mut observer = Everything::default();
    let observed = apply(&mut Steps::observed(&mut observer, Notation::default()));
    let output = apply(&mut Steps::unobserved());
    assert!(!observer.0.is_empty());
    assert_eq!(observed.automaton, output.automaton);
    output
}

fn accepts(labelled: &LabelledAutomaton, word: &[Letter]) -> bool {
    samples::accepts(&labelled.automaton, word)
}

fn names_after(labelled: &LabelledAutomaton, word: &[Letter]) -> Vec<String> {
    let mut states = samples::states_after(&labelled.automaton, word);
    states.retain(|&state| !(labelled.has_added_start && state == State::INITIAL));
    states
        .into_iter()
        .map(|state| labelled.name(state))
        .collect()
}

fn assert_same_words(first: &LabelledAutomaton, second: &LabelledAutomaton) {
    for word in samples::words("abcd", 3) {
        assert_eq!(accepts(first, &word), accepts(second, &word), "{word:?}");
    }
}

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
}

proptest! {
    #![proptest_config(config(100))]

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
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn a_minimal_dfa_has_a_state_for_each_residual(
        input in inputs(3, &['a'.into(), 'b'.into()]),
    ) {
        // Three states have seven subsets, which words of six letters reach and tell apart.
        let words = samples::words("ab", 6);
        let mut subsets = BTreeSet::new();
        let prefixes = words
            .iter()
            .filter(|word| subsets.insert(names_after(&input, word)));
        let residual = |prefix: &Vec<Letter>| {
            Vec::from_iter(
                words
                    .iter()
                    .map(|word| accepts(&input, &[&prefix[..], word].concat())),
            )
        };
        let residuals =
            BTreeSet::from_iter(prefixes.map(residual).filter(|words| words.contains(&true)));
        let minimal = apply(Operation::Minimize, &input);
        assert_eq!(minimal.automaton.state_count(), residuals.len().max(1));
        assert_same_words(&input, &minimal);
    }
}

proptest! {
    #![proptest_config(config(100))]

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
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn the_complement_has_the_other_words_over_the_alphabet(input in with_classes()) {
        let complement = apply(Operation::Complement, &input);
        for word in samples::words("abdyz", 3) {
            let expected = is_over_its_letters(&input, &word) && !accepts(&input, &word);
            assert_eq!(accepts(&complement, &word), expected, "{word:?}");
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn the_reverse_accepts_each_word_backwards(input in with_classes()) {
        let reverse = apply(Operation::Reverse, &input);
        for word in samples::words("abcd", 3) {
            let backwards = Vec::from_iter(word.iter().rev().copied());
            assert_eq!(accepts(&reverse, &backwards), accepts(&input, &word));
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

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
    #![proptest_config(config(300))]

    #[test]
    fn reducing_keeps_the_language_and_adds_no_state(input in with_classes()) {
        let reduced = apply(Operation::Reduce, &input);
        let difference = crate::check::first_difference(
            &reduced.automaton,
            &input.automaton,
            &Budget::default(),
        );
        assert_eq!(difference, Ok(None));
        assert!(reduced.automaton.state_count() <= input.automaton.state_count());
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_simulation_is_the_largest(input in with_classes()) {
        let automaton = apply(Operation::RemoveEpsilon, &input).automaton;
        let after = |state, letter: char| {
            let reads = |edge: &&Edge| {
                automaton
                    .alphabet()
                    .label(edge.symbol)
                    .unwrap()
                    .matches(letter.into())
            };
            Vec::from_iter(
                automaton
                    .row(state)
                    .iter()
                    .filter(reads)
                    .map(|edge| edge.to),
            )
        };
        let count = automaton.state_count() as u32;
        let all = (0..count * count).map(|pair| (State(pair / count), State(pair % count)));
        let mut pairs = BTreeSet::from_iter(
            all.clone()
                .filter(|&(p, q)| !automaton.is_final(p) || automaton.is_final(q)),
        );
        for _ in all.clone() {
            let before = pairs.clone();
            let is_answered = |p, q, c| {
                after(p, c).iter().all(|&to| {
                    after(q, c)
                        .iter()
                        .any(|&other| before.contains(&(to, other)))
                })
            };
            pairs.retain(|&(p, q)| "abcdé".chars().all(|c| is_answered(p, q, c)));
            if pairs == before {
                break;
            }
        }
        let simulation =
            simulation::Simulation::new(&automaton, Direction::Forwards, &Budget::default())
                .unwrap();
        assert_eq!(
            BTreeSet::from_iter(all.filter(|&(p, q)| simulation.holds(p, q))),
            pairs
        );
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

#[test]
fn of_two_spellings_of_one_class_a_reduction_keeps_one() {
    let expr = Syntax::Regex.parse("[ab]|[ba]", &mut Interner::default());
    let input = LabelledAutomaton::numbered(samples::of_expression(&expr.unwrap()));
    let counts = apply(Operation::Reduce, &input).automaton.counts();
    assert_eq!((counts.states, counts.transitions), (2, 1));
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

/// Keeps the last finished table.
#[derive(Default)]
struct LastTable(Vec<Vec<String>>);

impl Observer for LastTable {
    fn step(&mut self, _: &dyn Fn() -> String, _: &dyn Fn() -> Stage) {}

    fn worksheet(&mut self, worksheet: &Worksheet) {
        self.0 = (0..worksheet.row_count).map(worksheet.row).collect();
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn the_triangle_has_a_shortest_word_for_each_pair_that_one_tells_apart(
        input in inputs(3, &['a'.into(), 'b'.into()]),
    ) {
        let (budget, unobserved) = (Budget::default(), &mut Steps::unobserved());
        let dfa = Operation::Determinize.apply_to(&input, &budget, unobserved).unwrap();
        let dfa = Operation::Complete.apply_to(&dfa, &budget, unobserved).unwrap();
        let mut triangle = LastTable::default();
        let steps = &mut Steps::observed(&mut triangle, Notation::default());
        let filled = Operation::TableFilling.apply_to(&dfa, &budget, steps).unwrap();
        assert_eq!(filled.automaton, apply(Operation::Minimize, &dfa).automaton);

        let accepts_from = |state: usize, word: &[Letter]| {
            let next = |state, letter: &Letter| {
                let symbol = dfa.automaton.alphabet().symbol(&Label::Letter(*letter))?;
                Some(dfa.automaton.edges_on(state, symbol)[0].to)
            };
            word.iter().try_fold(State(state as u32), next).is_some_and(|it| dfa.automaton.is_final(it))
        };
        let words = samples::words("ab", 7);
        for (q, row) in (1..).zip(&triangle.0) {
            for (p, cell) in row[1..].iter().enumerate() {
                let first = words.iter().find(|word| accepts_from(p, word) != accepts_from(q, word));
                let word = |word: &Vec<_>| format!("{}: {}", word.len(), Notation::default().word(word, 99));
                assert_eq!(*cell, first.map_or("≡".into(), word));
            }
        }
    }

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
