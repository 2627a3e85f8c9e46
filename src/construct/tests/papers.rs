//! The values that the papers and the cases give.

use super::*;
use crate::automaton::{Counts, Limits, NoResult, State};
use crate::construct::{LAWS, inspect};
use crate::expr::Notation;

const ILIE_YU: &str = "(a+b)(a*+ba*+b*)*";
const YAMAMOTO_FUJIWARA: &str = "(a*b+a*ba+a*)*b";

fn counts(name: &'static str, text: &str) -> Counts {
    build(name, text).automaton.counts()
}

#[test]
fn every_size_in_the_cases() {
    let mut rows = include_str!("../../../tests/cases/sizes.tsv")
        .lines()
        .map(|line| Vec::from_iter(line.split('\t')));
    let heading = rows.next().unwrap();
    for row in rows {
        let prepared = prepared(row[1], row[2].parse().unwrap());
        let measured = [
            Notation::default().print(prepared.expr()),
            prepared.expr().size().to_string(),
            prepared.expr().width().to_string(),
        ];
        assert_eq!(measured, row[3..6], "{} {}", row[2], row[1]);
        for (name, expected) in heading
            .iter()
            .zip(&row)
            .skip(6)
            .filter(|(_, expected)| **expected != "-")
        {
            let Counts {
                states,
                transitions,
            } = Construction::named(name)
                .build(&prepared, &Budget::default())
                .unwrap()
                .automaton
                .counts();
            assert_eq!(
                format!("{states}/{transitions}"),
                *expected,
                "{name} of {} {}",
                row[2],
                row[1]
            );
        }
    }
}

#[test]
fn the_states_of_ilie_and_yus_example() {
    assert_eq!(
        labels(&build("follow", ILIE_YU)),
        ["{0}", "{1,2,3,6}", "{4,5}"]
    );
    assert_eq!(
        labels(&build("antimirov", ILIE_YU)),
        [ILIE_YU, "(a*+ba*+b*)*", "a*(a*+ba*+b*)*", "b*(a*+ba*+b*)*"]
    );
    assert_eq!(
        labels(&build("continuation", "a(baa+b*)"))[..3],
        ["a_1(b_2a_3a_4+b_5*)", "b_2a_3a_4+b_5*", "a_3a_4"]
    );
    assert_eq!(
        counts("gulan-fernau", ILIE_YU),
        Counts {
            states: 3,
            transitions: 7
        }
    );
}

#[test]
fn the_classes_of_yamamoto_and_fujiwaras_example_4() {
    let thompson = build("thompson", YAMAMOTO_FUJIWARA);
    let classes = |name| {
        let built = build(name, YAMAMOTO_FUJIWARA);
        let class = |state| {
            Vec::from_iter(
                built
                    .positions(state)
                    .into_iter()
                    .map(|position| thompson.states_of(position)[0].0),
            )
        };
        Vec::from_iter(built.automaton.states().map(class))
    };
    assert_eq!(
        classes("prefix"),
        [&[0][..], &[5, 11, 20], &[8, 14], &[16], &[25]]
    );
    assert_eq!(
        classes("suffix"),
        [&[0, 8, 16][..], &[5], &[11], &[14], &[20], &[25]]
    );
    assert_eq!(
        classes("unified"),
        [&[0, 16][..], &[5, 11, 20], &[8, 14], &[25]]
    );
}

