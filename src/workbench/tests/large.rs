//! Large expressions: what is shown without building their automata, and that typing does not wait.

use std::time::Duration;

use super::driver::{Driver, place_of, text_of};
use crate::automaton::Limits;
use crate::session::{BUNDLED, LONG_TEXT, Pane, Scene};
use crate::workbench::keys::Key;
use crate::workbench::terminal::Input;
use crate::workbench::theme::Role;
use crate::workbench::{Launch, Start, commands};

/// Words that differ only in the index of their last letter.
fn long_sum() -> String {
    let words: Vec<String> = (0..LONG_TEXT / 8)
        .map(|index| format!("abc_{index}"))
        .collect();
    words.join(" + ")
}

#[test]
fn graph_table_links_and_trace_need_no_built_automaton() {
    let text = String::from_iter((1..=300).map(|index| format!("(a_{index}+ε)")));
    let launch = Launch {
        start: Start::Expression(text),
        limits: Limits::scaled(0.001),
        ..Launch::default()
    };
    let mut driver = Driver::launch(launch, tempfile::tempdir().unwrap()).sized(120, 40);
    driver
        .sees("301 states · 45,150 transitions")
        .sees("arcs hidden");
    assert!(matches!(
        driver.workbench.model.automaton.output.current(),
        Some(Err(_))
    ));

    driver.press("Left Left Left Left");
    let (x, y) = driver.find("*300");
    assert_eq!(
        driver.cells()[(x + 1, y)].style().fg,
        driver.workbench.theme.style(Role::Linked).fg
    );

    driver.press("Shift+Tab").write("a_7a_290");
    driver
        .sees("accepted")
        .sees("path 0 ─a₇→ 7 ─a₂₉₀→ 290")
        .sees("•290…•");
    driver
        .write("a_299a_5")
        .sees("no state reads a₅ at letter 4; only a₃₀₀ can");
}

#[test]
fn the_table_of_a_quotient_comes_from_rows_on_demand() {
    let text = String::from_iter((1..=300).map(|index| format!("(a_{index}+ε)")));
    let mut driver = Driver::new(&text);
    driver
        .command("antimirov")
        .sees("301 states · 45,150 transitions")
        .sees("a₁→1 a₂→2");
    assert!(driver.workbench.model.automaton.on_demand().is_some());
    driver.press("Shift+Tab").write("a_7").sees("path 0 ─a₇→ 7");
    let partial = driver.workbench.model.automaton.partial_trace.current();
    assert!(matches!(partial, Some(Some(_))));
}

#[test]
fn keys_are_taken_while_a_long_paste_is_read() {
    let mut driver = Driver::new("");
    driver.workbench.jobs.hold(Duration::from_secs(1));
    driver.hurry(vec![Input::Paste(long_sum())]);
    assert!(
        driver.workbench.model.snapshot().is_none(),
        "it was read while typing waited"
    );
    for typed in "+xy".chars() {
        driver.hurry(vec![Input::Key(Key::char(typed))]);
    }
    assert!(
        driver
            .workbench
            .model
            .scene
            .expression
            .to_string()
            .ends_with("+xy")
    );

    driver.press("Shift+Tab").write("xy").sees("accepted");
    let model = &driver.workbench.model;
    assert_eq!(
        model.snapshot().unwrap().source.text(),
        model.scene.expression.to_string()
    );
    driver
        .press("Tab Ctrl+A")
        .write("ab")
        .sees("3 states · 2 transitions");
}

#[test]
fn an_earlier_text_is_dimmed_and_not_acted_on_while_a_long_one_is_read() {
    let mut driver = Driver::new("ab");
    driver.press("Ctrl+R Enter").sees("equal to the reference");
    driver.workbench.jobs.hold(Duration::from_secs(2));
    let cells = driver.hurry(vec![Input::Paste(long_sum())]);
    let screen = text_of(&cells);
    let stale = driver.workbench.theme.style(Role::Stale);
    for text in ["a₁b₂", "equal to the reference", "follow "] {
        let (x, y) = place_of(text, &screen);
        assert_eq!(cells[(x, y)].style().fg, stale.fg, "{text}\n{screen}");
    }
    for name in
        "edit-table to-expression rewrite trace-ambiguity go-to-error fix exercise".split(' ')
    {
        driver.workbench.message = None;
        (commands::named(name).run)(&mut driver.workbench);
        let screen = text_of(&driver.hurry(Vec::new()));
        assert!(screen.contains("still being read"), "{name}\n{screen}");
    }
}

