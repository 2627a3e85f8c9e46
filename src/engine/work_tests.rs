//! Work by hand: the operations' own tables are right, and each slip that is planted in one is found.

use super::{Conversion, Input, Pipeline};
use crate::automaton::{Budget, LabelledAutomaton, State, Steps, samples};
use crate::expr::{Notation, Symbol};
use crate::formats::read_automaton;
use crate::transform::{Judgement, Operation};

#[derive(Clone)]
struct Row {
    is_initial: bool,
    is_final: bool,
    name: String,
    cells: Vec<Vec<String>>,
}

fn conversion(operation: Operation, sources: &[LabelledAutomaton]) -> Conversion {
    let pipeline = |it: &LabelledAutomaton| Pipeline::plain(Input::automaton("", it.clone()));
    let sources = Vec::from_iter(sources[..operation.operand_count()].iter().map(pipeline));
    Conversion::new(operation, &sources, &Budget::default()).unwrap()
}

/// The table of the real operation, with each state called what it stands for.
fn right_rows(operation: Operation, sources: &[LabelledAutomaton], has_epsilon: bool) -> Vec<Row> {
    let operands = Vec::from_iter(&sources[..operation.operand_count()]);
    let result = operation.apply(
        &operands,
        &Default::default(),
        &Budget::default(),
        &mut Steps::unobserved(),
    );
    let result = result.unwrap();
    let automaton = &result.automaton;
    let name = |state| result.label(state, Notation::default(), 999);
    let row = |state| {
        let symbols = automaton
            .alphabet()
            .symbols()
            .chain(has_epsilon.then_some(Symbol::EPSILON));
        let cell = |symbol| {
            automaton
                .edges_on(state, symbol)
                .iter()
                .map(|it| name(it.to))
                .collect()
        };
        Row {
            is_initial: state == State::INITIAL,
            is_final: automaton.is_final(state),
            name: name(state),
            cells: symbols.map(cell).collect(),
        }
    };
    automaton.states().map(row).collect()
}

fn judged(conversion: &Conversion, rows: &[Row]) -> Judgement {
    let mut text = conversion.heading(&Budget::default()).unwrap();
    for row in rows {
        let marks = ["", "->"][usize::from(row.is_initial)].to_owned()
            + ["", "*"][usize::from(row.is_final)];
        let cells = row.cells.iter().map(|cell| {
            if cell.is_empty() {
                "-".into()
            } else {
                cell.join(",")
            }
        });
        text += &format!(
            "\n{marks}{}  {}",
            row.name,
            Vec::from_iter(cells).join("  ")
        );
    }
    conversion.judge(&text, &Budget::default()).expect(&text)
}

#[test]
fn each_kind_of_slip_is_found_in_its_own_row() {
    let (mut rng, budget) = (samples::rng(25), Budget::default());
    let mut slips = 0;
    for _ in 0..25 {
        let sources = [(); 2].map(|()| {
            let names = ["p", "q", "r", "s"].map(String::from).into();
            LabelledAutomaton::named(
                samples::random(&mut rng, 4, &['a'.into(), 'b'.into()]),
                names,
            )
        });
        for operation in Operation::by_hand() {
            let conversion = conversion(operation, &sources);
            let has_epsilon = conversion.heading(&budget).unwrap().contains('ε');
            let right = right_rows(operation, &sources, has_epsilon);
            // With no word accepted, minimizing leaves one state whose label lacks the other dead ones.
            if !right.iter().any(|row| row.is_final) {
                continue;
            }
            assert_eq!(
                judged(&conversion, &right).hint,
                None,
                "{operation} of {sources:?}"
            );

            for (at, row) in right.iter().enumerate().take(3) {
                let other = &right[(at + 1) % right.len()].name;
                let mut planted = [(); 4].map(|()| row.clone());
                planted[0].is_initial ^= true;
                planted[1].is_final ^= true;
                planted[2].cells[0] = if row.cells[0].is_empty() {
                    vec![other.clone()]
                } else {
                    Vec::new()
                };
                planted[3].cells.pop();
                for slip in planted {
                    let mut rows = right.clone();
                    rows[at] = slip;
                    let found = judged(&conversion, &rows);
                    assert_eq!(
                        Vec::from_iter(found.wrong_rows()),
                        [&row.name],
                        "{operation} of {sources:?}"
                    );
                    assert_eq!(found.missing, [""; 0]);
                    slips += 1;
                }
                let mut rows = right.clone();
                rows.remove(at);
                let is_led_to = rows.iter().any(|it| it.cells.concat().contains(&row.name));
                let found = judged(&conversion, &rows);
                assert_eq!(
                    found.missing,
                    Vec::from_iter((is_led_to || at == 0).then(|| row.name.clone()))
                );
                assert_eq!(found.wrong_rows().count(), 0);
            }
        }
    }
    assert!(slips > 1000, "{slips}");
}

