//! The constructions that courses teach, against their books' figures.

use super::*;
use crate::automaton::{Counts, Limits, NoResult, Observer, Stage, State, Steps, Worksheet};
use crate::expr::Notation;
use crate::transform::Operation;

/// Such as `0ε1 1a2`, and the final states.
fn written_out(built: &LabelledAutomaton) -> (String, Vec<u32>) {
    let automaton = &built.automaton;
    let label = |symbol| automaton.alphabet().show(symbol, Default::default());
    let arcs = automaton
        .transitions()
        .map(|(from, edge)| format!("{from}{}{}", label(edge.symbol), edge.to));
    let finals = automaton
        .states()
        .filter(|&state| automaton.is_final(state));
    (
        Vec::from_iter(arcs).join(" "),
        finals.map(|state| state.0).collect(),
    )
}

#[test]
fn every_size_in_the_cases() {
    let lines = include_str!("../../../tests/cases/textbook-sizes.tsv").lines();
    let mut rows = lines.map(|line| Vec::from_iter(line.split('\t')));
    let heading = rows.next().unwrap();
    for row in rows {
        for (name, expected) in heading.iter().zip(&row).skip(1) {
            let Counts {
                states,
                transitions,
            } = build(name, row[0]).automaton.counts();
            assert_eq!(
                format!("{states}/{transitions}"),
                *expected,
                "{name} of {}",
                row[0]
            );
        }
    }
}

#[test]
fn the_dragon_books_nfa_and_its_subsets() {
    let nfa = build("thompson-dragon", "(a+b)*abb");
    let arcs = "0ε1 0ε7 1ε2 1ε4 2a3 3ε6 4b5 5ε6 6ε1 6ε7 7a8 8b9 9b10";
    assert_eq!(written_out(&nfa), (arcs.into(), vec![10]));
    let dfa = Operation::Determinize.apply_to(&nfa, &Budget::default(), &mut Steps::unobserved());
    assert_eq!(
        labels(&dfa.unwrap()),
        [
            "{0,1,2,4,7}",
            "{1,2,3,4,6,7,8}",
            "{1,2,4,5,6,7}",
            "{1,2,4,5,6,7,9}",
            "{1,2,4,5,6,7,10}"
        ]
    );
}

#[test]
fn sipsers_example() {
    let nfa = build("sipser", "(ab+a)*");
    let arcs = "0ε1 1ε2 1ε6 2a3 3ε4 4b5 5ε1 6a7 7ε1";
    assert_eq!(written_out(&nfa), (arcs.into(), vec![0, 5, 7]));
    assert_eq!(
        labels(&nfa)[..4],
        [
            "start of (ab+a)*",
            "start of ab+a",
            "start of ab",
            "end of a"
        ]
    );
    assert_eq!(nfa.positions(State(7)), [3]);
    assert_eq!(written_out(&build("sipser", "∅")), (String::new(), vec![]));
}

#[test]
fn the_dragon_books_dfa_from_followpos() {
    let dfa = build("followpos", "(a+b)*abb");
    let arcs = "0a1 0b0 1a1 1b2 2a1 2b3 3a1 3b0";
    assert_eq!(written_out(&dfa), (arcs.into(), vec![3]));
    assert_eq!(
        labels(&dfa),
        ["{1,2,3}", "{1,2,3,4}", "{1,2,3,5}", "{1,2,3,6}"]
    );
    assert_eq!(dfa.positions(State(3)), [1, 2, 3]);
    assert_eq!(labels(&build("mark-before", "a∅+b")), ["{1,2}", "{3}"]);
}

/// The rows of each finished table.
#[derive(Default)]
struct Tables(Vec<Vec<Vec<String>>>);

impl Observer for Tables {
    fn step(&mut self, _: &dyn Fn() -> String, _: &dyn Fn() -> Stage) {}

    fn worksheet(&mut self, worksheet: &Worksheet) {
        if worksheet.is_finished {
            self.0
                .push((0..worksheet.row_count).map(worksheet.row).collect());
        }
    }
}

fn followpos_tables(prepared: &PreparedExpr) -> Vec<Vec<Vec<String>>> {
    let mut tables = Tables::default();
    let mut steps = Steps::observed(&mut tables, Notation::default());
    let construction = Construction::named("mark-before");
    construction
        .build_observed(prepared, &Budget::default(), &mut steps)
        .unwrap();
    tables.0
}

#[test]
fn the_dragon_books_functions() {
    let tables = followpos_tables(&prepared("(a+b)*abb", Form::Typed));
    assert_eq!(tables[0][3], ["(a_1+b_2)*", "yes", "{1,2}", "{1,2}"]);
    assert_eq!(tables[0][5], ["(a_1+b_2)*a_3", "no", "{1,2,3}", "{3}"]);
    assert_eq!(
        tables[0][11],
        ["(a_1+b_2)*a_3b_4b_5#_6", "no", "{1,2,3}", "{6}"]
    );
    let followpos = tables[1].iter().map(|row| &row[2]);
    assert_eq!(
        Vec::from_iter(followpos),
        ["{1,2,3}", "{1,2,3}", "{4}", "{5}", "{6}", "{}"]
    );
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_table_of_followpos_is_the_position_automaton(text in texts(24, "abεε∅")) {
        let position = build("position", &text).automaton;
        let tables = followpos_tables(&prepared(&text, Form::Typed));
        for (state, row) in position.states().skip(1).zip(&tables[1]) {
            let mut followpos = Vec::from_iter(position.row(state).iter().map(|edge| edge.to.index()));
            followpos.extend(position.is_final(state).then_some(position.state_count()));
            followpos.sort_unstable();
            assert_eq!(row[2], crate::automaton::listed(followpos, Notation::default(), 100));
        }
    }
}

#[test]
fn closing_many_moves_to_one_large_subset_counts_as_work() {
    let letters = Vec::from_iter((0..1000).map(|index| format!("a_{index}")));
    let expr = prepared(&format!("({})*", letters.join("+")), Form::Typed);
    let build = |scale| {
        Construction::named("mark-before").build(&expr, &Budget::new(Limits::scaled(scale)))
    };
    assert!(matches!(build(0.001), Err(NoResult::Work(_))));
    assert_eq!(build(1.0).unwrap().automaton.state_count(), 1);
}
