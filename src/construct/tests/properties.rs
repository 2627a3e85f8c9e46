//! What holds of every expression.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::*;
use crate::automaton::{Automaton, Matcher, Partition, State, Steps, listed, samples};
use crate::construct::{Group, LAWS, inspect};
use crate::expr::Notation;
use crate::transform::{
    Direction, MoreLetters, Operation, bisimulation_classes, equal_row_classes, nerode_classes,
};

fn automaton(name: &'static str, prepared: &PreparedExpr) -> Arc<Automaton> {
    let built = Construction::named(name).build(prepared, &Budget::default());
    built.unwrap().automaton
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn every_construction_agrees_with_a_naive_matcher(
        naive in random::expression(24, "aabbεε∅"),
        form in forms(),
    ) {
        let budget = Budget::default();
        let words = random::words("ab", 4);
        let expected: Vec<bool> = words.iter().map(|word| naive.accepts(word)).collect();
        let prepared = prepared(&naive.to_string(), form);
        for construction in Construction::with_routes() {
            let built = construction.build(&prepared, &budget).unwrap();
            let mut matcher = Matcher::sparse(&built.automaton);
            for (word, &expected) in words.iter().zip(&expected) {
                let verdict = matcher.accepts(&samples::word(word), &budget);
                assert_eq!(verdict, Ok(expected), "{construction} on `{word}`");
            }
        }
    }

    #[test]
    fn every_law_holds(
        text in prop_oneof![12 => texts(30, "aabbcεε∅"), 1 => texts(120, "abcdε")],
        form in forms(),
    ) {
        let prepared = prepared(&text, form);
        for law in LAWS {
            let verdict = law.evaluate(&prepared, &Budget::default());
            assert_eq!(verdict.holds, Some(true), "{}: {}", law.statement, verdict.remark());
        }
    }

    #[test]
    fn the_stated_bounds_hold(text in texts(40, "abcdε"), form in forms()) {
        let prepared = prepared(&text, form);
        let width = u64::from(prepared.expr().width());
        prop_assume!(width > 0);
        let reduced = prepared.in_form(Form::Reduced);
        let size = |name| automaton(name, &reduced).counts().size();
        assert!(size("gulan-fernau") <= size("follow-epsilon"));
        assert!(automaton("common-follow", &prepared).counts().states <= 2 * width);
    }


    #[test]
    fn fast_refinement_and_joining_equal_their_definitions(
        text in texts(36, "aabε"),
        form in forms(),
    ) {
        let budget = Budget::default();
        let prepared = prepared(&text, form);
        let position = automaton("position", &prepared);
        assert_eq!(
            bisimulation_classes(&position, &budget),
            Ok(fixpoint(&position, Partition::by_finality(&position)))
        );
        assert_eq!(
            equal_row_classes(&position, Direction::Forwards, &budget, |_, _| {}),
            Ok(fixpoint(&position, Partition::by_number(0..position.state_count())))
        );
        let dfa = automaton("dfa", &prepared);
        assert_eq!(
            nerode_classes(&dfa, &budget),
            Ok(fixpoint(&dfa, Partition::by_finality(&dfa)))
        );
    }

    #[test]
    fn deterministic_automata_are_so_and_can_be_completed(
        text in texts(20, "abε∅"),
        form in forms(),
    ) {
        let budget = Budget::default();
        let letters = ['a', 'b', 'c'].map(Into::into);
        for construction in Construction::all() {
            if construction.entry().group != Group::Deterministic {
                continue;
            }
            let partial = construction.build(&prepared(&text, form), &budget).unwrap();
            let complete =
                Operation::Complete.apply(&[&partial], &MoreLetters { given: letters.to_vec(), typed: Vec::new() }, &budget, &mut Steps::unobserved());
            let automaton = complete.unwrap().automaton;
            for state in automaton.states() {
                let symbols = automaton.row(state).iter().map(|edge| edge.symbol.0);
                assert_eq!(Vec::from_iter(symbols), [0, 1, 2], "{construction}");
            }
        }
    }

    #[test]
    fn states_that_are_expressions_have_distinct_labels(
        text in texts(24, "aabεε∅"),
        form in forms(),
    ) {
        for name in ["antimirov", "prefix", "suffix", "brzozowski"] {
            let built = Construction::named(name).build(&prepared(&text, form), &Budget::default());
            let built = built.unwrap();
            let label = |state| built.label(state, Notation::default(), 1000);
            let labels: BTreeSet<String> = built.automaton.states().map(label).collect();
            assert_eq!(labels.len(), built.automaton.state_count(), "{name}");
        }
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn what_the_inspector_says_of_a_state_is_true(
        text in texts(24, "aabεε∅"),
        form in forms(),
        state in any::<prop::sample::Index>(),
    ) {
        let prepared = prepared(&text, form);
        for construction in Construction::with_routes() {
            let built = construction.build(&prepared, &Budget::default()).unwrap();
            let state = State(state.index(built.automaton.state_count()) as u32);
            assert_facts_are_true(&prepared, &built, state);
        }
    }
}

/// Groups the states by their rows, in terms of the classes so far, until nothing changes.
fn fixpoint(automaton: &Automaton, mut classes: Partition) -> Partition {
    for _ in automaton.states() {
        let key = |state| {
            let edges = automaton.row(state).iter();
            let row = edges.map(|edge| (edge.symbol, classes.class_of(edge.to)));
            (automaton.is_final(state), BTreeSet::from_iter(row))
        };
        classes = Partition::by_key(automaton.states().map(key));
    }
    classes
}

/// The words are run on the automaton, and the sets are read off the position automaton.
fn assert_facts_are_true(prepared: &PreparedExpr, built: &LabelledAutomaton, state: State) {
    let notation = Notation::default();
    let facts = inspect(Some(prepared), built, state, notation, &Budget::default()).unwrap();
    let values = |name| {
        let named = facts.iter().filter(|fact| fact.name == name);
        Vec::from_iter(named.map(|fact| fact.value.clone()))
    };
    let word = |name| match &*values(name)[0] {
        "no word" => None,
        word => Some(samples::word(
            &word.replace(", for example", "").replace('ε', ""),
        )),
    };
    if let Some(prefix) = word("reached by") {
        assert!(samples::states_after(&built.automaton, &prefix).contains(&state));
        if let Some(suffix) = word("then accepts") {
            assert!(samples::accepts(
                &built.automaton,
                &[prefix, suffix].concat()
            ));
        }
    }
    let is_silent = |name| word(name).is_some_and(|word| word.is_empty());
    assert!(state != State::INITIAL || is_silent("reached by"));
    assert!(!built.automaton.is_final(state) || is_silent("then accepts"));

    let glushkov = automaton("position", prepared);
    let follow = |position| {
        let targets = glushkov.row(State(position)).iter().map(|edge| edge.to);
        listed(BTreeSet::from_iter(targets), notation, usize::MAX)
    };
    let positions = built.positions(state);
    assert!(
        values("follow")
            .into_iter()
            .eq(positions.iter().map(|&position| follow(position)))
    );
    assert_eq!(values("first"), [follow(0)]);
    let last = glushkov.states().skip(1).filter(|&x| glushkov.is_final(x));
    assert_eq!(values("last"), [listed(last, notation, usize::MAX)]);
    for position in positions {
        assert!(built.states_of(position).contains(&state));
    }
}

/// Dense automata are minimized in rounds, unless they need too many.
#[test]
fn dense_automata_get_the_classes_of_bisimulation() {
    let budget = Budget::default();
    for length in [3, 40] {
        let text = format!("(a+b+c+d+e+f+g+h)*(ab^{length}+cb^{length}+de+ee)");
        let dfa = super::build("dfa", &text).automaton;
        let classes = nerode_classes(&dfa, &budget).unwrap();
        assert!(classes.class_count() < dfa.state_count());
        assert!(classes == bisimulation_classes(&dfa, &budget).unwrap());
    }
}
