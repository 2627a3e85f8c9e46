//! A week's homework: a table from the sheet goes in, and the work to copy out comes back.

use super::{feed, run};

/// The words whose last two letters are 01, with an ε-cycle.
const NFA: &str = "\
δ   | 0      | 1   | ε
→q0 | {q0,q1} | q0 | q3
q1  | ∅      | q2  | ∅
*q2 | ∅      | ∅   | ∅
q3  | ∅      | ∅   | q0
";

/// Hopcroft, Motwani and Ullman's example of minimization. D is unreachable.
const DFA: &str = "0 1\n->A B F\nB G C\n*C A C\nD C G\nE H F\nF C G\nG G E\nH G C\n";

/// Whether the lines are all in the output, in this order, whatever the spacing.
#[track_caller]
fn assert_has_lines(output: &str, expected: &[&str]) {
    let mut lines = output
        .lines()
        .map(|line| Vec::from_iter(line.split_whitespace()).join(" "));
    for wanted in expected {
        assert!(
            lines.any(|line| line.contains(wanted)),
            "no `{wanted}` in\n{output}"
        );
    }
}

#[test]
fn an_nfa_becomes_a_dfa() {
    let output = feed(
        &["build", "-f", "-", "--then", "determinize", "--steps"],
        NFA,
    )
    .success();
    assert_has_lines(
        &output,
        &[
            "state ε-closure",
            "q0 {q0,q3}",
            "q3 {q0,q3}",
            "NFA states DFA state 0 1",
            "→ {q0,q3} A B A",
            "{q0,q1,q3} B B C",
            "* {q0,q2,q3} C B A",
        ],
    );
}

#[test]
fn a_dfa_is_minimized() {
    let output = feed(&["build", "-f", "-", "--then", "minimize", "--steps"], DFA).success();
    assert_has_lines(
        &output,
        &[
            "Remove {D}: no word leads there.",
            "0 {A,B,E,F,G,H} {C}",
            "1 {A,E,G} {B,H} {C} {F} state B accepts the word 1, and state A does not",
            "2 {A,E} {B,H} {C} {F} {G} state A accepts the word 01, and state G does not",
            "3 {A,E} {B,H} {C} {F} {G} nothing splits",
            "5 states",
            "→ A B F [ε] {A,E}",
        ],
    );
}

#[test]
fn states_are_eliminated_in_the_order_given() {
    let parity = "a b\n->*even even odd\nodd odd even\n";
    let eliminate = |order| {
        feed(
            &["to-expression", "-f", "-", "--steps", "--order", order],
            parity,
        )
    };
    let output = eliminate("odd,even").success();
    assert_has_lines(
        &output,
        &[
            "Eliminate odd. The arc from even to even gains (b)(a)*(b).",
            "even even a+ba*b",
            "Eliminate even.",
        ],
    );
    assert_eq!(output.lines().last(), Some("(a+ba*b)*"));
    let other = eliminate("even").success();
    assert_has_lines(&other, &["Eliminate even.", "Eliminate odd."]);
    run(&["equiv", other.lines().last().unwrap(), "(a+ba*b)*"]).success();
    eliminate("od").assert_error("unknown state `od`; did you mean `odd`?");
    eliminate("odd,odd").assert_error("`odd` comes twice");
}

#[test]
fn a_complement_is_over_all_the_typed_letters_whatever_the_construction() {
    for construction in ["follow", "thompson", "minimal"] {
        run(&[
            "trace",
            "a∅+b",
            "a",
            "-c",
            construction,
            "--then",
            "complement",
        ])
        .success();
    }
}
