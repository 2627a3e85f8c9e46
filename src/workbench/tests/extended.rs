//! Expressions with operators or assertions that only some constructions are defined for.

use super::driver::Driver;
use crate::automaton::Limits;
use crate::expr::Syntax;
use crate::session::Overrides;
use crate::workbench::{Launch, Start};

#[test]
fn another_construction_stands_in_until_the_operator_is_gone() {
    let mut driver = Driver::new("a*").sized(160, 50);
    driver
        .write("∩(aa)*")
        .sees("▸antimirov")
        .sees("follow is not defined for ∩")
        .misses("thompson");
    assert_eq!(driver.screen().matches("not defined").count(), 2);
    driver
        .write("+¬b")
        .sees("▸dfa")
        .sees("the complement is over {a,b}");
    for view in 2..=6 {
        driver.press(&format!("Alt+{view}"));
    }
    driver
        .press("Alt+3 Esc Down")
        .sees("¬b₄")
        .sees("The words of any of the terms.");
    driver
        .press("Alt+1")
        .command("rewrite")
        .sees("▸follow")
        .misses("not defined");
    driver.command("undo").sees("▸dfa");
}

#[test]
fn words_get_verdicts_where_the_automaton_is_over_the_limit() {
    let launch = Launch {
        start: Start::Expression("(?!.*b.{20}$)[ab]*".into()),
        overrides: Overrides {
            syntax: Some(Syntax::Regex),
            word: Some("a".repeat(25)),
            ..Overrides::default()
        },
        limits: Limits::scaled(0.002),
        ..Launch::default()
    };
    let mut driver = Driver::launch(launch, tempfile::tempdir().unwrap()).sized(160, 50);
    driver
        .sees("over the limit")
        .sees("on a part of dfa · step 25 of 25 · accepted");
    driver
        .command("test-reject")
        .press("Ctrl+A")
        .answer(format!("b{}", "a".repeat(20)));
    driver.sees("1 of 1 tests pass");
}
