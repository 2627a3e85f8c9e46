//! What holds of every expression.

use std::collections::BTreeSet;

use super::*;
use crate::automaton::{Automaton, Matcher, Partition, State};
use crate::construct::{Group, LAWS};
use crate::expr::{Letter, Notation, random};

fn subjects(
    seed: u64,
    count: usize,
    largest: usize,
    atoms: &'static str,
) -> impl Iterator<Item = (String, PreparedExpr)> {
    let forms = Form::ALL.into_iter().cycle();
    random::expressions(seed, count, largest, atoms)
        .zip(forms)
        .map(|(naive, form)| (naive.to_string(), prepared(&naive.to_string(), form)))
}

fn automaton(name: &'static str, prepared: &PreparedExpr) -> Automaton {
    (*Construction::named(name)
        .build(prepared, &Budget::default())
        .unwrap()
        .automaton)
        .clone()
}

#[test]
fn every_construction_agrees_with_a_naive_matcher() {
    let (words, budget) = (random::words("ab", 4), Budget::default());
    for (naive, form) in
        random::expressions(11, 900, 24, "aabbεε∅").zip(Form::ALL.into_iter().cycle())
    {
        let prepared = prepared(&naive.to_string(), form);
        let expected: Vec<bool> = words.iter().map(|word| naive.accepts(word)).collect();
        for construction in Construction::with_routes() {
            let built = construction.build(&prepared, &budget).unwrap();
            let mut matcher = Matcher::sparse(&built.automaton);
            for (word, &expected) in words.iter().zip(&expected) {
                let letters: Vec<Letter> = word.chars().map(Letter::from).collect();
                assert_eq!(
                    matcher.accepts(&letters, &budget),
                    Ok(expected),
                    "{construction} of {form:?} {naive} on `{word}`"
                );
            }
        }
    }
}

#[test]
fn every_law_holds() {
    for (text, prepared) in subjects(12, 400, 30, "aabbcεε∅").chain(subjects(13, 30, 120, "abcdε"))
    {
        for law in LAWS {
            let verdict = law.evaluate(&prepared, &Budget::default()).unwrap();
            assert!(
                verdict.holds,
                "{} fails on {text}: {}",
                law.statement, verdict.numbers
            );
        }
    }
}

#[test]
fn the_stated_bounds_hold() {
    for (text, prepared) in
        subjects(14, 1500, 40, "abcdε").filter(|(_, prepared)| prepared.expr().width() > 0)
    {
        let reduced = prepared.in_form(Form::Reduced);
        let size = |name| automaton(name, &reduced).counts().size();
        assert!(size("gulan-fernau") <= size("follow-epsilon"), "{text}");
        assert!(
            automaton("common-follow", &prepared).counts().states
                <= 2 * u64::from(prepared.expr().width()),
            "{text}"
        );
    }
}

#[test]
fn rows_on_demand_are_the_rows_of_the_built_automaton() {
    for (text, prepared) in subjects(15, 300, 30, "abεε∅")
        .chain(subjects(16, 30, 300, "abcε"))
        .chain(long_sequences())
    {
        for construction in Construction::all() {
            let Some(on_demand) = construction.entry().on_demand else {
                continue;
            };
            let built = construction.build(&prepared, &Budget::default()).unwrap();
            let automaton = &built.automaton;
            assert_eq!(
                construction.instant_counts(&prepared),
                Some(automaton.counts()),
                "{construction} of {text}"
            );
            for state in automaton.states() {
                let row = |window| (on_demand.row)(prepared.expr(), state, window);
                let mut whole = row(0..u64::MAX);
                assert_eq!(
                    row(1..3).edges,
                    Vec::from_iter(whole.edges.iter().skip(1).take(2).cloned())
                );
                whole
                    .edges
                    .sort_by_key(|(label, to)| (label.is_none(), label.clone(), *to));
                let edges = automaton
                    .row(state)
                    .iter()
                    .map(|edge| (automaton.alphabet().label(edge.symbol).cloned(), edge.to));
                let expected = (
                    automaton.is_final(state),
                    automaton.row(state).len() as u64,
                    Vec::from_iter(edges),
                );
                assert_eq!(
                    (whole.is_final, whole.total, whole.edges),
                    expected,
                    "{construction} of {text}, state {state}"
                );
            }
        }
    }
}