#[test]
fn the_labels_of_yamamoto_and_fujiwaras_table_1() {
    let prepared = prepared(YAMAMOTO_FUJIWARA, Form::Typed);
    let thompson = build("thompson", YAMAMOTO_FUJIWARA);
    let table = [
        (0, "ε", "αb"),
        (2, "α", "(a*b+a*ba)αb"),
        (4, "αa*", "aa*bαb"),
        (11, "αa*a", "a*baαb"),
        (15, "αa*b", "aαb"),
        (17, "α(a*b+a*ba)", "αb"),
        (23, "α", "b"),
        (25, "αb", "ε"),
    ];
    for (state, prefix, suffix) in table {
        let facts = inspect(
            Some(&prepared),
            &thompson,
            State(state),
            Notation::default(),
            &Budget::default(),
        );
        let facts = facts.unwrap();
        let fact = |name| {
            facts
                .iter()
                .find(|fact| fact.name == name)
                .unwrap()
                .value
                .replace("(a*b+a*ba+a*)*", "α")
        };
        assert_eq!(
            [fact("prefix label"), fact("suffix label")],
            [prefix, suffix],
            "state {state}"
        );
    }
}

#[test]
fn labels_that_print_the_same_are_one_state() {
    assert_eq!(counts("antimirov", "x(ab)c+ya(bc)").states, 5);
    assert_eq!(counts("antimirov", "x((a+b)ε+c)+y(a+(εε)(b+c))").states, 3);
    assert_eq!(counts("antimirov", "x(a+b)+y(b+a)").states, 4);
}

#[test]
fn gulan_and_fernaus_worst_case_has_size_22n_plus_1() {
    for n in 1..12 {
        let pair = |i| format!("(a_{i}*+b_{i}*)(c_{i}*+d_{i}*+e_{i}*)");
        assert_eq!(
            counts("gulan-fernau", &String::from_iter((0..n).map(pair))).size(),
            22 * n + 1
        );
    }
    assert_eq!(counts("gulan-fernau", "a*+b*").size(), 10);
}

#[test]
fn common_follow_sets_beat_the_quadratic_family() {
    for n in [256_u64, 1024] {
        let optionals = String::from_iter((1..=n).map(|i| format!("(a_{i}+ε)")));
        assert!(
            counts("common-follow", &optionals).transitions <= n * u64::from(n.ilog2().pow(2)) / 2
        );
    }
}

#[test]
fn the_minimal_automaton_of_the_empty_set_is_one_state() {
    for text in ["∅", "a∅", "a*∅b"] {
        let automaton = build("minimal", text).automaton;
        assert_eq!(
            (
                automaton.counts().size(),
                automaton.is_final(State::INITIAL)
            ),
            (1, false)
        );
    }
}

#[test]
fn a_limit_stops_only_the_constructions_that_reach_it() {
    let prepared = prepared("(a+b)*a(a+b)^39", Form::Typed);
    let budget = Budget::new(Limits::scaled(0.01));
    for construction in Construction::with_routes() {
        let is_exponential = construction.entry().group == crate::construct::Group::Deterministic;
        assert_eq!(
            construction.build(&prepared, &budget).err(),
            is_exponential.then_some(NoResult::States(10_000)),
            "{construction}"
        );
    }
    budget.cancel.cancel();
    assert!(
        Construction::with_routes()
            .all(|construction| construction.build(&prepared, &budget).err()
                == Some(NoResult::Cancelled))
    );
}

#[test]
fn a_law_that_is_checked_only_in_part_does_not_hold() {
    let prepared = prepared("(a+b)*a(a+b)^15", Form::Typed);
    let verdict = LAWS[0].evaluate(&prepared, &Budget::default());
    assert_eq!(verdict.holds, None);
    assert!(
        verdict.remark().ends_with(", 4 too large to check"),
        "{verdict:?}"
    );
}

proptest! {
    #![proptest_config(config(300))]

    /// A letter with an index needs a blank before a digit.
    #[test]
    fn a_long_label_is_put_together_as_it_would_be_printed(text in texts(24, "aa1ε∅")) {
        for name in ["prefix", "suffix"] {
            let built = build(name, &text.replace('a', "a_1 "));
            for state in built.automaton.states() {
                let label = |cells| built.label(state, Notation::default(), cells);
                assert_eq!(label(usize::MAX), label(999), "{name}");
            }
        }
    }
}