#[test]
fn a_long_automaton_is_read_in_the_background_and_can_be_edited() {
    let arcs =
        String::from_iter((0..LONG_TEXT / 10).map(|state| format!("s{state} a s{}\n", state + 1)));
    let mut driver = Driver::new("");
    driver
        .send(Input::Paste(format!("start s0\nfinal s1\n{arcs}")))
        .press("F3");
    driver.sees("3,277 states · 3,276 transitions");
    driver
        .press("Enter")
        .write("s0 b s1")
        .sees("3,277 states · 3,277 transitions");
}

#[test]
fn a_large_file_is_opened_in_the_background() {
    let mut driver = Driver::new("a");
    let path = driver.path("sum.txt");
    std::fs::write(&path, long_sum()).unwrap();
    driver
        .press("Ctrl+O")
        .answer(path.display())
        .sees("width 12,288");
}

#[test]
fn a_long_word_is_read_in_the_background() {
    let mut driver = Driver::new("(ab)*");
    driver.press("Shift+Tab");
    driver.hurry(vec![Input::Paste("ab".repeat(LONG_TEXT))]);
    driver.sees("step 65,536 of 65,536 · accepted");
    driver.press("Left").sees("step 65,535 of");
    driver.write("c").sees("rejected");
}

#[test]
fn the_step_of_a_long_word_is_kept_while_it_is_read() {
    let mut driver = Driver::new("(ab)*");
    let scene = Scene {
        word: Some("ab".repeat(LONG_TEXT).into()),
        trace: Some(5),
        pane: Pane::Word,
        ..driver.workbench.model.scene.clone()
    };
    driver.workbench.model.show(&scene);
    driver.workbench.model.step_by(-1);
    driver.sees("step 5 of").press("Left").sees("step 4 of");
}

/// A workbench that was started on a named pipe, which is read only once the test writes to it.
#[cfg(unix)]
fn opening_a_pipe() -> (Driver, std::path::PathBuf) {
    let home = tempfile::tempdir().unwrap();
    let pipe = home.path().join("pipe");
    let made = std::process::Command::new("mkfifo").arg(&pipe).status();
    assert!(made.unwrap().success());
    let launch = Launch {
        start: Start::Open(pipe.clone()),
        ..Launch::default()
    };
    (Driver::launch_within(Duration::ZERO, launch, home), pipe)
}

#[cfg(unix)]
#[test]
fn keys_are_taken_while_the_first_file_is_read() {
    let (mut driver, pipe) = opening_a_pipe();
    let screen = text_of(&driver.hurry(vec![Input::Key(Key::char('x'))]));
    assert!(
        screen.contains("Opening") && screen.contains("│ x "),
        "{screen}"
    );
    std::fs::write(pipe, "(a+b)*abb").unwrap();
    driver.sees("(a+b)*abb").press("Ctrl+Z");
    assert_eq!(driver.workbench.model.scene.expression, "x");
}

#[cfg(unix)]
#[test]
fn choosing_a_lesson_stops_the_opening_of_a_file() {
    let (mut driver, _pipe) = opening_a_pipe();
    driver.workbench.replay_bundled(&BUNDLED[0]);
    assert_eq!(driver.workbench.jobs.running_task(), None);
}

#[cfg(unix)]
#[test]
fn a_first_file_that_fails_late_ends_the_workbench_unless_there_is_work() {
    for has_work in [false, true] {
        let (mut driver, pipe) = opening_a_pipe();
        if has_work {
            driver.hurry(vec![Input::Key(Key::char('x'))]);
        }
        std::fs::write(pipe, "format = 1\n[[step]]\nform = 3\n").unwrap();
        let screen = driver.screen();
        assert_eq!(screen.contains("pipe, line 3"), has_work, "{screen}");
        assert_eq!(driver.workbench.is_leaving, !has_work);
        assert_eq!(driver.workbench.failure.is_some(), !has_work);
    }
}
