//! No size of screen and no run of keys, pastes and clicks makes the workbench panic.

use std::time::Duration;

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::driver::{Driver, JFLAP, RUNNING_EXAMPLE, text_of};
use crate::automaton::Limits;
use crate::seeded::config;
use crate::session::{Session, View};
use crate::workbench::frame::footer;
use crate::workbench::keys::Key;
use crate::workbench::terminal::Input;
use crate::workbench::{Launch, commands};

const PASTES: [&str; 16] = [
    "(a+b)^150",
    "(ab?)^120",
    "state a b\n-> p p,q p\n* q - q",
    "S -> aS | b",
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
        .press("w")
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
            let screen = text_of(&driver.hurry(Vec::new()));
            assert!(
                !screen.trim().is_empty(),
                "nothing is drawn at {size:?} after {keys}"
            );
        }
    }
}

#[derive(Clone, Debug)]
enum Event {
    Key(Key),
    Paste(&'static str),
    /// The cell is taken modulo the screen's size.
    Mouse(MouseEventKind, u16, u16),
    Command(&'static str),
    Open(&'static str),
    Resize((u16, u16)),
    Pause,
}

fn event() -> impl Strategy<Value = Event> {
    // These would write to the current folder, or end the run.
    let harmful = [
        "save",
        "save-as",
        "export",
        "handout",
        "handout-svg",
        "edit-lesson",
        "palette",
        "quit",
    ];
    let harmless = || commands::all().filter(|command| !harmful.contains(&command.name));
    let names: Vec<&str> = harmless().map(|command| command.name).collect();
    let bound: Vec<Key> = harmless()
        .flat_map(|command| command.keys)
        .copied()
        .collect();
    let typed = [
        "a",
        "b",
        "*",
        "+",
        "(",
        ")",
        "?",
        "2",
        "Backspace",
        "Enter",
        "Ctrl+U",
    ];
    prop_oneof![
        20 => select(bound).prop_map(Event::Key),
        12 => select(typed.to_vec()).prop_map(|key| Event::Key(key.parse().unwrap())),
        4 => select(&PASTES).prop_map(Event::Paste),
        4 => (select(&MICE), 0..140u16, 0..40u16).prop_map(|(kind, x, y)| Event::Mouse(kind, x, y)),
        4 => select(names).prop_map(Event::Command),
        1 => Just(Event::Open(JFLAP)),
        2 => select(&[(80, 24), (80, 24), (140, 40), (30, 9), (9, 4)]).prop_map(Event::Resize),
        6 => Just(Event::Pause),
    ]
}

/// What is input goes into the `batch`, and the rest is done at once.
fn perform(event: Event, driver: &mut Driver, batch: &mut Vec<Input>) {
    let workbench = &mut driver.workbench;
    match event {
        Event::Key(key) => batch.push(Input::Key(key)),
        Event::Paste(text) => batch.push(Input::Paste(text.into())),
        Event::Mouse(kind, x, y) => {
            let screen = workbench.layout.screen;
            let column = x % screen.width;
            let row = y % screen.height;
            // The footer has a button for saving, and a key before the click may move it there.
            let may_save = !batch.is_empty()
                || matches!(
                    footer::command_at(workbench, (column, row).into()),
                    Some("save" | "edit-lesson")
                );
            if row + 1 < screen.height || !may_save {
                batch.push(Input::Mouse(MouseEvent {
                    kind,
                    column,
                    row,
                    modifiers: KeyModifiers::NONE,
                }));
            }
        }
        Event::Command(_) | Event::Open(_) if workbench.dialog.is_some() => {}
        Event::Command(name) => (commands::named(name).run)(workbench),
        Event::Open(path) => {
            workbench.open(path.as_ref());
            workbench.finish_task(Duration::MAX);
            assert!(workbench.model.types_automaton(), "{path} did not open");
        }
        Event::Resize(size) => driver.size = size,
        Event::Pause => _ = workbench.settle(Duration::from_millis(20)),
    }
}

fn check_run(bursts: Vec<Vec<Event>>) {
    let launch = Launch {
        limits: Limits::scaled(0.001),
        ..Launch::default()
    };
    let mut driver = Driver::launch(launch, tempfile::tempdir().unwrap());
    for burst in bursts {
        let mut batch = Vec::new();
        for event in burst {
            perform(event, &mut driver, &mut batch);
        }
        let cells = driver.hurry(batch);
        let is_unsafe = |c: char| c.is_control() || c == '\u{202e}';
        assert!(
            !cells
                .content
                .iter()
                .any(|cell| cell.symbol().contains(is_unsafe)),
            "{}",
            text_of(&cells)
        );
        let model = &driver.workbench.model;
        assert_eq!(*model.editor.text(), model.scene.expression);
        if !model.types_automaton() {
            assert_eq!(
                model.inputs.engine().source().text(),
                model.scene.expression.to_string()
            );
        }
    }
    let session = driver.workbench.session.recorder.session();
    let read = Session::parse("fuzzed", &session.to_text()).unwrap();
    let last = session.steps().len() - 1;
    assert_eq!(read.scene_at(last), session.scene_at(last));
}

/// `NFALAB_FUZZ=1000` tries that many runs.
fn runs() -> u32 {
    std::env::var("NFALAB_FUZZ").map_or(8, |runs| runs.parse().unwrap())
}

proptest! {
    #![proptest_config(config(runs()))]
    #[test]
    fn any_input_leaves_a_safe_screen_and_a_session_that_opens(
        bursts in vec(vec(event(), 1..4), 1..400),
    ) {
        check_run(bursts);
    }
}
