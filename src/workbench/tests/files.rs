//! Saving, opening, exporting, and the user's own settings.

use std::fs;

use super::driver::{Driver, RUNNING_EXAMPLE};
use crate::text::Directories;
use crate::workbench::Launch;
use crate::workbench::app::Effect;
use crate::workbench::terminal::Input;

#[test]
fn a_saved_session_opens_where_it_ended() {
    let mut driver = Driver::new("a");
    let path = driver.path("mine.toml");
    driver
        .write("b*")
        .wait(3.0)
        .command("dfa")
        .press("Ctrl+S")
        .answer(path.display())
        .sees("Saved");
    driver
        .press("Shift+Tab")
        .write("abb")
        .press("Ctrl+S")
        .sees("Saved");
    let mut other = Driver::new("");
    other
        .press("Ctrl+O")
        .answer(path.display())
        .sees("accepted");
    assert_eq!(other.workbench.model.scene, driver.workbench.model.scene);
}

#[test]
fn another_file_is_overwritten_only_after_a_yes() {
    for (keys, wanted) in [
        ("Ctrl+S", "format = 1"),
        ("Ctrl+E Down Down Enter", "digraph"),
    ] {
        let mut driver = Driver::new("a");
        let path = driver.path("precious");
        fs::write(&path, "mine").unwrap();
        driver
            .press(keys)
            .answer(path.display())
            .sees("exists already")
            .press("Enter");
        assert_eq!(fs::read_to_string(&path).unwrap(), "mine");
        driver.answer(path.display()).answer("yes");
        assert!(fs::read_to_string(&path).unwrap().contains(wanted));
    }
}

#[test]
fn failures_are_told_and_the_work_stays() {
    let mut driver = Driver::new("abc").sized(160, 50);
    let (nowhere, damaged) = (
        driver.path("no/such/folder.toml"),
        driver.path("damaged.toml"),
    );
    fs::write(&damaged, "format = 1\n[[step]]\nexpresion = 'a'\n").unwrap();
    driver
        .press("Ctrl+S")
        .answer(nowhere.display())
        .sees("no such folder")
        .sees("folder.toml")
        .press("Esc");
    driver
        .press("Ctrl+O")
        .answer(damaged.display())
        .sees("damaged.toml")
        .sees("did you mean `expression`?");
    driver
        .command("thompson")
        .press("Ctrl+E")
        .answer("mata")
        .sees("ε-transition")
        .sees("a₁b₂c₃");
}

#[test]
fn work_that_cannot_be_kept_is_not_left_unasked() {
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("state"), "in the way").unwrap();
    let mut driver = Driver::launch(Launch::default(), home);
    driver.write("ab").press("Ctrl+Q").sees("could not be kept");
    assert!(!driver.workbench.is_leaving);
    assert!(driver.press("Ctrl+Q").workbench.is_leaving);
}

#[test]
fn work_that_a_lesson_replaced_can_be_had_back() {
    let mut driver = Driver::new("");
    driver
        .write("xyz*")
        .press("Ctrl+O")
        .answer("tour")
        .misses("xyz*")
        .press("Ctrl+O")
        .answer("autosaved")
        .sees("x₁y₂z₃*");
}

#[test]
fn copying_sends_the_selection_or_an_export() {
    let mut driver = Driver::new(RUNNING_EXAMPLE);
    driver
        .press("Shift+Left Shift+Left Ctrl+K")
        .press("End Ctrl+K")
        .answer("graph");
    let [Effect::Copy(selection), Effect::Copy(graph)] = driver.workbench.effects.as_slice() else {
        panic!()
    };
    assert!(
        selection == ")*" && graph.contains("─a,b─▶"),
        "{selection} {graph}"
    );
}

#[test]
fn a_theme_is_previewed_and_kept_only_when_chosen() {
    let mut driver = Driver::new("a");
    let before = driver.cells();
    driver.command("theme").write("light");
    assert_eq!(driver.workbench.theme.name(), "light");
    assert_eq!(driver.press("Esc").cells(), before);
    driver.command("theme").send(Input::Paste("light".into()));
    assert_eq!(driver.workbench.theme.name(), "light");
    driver.press("Esc").command("theme").answer("dark");
    assert!(
        fs::read_to_string(driver.path("config/config.toml"))
            .unwrap()
            .contains("theme = \"dark\"")
    );
}

#[test]
fn the_config_file_sets_syntax_characters_and_keys() {
    let home = tempfile::tempdir().unwrap();
    let config = Directories::under(home.path()).config_file();
    Directories::make_room_for(&config).unwrap();
    fs::write(
        config,
        include_str!("../../../tests/fixtures/config/format-1.toml"),
    )
    .unwrap();
    let mut driver = Driver::launch(Launch::default(), home);
    driver
        .sees("regex syntax: + is one or more")
        .sees("(a|b)*abb")
        .sees("[Automaton]")
        .misses("F1");
    driver
        .press("F2")
        .sees("Save the session as")
        .press("Alt+X");
    assert!(driver.workbench.is_leaving && !driver.workbench.has_mouse);
}