fn verdict(
    operation: Operation,
    source: &str,
    table: &str,
) -> Result<(Vec<String>, Vec<String>), String> {
    let source = read_automaton(source, &Budget::default()).unwrap().labelled;
    let judgement = conversion(operation, &[source]).judge(table, &Budget::default())?;
    Ok((judgement.wrong_rows().cloned().collect(), judgement.missing))
}

const ENDS_IN_AB: &str = "state a b\n->p p,q p\nq - r\n*r - -";

#[test]
fn a_table_may_be_typed_in_any_of_the_usual_ways() {
    for table in [
        "b a\n{ q , p } {r,p} {p, q}\n->{p} {p} {q,p}\n*{p,r} {p} {p,q}\n∅ ∅ {}\n{q} {r} -\n*{r} - -",
        "| state | a | b |\n|---|---|---|\n| →{p} | {p,q} | {p} |\n| {p,q} | {p,q} | {p,r} |\n| *{p,r} | {p,q} | {p} |",
        "state,a,b\n->{p},\"{p,q}\",{p}\n\"{p,q}\",\"{p,q}\",\"{p,r}\"\n\"*{p,r}\",\"{p,q}\",{p}",
        "Question 2\nstate a b\n[p] [p,q] [p]\n[p,q] [p,q] [p,r]\n[p,r] [p,q] [p]\nstart: [p]\nfinal: {[r,p]}",
        "    NFA states  DFA state  a  b\n→   {p}         A          B  A\n    {p,q}       B          B  C\n *  {p,r}       C          B  A",
    ] {
        assert_eq!(
            verdict(Operation::Determinize, ENDS_IN_AB, table),
            Ok((vec![], vec![])),
            "{table}"
        );
    }
}

#[test]
fn rows_that_need_not_be_there_are_checked_too() {
    let table = "a b\n->{p} {p,q} {p}\n∅ {p} ∅\n{q,r} - {r}\n{x} - -\n{p} {p,q} {p}";
    let (wrong, missing) = verdict(Operation::Determinize, ENDS_IN_AB, table).unwrap();
    assert_eq!(wrong, ["∅", "{q,r}", "{x}", "{p}"]);
    assert_eq!(missing, ["{p,q}", "{r}"]);
    let error = verdict(Operation::Determinize, ENDS_IN_AB, "state a\n->{p} {p,q}").unwrap_err();
    assert_eq!(error, "the table has no column for b");
}

#[test]
fn a_block_may_have_unreachable_states_and_a_dead_block_may_be_left_out() {
    let dfa = "state a b\n->p q d\n*q r d\n*r q d\nd d d\n*u q d";
    for table in [
        "a b\n->{p} {q,r} -\n*{q,r} {q,r} -",
        "a b\n->{p} {q,r,u} {d}\n*{q,r,u} {q,r,u} {d}\n{d} {d} {d}",
    ] {
        assert_eq!(
            verdict(Operation::Minimize, dfa, table),
            Ok((vec![], vec![]))
        );
    }
    let (wrong, missing) = verdict(
        Operation::Minimize,
        dfa,
        "a b\n->{p} {q} {d}\n*{q} {r} -\n*{p,r} - -",
    )
    .unwrap();
    assert_eq!(wrong, ["{p}", "{q}", "{p,r}"]);
    assert_eq!(missing, ["{d}"]);
}
