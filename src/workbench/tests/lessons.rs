//! Editing a lesson in the timeline, and setting and solving exercises.

use super::driver::Driver;
use crate::workbench::keys::Key;
use crate::workbench::terminal::Input;
use crate::workbench::{Launch, Start};

/// `a`, `ab`, `abc` and `abcd`, of which the second and the last have notes.
fn lesson() -> Driver {
    let mut driver = Driver::new("a");
    driver.write("b").press("Ctrl+N").answer("Two.");
    driver
        .write("c")
        .wait(3.0)
        .write("d")
        .press("Ctrl+N")
        .answer("Four.");
    driver.press("Ctrl+T");
    driver
}

fn expressions(driver: &Driver) -> Vec<String> {
    let session = driver.workbench.session.recorder.session();
    session
        .expressions_until(session.steps().len() - 1)
        .map(|text| text.to_string())
        .collect()
}

#[test]
fn a_step_is_changed_in_place() {
    let mut driver = lesson();
    driver
        .press("Home Right E Enter")
        .sees("Editing step 2 of 4");
    driver
        .write("*")
        .wait(3.0)
        .press("F2 Ctrl+T")
        .sees("2 of 4")
        .sees("Two.");
    assert_eq!(expressions(&driver), ["a", "ab*", "abc", "abcd"]);
    driver
        .sees("[Inspector]")
        .press("Right")
        .misses("[Inspector]");
    driver.press("Ctrl+Z").sees("Undid changing a step");
    assert_eq!(expressions(&driver), ["a", "ab", "abc", "abcd"]);
    assert_eq!(expressions(driver.press("Ctrl+Y"))[1], "ab*");
}

#[test]
fn steps_are_inserted_moved_and_removed() {
    let mut driver = lesson();
    driver.press("Home Insert").write("x").press("Ctrl+T");
    assert_eq!(expressions(&driver), ["a", "ax", "ab", "abc", "abcd"]);
    driver.press("Alt+Left Alt+Left").sees("1 of 5");
    assert_eq!(expressions(&driver), ["ax", "a", "ab", "abc", "abcd"]);
    driver
        .press("Alt+Right Right Delete")
        .sees("Removed step 3");
    assert_eq!(expressions(&driver), ["a", "ax", "abc", "abcd"]);
    driver
        .press("Ctrl+Z")
        .command("keep-noted")
        .sees("Removed 3 steps");
    assert_eq!(expressions(&driver), ["ab", "abcd"]);
    driver.press("Delete Delete").sees("only step");
    driver
        .command("lesson-title")
        .answer("Week 1")
        .sees("Week 1");
}

#[test]
fn an_exercise_is_graded_at_each_key_and_progress_is_kept() {
    let launch = || Launch {
        start: Start::Replay("exercises".into()),
        ..Launch::default()
    };
    let mut driver = Driver::launch(launch(), tempfile::tempdir().unwrap());
    let mut screens = vec![driver.screen()];
    driver
        .write("(a+b)*a")
        .sees("wrongly accepts a, and wrongly rejects ab");
    screens.push(driver.press("F8").sees("accepted").screen());
    screens.push(driver.press("Tab").write("b").sees("✓ right").screen());
    driver
        .press("Enter")
        .sees("Exercise 2 of 16")
        .press("Enter")
        .misses("type to narrow")
        .sees("Exercise 2 of 16")
        .sees("1 of 16 solved");
    screens.push(driver.press("Alt+N Alt+N Alt+N").screen());
    assert_eq!(driver.workbench.step_count(), 16);
    insta::assert_snapshot!(screens.join("\n"));

    let mut driver = Driver::launch(launch(), driver.into_home());
    driver.sees("✓ 1 of 16 solved").sees("no answer to judge");
}

#[test]
fn a_lecturer_sets_an_exercise_whose_reference_is_not_shown() {
    let mut driver = Driver::new("xy*");
    driver
        .command("exercise")
        .answer("dfa")
        .answer("One x, then any y's.");
    driver
        .sees("Earlier steps")
        .press("Enter")
        .sees("Exercise 1 of 1: a DFA");
    driver.answer("x y\n-> p q,r -\n* q - q\n* r - -");
    driver.sees("right language; a DFA is").misses("xy*");
    let path = driver.path("handout.md");
    driver.command("handout").answer(path.display());
    let handout = std::fs::read_to_string(path).unwrap();
    assert!(
        handout.contains("write a DFA\n\nOne x") && !handout.contains("xy"),
        "{handout}"
    );
    driver.command("exercise").answer("plain").sees("xy*");
}

#[test]
fn an_exercise_opens_without_an_error_or_the_automaton_of_an_earlier_text() {
    let mut driver = Driver::new("(a+b)*ab");
    driver.sees("3 states").press("Ctrl+O").answer("exercises");
    driver
        .sees("type your answer")
        .misses("3 states")
        .misses("is empty");
}

#[test]
fn a_burst_of_keys_at_an_exercise_in_the_timeline_is_all_answer() {
    let mut driver = Driver::starting(Start::Replay("exercises".into()));
    driver
        .press("Ctrl+T Right")
        .sees("Enter, then type your answer");
    driver.hurry("a + b".chars().map(|c| Input::Key(Key::char(c))).collect());
    driver.sees("Exercise 2 of 16");
    assert_eq!(driver.workbench.model.scene.expression, "a + b");
}
