//! Finding one's way in a long text, and typing the names of files.

use std::fs;

use super::driver::Driver;
use crate::workbench::terminal::Input;
use crate::workbench::{Launch, Start};

/// Sixty lines, of which the 2nd and the 50th have `x*y`.
fn long_text() -> String {
    let mut lines = vec!["ab+"; 60];
    lines[1] = "ax*y+";
    lines[49] = "εbx*y+";
    lines.join("\n") + "z"
}

fn position(driver: &Driver) -> (usize, usize) {
    let editor = &driver.workbench.model.editor;
    let offset = editor
        .selection()
        .map_or(editor.cursor(), |span| span.start);
    editor.line_and_column(offset)
}

#[test]
fn find_selects_each_match_in_turn_and_keeps_it_in_sight() {
    for zoom in ["Esc", "F9"] {
        let mut driver = Driver::new(&long_text());
        driver.press(zoom).press("Ctrl+F").write("x*y");
        driver.sees("2 matches").sees("│ ax*y+");
        assert_eq!(position(&driver), (2, 2));
        driver.press("Down").sees("│ εbx*y+");
        assert_eq!(position(&driver), (50, 3));
        assert_eq!(position(driver.press("Down")), (2, 2));
        assert_eq!(position(driver.press("Up")), (50, 3));
        driver.write("q").sees("no match").press("Backspace Enter");
        assert_eq!(position(driver.press("Ctrl+F Ctrl+F Enter")), (2, 2));
        driver.write("c").sees("│ ac+");
    }
}

#[test]
fn go_to_takes_a_line_or_a_column() {
    let mut driver = Driver::new(&long_text());
    assert_eq!(position(driver.press("Alt+G").answer("50:3")), (50, 3));
    assert_eq!(position(driver.press("Alt+G").answer("2")), (2, 1));
    assert_eq!(position(driver.press("Alt+G").answer("2:99")), (2, 6));
    assert_eq!(position(driver.press("Alt+G").answer("999:0")), (60, 1));
    driver.press("Alt+G").answer("two").sees("Write a number");
    let mut driver = Driver::new(&"a".repeat(100));
    assert_eq!(position(driver.press("Alt+G").answer("70")), (1, 70));
}

#[test]
fn an_error_out_of_sight_is_named_and_reached() {
    let mut driver = Driver::new(&long_text().replacen("x*y", "x)y", 1));
    driver.sees("`Esc !` goes to the error in line 2");
    driver
        .press("Alt+E")
        .sees("ax)y")
        .misses("goes to the error");
    assert_eq!(position(&driver), (2, 3));
    driver.press("Delete Alt+E").sees("has no error");
}

#[test]
fn undo_goes_on_after_resuming() {
    let mut driver = Driver::new("a");
    driver
        .write("+b")
        .wait(3.0)
        .press("Shift+Tab")
        .write("b")
        .wait(3.0);
    driver.press("Tab").write("c*");
    let launch = Launch {
        start: Start::Resume,
        ..Launch::default()
    };
    let mut driver = Driver::launch(launch, driver.into_home());
    for expected in ["a+b", "a", "a"] {
        assert_eq!(
            driver.press("Ctrl+Z").workbench.model.scene.expression,
            expected
        );
    }
    driver.press("Ctrl+Y Ctrl+Y").sees("a₁+b₂c₃*");
}

#[test]
fn a_name_without_an_extension_gets_one() {
    let mut driver = Driver::new("a");
    for (typed, saved) in [
        ("lesson1", "lesson1.toml"),
        ("1.2", "1.2.toml"),
        ("a.txt", "a.txt"),
    ] {
        let path = driver.path(typed);
        driver.command("save-as").answer(path.display());
        assert!(driver.path(saved).exists(), "{saved}");
    }
}

#[test]
fn tab_completes_a_name_and_a_mistyped_one_stays() {
    let mut driver = Driver::new("a");
    fs::create_dir(driver.path("week")).unwrap();
    fs::write(driver.path("week/first.re"), "x*").unwrap();
    fs::write(driver.path("week/fifth.re"), "y*").unwrap();
    let start = driver.path("we").display().to_string();
    driver.press("Ctrl+O").send(Input::Paste(start));
    driver.press("Tab").sees("week/").sees("fifth.re  first.re");
    driver
        .press("Tab")
        .sees("week/fi ")
        .write("r")
        .press("Tab Enter")
        .sees("x₁*");

    let mistyped = driver.path("week/fifht.re");
    driver.press("Ctrl+O").answer(mistyped.display());
    driver
        .sees("week/fifht.re")
        .sees("Did you mean `fifth.re`?");
    driver
        .press("Left Left Left Backspace Backspace")
        .answer("th")
        .sees("y₁*");
}

#[test]
fn undo_after_the_gallery_brings_a_text_back_in_its_own_syntax() {
    let mut driver = Driver::new("a+b");
    driver
        .press("Ctrl+G")
        .answer("comments")
        .sees("regex syntax");
    driver.press("Ctrl+Z").sees("a+b").sees("textbook syntax");
}