fn long_sequences() -> impl Iterator<Item = (String, PreparedExpr)> {
    [
        "a+(b+c)*d+".repeat(30) + "ε",
        format!("({})*", "a*b?(c+d)?".repeat(12)),
    ]
    .into_iter()
    .map(|text| (text.clone(), prepared(&text, Form::Typed)))
}

#[test]
fn fast_refinement_and_joining_equal_their_definitions() {
    let budget = Budget::default();
    let rows = |automaton: &Automaton, classes: &Partition| {
        let row = |state| {
            BTreeSet::from_iter(
                automaton
                    .row(state)
                    .iter()
                    .map(|edge| (edge.symbol, classes.class_of(edge.to))),
            )
        };
        Partition::by_key(
            automaton
                .states()
                .map(|state| (automaton.is_final(state), row(state))),
        )
    };
    let fixpoint = |automaton: &Automaton, start| {
        (0..automaton.state_count()).fold(start, |classes, _| rows(automaton, &classes))
    };
    for (text, prepared) in subjects(17, 400, 36, "aabε") {
        let (position, dfa) = (
            automaton("position", &prepared),
            automaton("dfa", &prepared),
        );
        let apart = Partition::by_number(0..position.state_count());
        assert_eq!(
            crate::transform::bisimulation_classes(&position, &budget),
            Ok(fixpoint(&position, Partition::by_finality(&position))),
            "{text}"
        );
        assert_eq!(
            crate::transform::equal_row_classes(
                &position,
                crate::transform::Direction::Forwards,
                &budget,
                |_, _| {}
            ),
            Ok(fixpoint(&position, apart)),
            "{text}"
        );
        assert_eq!(
            crate::transform::nerode_classes(&dfa, &budget, |_| {}),
            Ok(fixpoint(&dfa, Partition::by_finality(&dfa))),
            "{text}"
        );
    }
}

#[test]
fn deterministic_automata_are_so_and_can_be_completed() {
    for (text, prepared) in subjects(18, 200, 20, "abε∅") {
        for construction in Construction::all()
            .filter(|construction| construction.entry().group == Group::Deterministic)
        {
            let budget = Budget::default();
            let partial = construction.build(&prepared, &budget).unwrap();
            let letters = ['a', 'b', 'c'].map(Letter::from);
            let built = crate::transform::Transform::Complete
                .apply(
                    &partial,
                    &letters,
                    &budget,
                    &mut crate::automaton::Steps::unobserved(),
                )
                .unwrap();
            for state in built.automaton.states() {
                let symbols = built.automaton.row(state).iter().map(|edge| edge.symbol.0);
                assert_eq!(
                    Vec::from_iter(symbols),
                    [0, 1, 2],
                    "{construction} of {text}"
                );
            }
        }
    }
}

#[test]
fn states_that_are_expressions_have_distinct_labels_and_every_state_can_be_inspected() {
    let (notation, budget) = (Notation::default(), Budget::default());
    for (text, prepared) in subjects(19, 120, 24, "aabεε∅") {
        for construction in Construction::with_routes() {
            let built = construction.build(&prepared, &budget).unwrap();
            let labels = BTreeSet::from_iter(
                built
                    .automaton
                    .states()
                    .map(|state| built.label(state, notation, 1000)),
            );
            if ["antimirov", "prefix", "suffix", "brzozowski"].contains(&construction.name()) {
                assert_eq!(
                    labels.len(),
                    built.automaton.state_count(),
                    "{construction} of {text}"
                );
            }
            let last = State(built.automaton.state_count() as u32 - 1);
            assert!(
                crate::construct::inspect(Some(&prepared), &built, last, notation, &budget)
                    .unwrap()
                    .len()
                    >= 6
            );
            for position in built.positions(last) {
                assert!(
                    built.states_of(position).contains(&last),
                    "{construction} of {text}"
                );
            }
        }
    }
}
