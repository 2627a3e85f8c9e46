//! Editing a lesson in the timeline.

use super::driver::Driver;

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
