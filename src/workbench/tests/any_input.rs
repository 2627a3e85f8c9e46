//! No size of screen and no run of keys, pastes and clicks makes the workbench panic.

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use super::driver::{Driver, RUNNING_EXAMPLE, text_of};
use crate::automaton::Limits;
use crate::session::View;
use crate::workbench::keys::Key;
use crate::workbench::terminal::Input;
use crate::workbench::{Launch, commands};

const PASTES: [&str; 12] = [
    "(a+b)*abb",
    "a^40",
    "漢字*",
    "\x1b[2J\u{202e}\0",
    "e\u{301}",
    "∅",
    "[a-z]+\\d",
    "a\n+\nb",
    "Σ",
    "a_12",
    "3",
    "(a+ε)^9",
];
const MICE: [MouseEventKind; 6] = [
    MouseEventKind::Down(MouseButton::Left),
    MouseEventKind::Down(MouseButton::Left),
    MouseEventKind::Drag(MouseButton::Left),
    MouseEventKind::ScrollDown,
    MouseEventKind::ScrollUp,
    MouseEventKind::ScrollRight,
];

#[test]
fn every_view_and_dialog_is_drawn_at_any_size() {
    let mut driver = Driver::new(RUNNING_EXAMPLE);
    driver
        .command("experiment")
        .answer("optionals")
        .answer(4)
        .command("view-automaton")
        .press("Shift+Tab")
        .write("aba")
        .press("Ctrl+N")
        .answer("A note.");
    let small = (1..=7).flat_map(|columns| (1..=6).map(move |rows| (columns, rows)));
    let sizes = Vec::from_iter(small.chain([
        (1, 60),
        (200, 1),
        (200, 3),
        (12, 8),
        (20, 12),
        (79, 23),
        (80, 24),
        (130, 25),
    ]));
    let views = View::ALL
        .iter()
        .flat_map(|_| ["F2", "Tab", "Tab", "Tab", "Tab"]);
    for keys in views.chain(["Ctrl+T", "F1", "Esc Ctrl+P", "Esc Ctrl+S", "Esc Esc F3"]) {
        driver.press(keys);
        for &size in &sizes {
            driver.size = size;
            assert_eq!(
                text_of(&driver.hurry(Vec::new())).lines().count(),
                usize::from(size.1)
            );
        }
    }
}

/// `NFALAB_FUZZ=1000` tries that many seeds.
#[test]
fn any_input_leaves_a_safe_screen_and_a_session_that_opens() {
    // These would write to the current folder.
    let is_harmless =
        |name: &str| !["save", "save-as", "export", "palette", "quit"].contains(&name);
    for seed in 0..std::env::var("NFALAB_FUZZ").map_or(6, |seeds| seeds.parse().unwrap()) {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let launch = Launch {
            limits: Limits::scaled(0.001),
            ..Launch::default()
        };
        let mut driver = Driver::launch(launch, tempfile::tempdir().unwrap());
        let names = Vec::from_iter(
            commands::all()
                .map(|command| command.name)
                .filter(|name| is_harmless(name)),
        );
        let keys = Vec::from_iter(
            names
                .iter()
                .flat_map(|name| driver.workbench.keymap.keys(name)),
        );
        for _ in 0..250 {
            let mut input = || match random.random_range(0..10) {
                0 => Input::Paste(PASTES.choose(&mut random).unwrap().to_string()),
                1 | 2 => Input::Key(Key::char(
                    *['a', 'b', '*', '+', '(', ')', '?', '2']
                        .choose(&mut random)
                        .unwrap(),
                )),
                3 => Input::Key(
                    ["Backspace", "Enter", "Ctrl+U"]
                        .choose(&mut random)
                        .unwrap()
                        .parse()
                        .unwrap(),
                ),
                4 => {
                    let (column, row) = (
                        random.random_range(0..driver.size.0),
                        random.random_range(0..driver.size.1),
                    );
                    // The footer has a button for saving.
                    let row = if driver
                        .workbench
                        .frame
                        .button_at((column, row).into())
                        .is_some()
                    {
                        0
                    } else {
                        row
                    };
                    Input::Mouse(MouseEvent {
                        kind: *MICE.choose(&mut random).unwrap(),
                        column,
                        row,
                        modifiers: KeyModifiers::NONE,
                    })
                }
                _ => Input::Key(*keys.choose(&mut random).unwrap()),
            };
            let batch = vec![input(), input()];
            match random.random_range(0..12) {
                0 => {
                    driver.size = *[(80, 24), (80, 24), (140, 40), (30, 9), (9, 4)]
                        .choose(&mut random)
                        .unwrap()
                }
                1 | 2 if driver.workbench.dialog.is_none() => {
                    (commands::named(names.choose(&mut random).unwrap()).run)(&mut driver.workbench)
                }
                3..6 => {
                    _ = driver
                        .workbench
                        .settle(std::time::Duration::from_millis(20))
                }
                _ => {}
            }
            let screen = text_of(&driver.hurry(batch));
            assert!(
                !screen.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'),
                "seed {seed}:\n{screen}"
            );
            let model = &driver.workbench.model;
            assert!(
                model.editor.text() == model.scene.expression
                    && model.engine.source().text() == model.scene.expression,
                "seed {seed}"
            );
        }
        let session = driver.workbench.work.recorder.session();
        let (read, last) = (
            crate::session::Session::parse("fuzzed", &session.to_text()).unwrap(),
            session.steps().len() - 1,
        );
        assert_eq!(read.scene_at(last), session.scene_at(last), "seed {seed}");
    }
}
