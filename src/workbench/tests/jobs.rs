//! Which work is started, and what is shown of work that could not be done.

use std::time::Duration;

use super::driver::{Driver, text_of};
use crate::automaton::Limits;
use crate::construct::Construction;
use crate::workbench::keys::Key;
use crate::workbench::model::Candidate;
use crate::workbench::terminal::Input;
use crate::workbench::{Launch, Start};

#[test]
fn the_selected_construction_is_not_built_again_to_be_counted() {
    let mut driver = Driver::new("a");
    driver.command("dfa");
    // While the workers are held, all that was asked of them is still running.
    driver.workbench.jobs.hold(Duration::from_secs(1));
    driver
        .workbench
        .handle(vec![Input::Key(Key::char('b'))], driver.workbench.now);
    let is_being_counted = |name| {
        let candidate = Candidate::Expression(Construction::named(name));
        driver
            .workbench
            .model
            .sizes
            .query(candidate)
            .unwrap()
            .is_running()
    };
    assert!(is_being_counted("minimal"));
    assert!(!is_being_counted("dfa"));
    driver.sees("▸dfa             3    2");
}

#[test]
fn a_law_that_was_not_checked_has_a_question_mark() {
    let launch = Launch {
        start: Start::Expression("(a+b)*a(a+b)^39".into()),
        limits: Limits::scaled(0.002),
        ..Launch::default()
    };
    let mut driver = Driver::launch(launch, tempfile::tempdir().unwrap()).sized(160, 70);
    driver
        .command("view-compare")
        .sees("? every construction accepts")
        .sees("✓ size ≤");
}

#[test]
fn long_work_says_what_it_does_and_how_far_it_is() {
    let launch = Launch {
        start: Start::Expression("a".into()),
        limits: Limits::scaled(100.0),
        ..Launch::default()
    };
    let mut driver = Driver::launch(launch, tempfile::tempdir().unwrap());
    driver.command("minimal").press("Ctrl+A");
    driver.hurry(vec![Input::Paste("(a+b)*a(a+b)^40".into())]);
    loop {
        std::thread::sleep(Duration::from_millis(20));
        let screen = text_of(&driver.hurry(Vec::new()));
        if screen.contains("minimal: determinizing, ")
            && screen.contains("states so far, of at most")
        {
            return;
        }
        assert!(driver.workbench.model.progress().is_some(), "{screen}");
    }
}
