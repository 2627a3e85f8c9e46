//! Recording, replaying and taking over.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::driver::Driver;
use crate::seeded::config;
use crate::session::BUNDLED;
use crate::workbench::Start;
use crate::workbench::app::Workbench;
use crate::workbench::layout::Slot;

#[rustfmt::skip]
const KEYS: [&str; 30] = [
    "a", "b", "a", "b", "*", "+", "( a + b )", "Backspace", "Left", "Right", "Up", "Down", "Down", "Home", "End", "Tab", "Tab", "Shift+Tab",
    "F2", "F2 F2 F2", "F3", "F4", "F6", "F7", "F9", "Esc", "Ctrl+Z", "Ctrl+R a * Enter", "F8", "Ctrl+A a b",
];

/// The screen at a size where nothing scrolls, without what tells of the way there: what was recomputed,
/// and the last good automaton behind an error.
fn seen(driver: &mut Driver) -> String {
    let replaying = std::mem::take(&mut driver.workbench.player.is_replaying);
    driver.workbench.message = None;
    driver.workbench.model.reuse.forget_edit(false);
    let screen = driver.screen();
    driver.workbench.player.is_replaying = replaying;
    let is_whole = driver.workbench.model.error().is_none();
    let has_editor = driver
        .workbench
        .layout
        .inside_of(Slot::Expression)
        .is_some();
    let of_editor = if has_editor { 2 } else { 0 };
    let rows = screen
        .lines()
        .skip(1)
        .take(if is_whole { usize::MAX } else { of_editor });
    Vec::from_iter(rows).join("\n")
}

/// Each move is some keys, the seconds waited after them, and when the replay visits its step.
fn explore_and_replay(moves: &[(&str, f64, u8)]) {
    let mut driver = Driver::new("ab").sized(150, 70);
    let mut visits = Vec::new();
    for &(keys, seconds, rank) in moves {
        driver.press(keys);
        if driver.workbench.dialog.is_some() {
            driver.press("Esc");
        }
        driver.wait(seconds);
        // A step goes on changing until the next one begins.
        let step = driver.workbench.session.recorder.current();
        visits.retain(|&(_, earlier, _, _)| earlier < step);
        visits.push((
            rank,
            step,
            driver.workbench.model.scene.clone(),
            seen(&mut driver),
        ));
    }
    let path = driver.path("explored.toml");
    driver.press("Ctrl+S").answer(path.display());
    let mut replay = Driver::starting(Start::Replay(path)).sized(150, 70);
    visits.sort_by_key(|&(rank, ..)| rank);
    for (_, step, scene, screen) in visits {
        replay.workbench.seek(step);
        assert_eq!(replay.workbench.model.scene, scene);
        let again = seen(&mut replay);
        assert!(again == screen, "step {step}:\n{screen}\n{again}");
    }
}

proptest! {
    #![proptest_config(config(6))]
    #[test]
    fn a_replay_shows_what_was_seen(
        moves in vec((select(&KEYS), select(&[0.1, 3.0]), any::<u8>()), 1..40),
    ) {
        explore_and_replay(&moves);
    }
}

#[test]
fn every_lesson_fits_the_smallest_whole_screen() {
    for lesson in BUNDLED {
        let mut driver = Driver::starting(Start::Replay(lesson.name.into()));
        driver.workbench.seek(0);
        for step in lesson.session().steps() {
            let ending = step.note().unwrap().split_whitespace().last().unwrap();
            driver.sees(ending).misses("working…");
            assert!(step.exercise().is_some() || driver.workbench.model.error().is_none());
            if !["tour", "first-course"].contains(&lesson.name) {
                assert_graphs_are_whole(&mut driver);
            }
            assert!(driver.press("Right").workbench.player.is_replaying);
        }
    }
}

fn assert_graphs_are_whole(driver: &mut Driver) {
    let screen = driver.screen();
    let Workbench { model, layout, .. } = &driver.workbench;
    let graphs = [
        (
            Slot::Graph,
            1,
            model.automaton.picture().map(|(picture, _)| picture),
        ),
        (
            Slot::StepGraph,
            1,
            model.steps_page().map(|page| &page.picture),
        ),
        (
            Slot::Pair,
            2,
            model.automaton.picture().map(|(picture, _)| picture),
        ),
        (
            Slot::Pair,
            2,
            model.compared.picture().map(|(picture, _)| picture),
        ),
    ];
    for (slot, shares, picture) in graphs {
        if let (Some(area), Some(picture)) = (layout.inside_of(slot), picture) {
            let fits = picture.diagram.width() <= usize::from(area.width / shares)
                && picture.diagram.height() <= usize::from(area.height);
            assert!(fits && picture.excerpt.is_whole(), "{screen}");
        }
    }
}

#[test]
fn a_replay_plays_pauses_seeks_and_changes_speed() {
    let mut driver = Driver::new("a");
    for letter in ["b", "c", "d"] {
        driver.write(letter).wait(3.0);
    }
    driver
        .press("Ctrl+N")
        .answer("Now there are four.")
        .press("Ctrl+T")
        .sees("4 of 4")
        .sees("Now there are four.");
    driver
        .press("Space")
        .sees("1 of 4 · playing")
        .wait(1.2)
        .sees("2 of 4")
        .press("Space")
        .wait(9.0)
        .sees("2 of 4 · paused");
    driver
        .press("+ + Space")
        .wait(0.3)
        .press("Space")
        .sees("3 of 4 · paused at 4×");
    driver
        .press("/")
        .write("four")
        .sees("a₁b₂c₃d₄")
        .press("Esc")
        .sees("3 of 4")
        .press("Home")
        .sees("1 of 4");
}

#[test]
fn taking_over_loses_no_step_and_the_timeline_leads_back() {
    let mut driver = Driver::starting(Start::Replay("tour".into()));
    let steps = driver.workbench.session.recorder.session().steps().len();
    driver
        .press("Right Right")
        .write("c")
        .sees("Exploring from step 3")
        .write("cc")
        .sees("ccc");
    assert!(driver.workbench.session.recorder.session().steps().len() > steps);
    driver
        .press("Ctrl+T")
        .sees("3 of ")
        .misses("ccc")
        .command("cut")
        .answer("yes")
        .sees("3 of 3");
}
