//! What goes over the link, and what odd terminals send.

use std::time::Duration;

use crate::pty::{Pty, QUIT, command, emulator, size};

fn start_with(variables: &[(&str, &str)], arguments: &[&str]) -> (Pty, tempfile::TempDir) {
    let home = tempfile::tempdir().unwrap();
    let mut command = command(home.path(), arguments);
    variables
        .iter()
        .for_each(|(name, value)| command.env(name, value));
    let mut pty = Pty::run(command, size(80, 24));
    pty.sees("Expression");
    (pty, home)
}

/// The numbers in every escape sequence that sets a style.
fn style_codes(pty: &Pty) -> Vec<u8> {
    let text = String::from_utf8_lossy(&pty.bytes()).into_owned();
    let styles = text
        .split("\x1b[")
        .filter_map(|rest| Some(rest.split_once('m')?.0));
    let styles = styles.filter(|style| style.chars().all(|c| c.is_ascii_digit() || c == ';'));
    styles
        .flat_map(|style| style.split(';'))
        .filter_map(|code| code.parse().ok())
        .collect()
}

#[test]
fn idle_it_writes_nothing_and_does_not_run() {
    let (mut pty, _home) = start_with(&[], &["(a+b)*", "--word", "ab"]);
    pty.send("b").sees("width 3").rests();
    std::thread::sleep(Duration::from_secs(1));
    let before = (pty.rests().activity(), pty.bytes().len());
    std::thread::sleep(Duration::from_secs(2));
    assert_eq!((pty.activity(), pty.bytes().len()), before);
}

#[test]
fn a_key_sends_what_changed_and_a_burst_is_drawn_once() {
    let (mut pty, _home) = start_with(&[], &["(a+b)*abb"]);
    let whole = pty.rests().bytes().len();
    let moved = pty.send("\x1b[D").rests().bytes().len();
    assert!(
        moved > whole && moved - whole < whole / 10,
        "{whole}, then {moved}"
    );
    let burst = pty
        .send(&"ab".repeat(200))
        .sees("width 405")
        .rests()
        .bytes()
        .split_off(moved);
    assert!(
        burst.len() < 8 * whole,
        "{} for a burst, and {whole} for a screen",
        burst.len()
    );
}

#[test]
fn the_median_key_sends_under_a_thousand_bytes() {
    for (columns, rows) in [(80, 24), (160, 50)] {
        let home = tempfile::tempdir().unwrap();
        let mut pty = Pty::run(command(home.path(), &[]), size(columns, rows));
        let mut sent = pty.sees("Expression").rests().bytes().len();
        let mut costs = Vec::from_iter("(a+b)(a*+ba*+b*)*".chars().map(|key| {
            let before = sent;
            sent = pty.send(&key.to_string()).rests().bytes().len();
            sent - before
        }));
        costs.sort_unstable();
        assert!((1..1000).contains(&costs[costs.len() / 2]), "{costs:?}");
    }
}

#[test]
fn colours_keep_to_what_the_terminal_has() {
    let codes = |variables| {
        style_codes(
            start_with(variables, &["ab", "--word", "a"])
                .0
                .sees("rejected"),
        )
    };
    let is_colour = |code: &u8| *code >= 30;
    let plain = codes(&[("NO_COLOR", "1")]);
    assert!(
        !plain.iter().any(is_colour) && plain.contains(&7),
        "{plain:?}"
    );
    let sixteen = codes(&[("TERM", "xterm")]);
    assert!(
        sixteen.iter().any(is_colour) && !sixteen.contains(&38) && !sixteen.contains(&48),
        "{sixteen:?}"
    );
    let indexed = codes(&[]);
    assert!(
        indexed.windows(2).any(|pair| pair == [38, 5])
            && !indexed.windows(2).any(|pair| pair == [38, 2])
    );
    assert!(
        codes(&[("COLORTERM", "truecolor")])
            .windows(2)
            .any(|pair| pair == [38, 2])
    );
}

#[test]
fn every_view_is_ascii_when_asked_or_in_another_locale() {
    for (locale, flag) in [
        ("C", "--complete"),
        ("de_DE.ISO-8859-1", "--complete"),
        ("C.UTF-8", "--ascii"),
    ] {
        let (mut pty, _home) = start_with(
            &[("LC_ALL", locale)],
            &["(é+ε)*a_1", "--word", "éa_1", flag],
        );
        for view in [
            "Inspector",
            "Tree",
            "Steps",
            "Compare",
            "Language",
            "Experiment",
            "Automaton",
        ] {
            pty.send("\x1bOQ").sees(&format!("[{view}]"));
        }
        assert!(pty.send("\x1bOP").sees("Help").bytes().is_ascii());
    }
}

#[test]
fn it_follows_the_size_of_the_window() {
    let (mut pty, _home) = start_with(&[], &["ab"]);
    pty.resize(size(160, 50))
        .sees("State 2")
        .resize(size(2, 2))
        .rests()
        .resize(size(40, 10))
        .sees("a₁b₂");
    assert!(!pty.rests().screen().contents().contains("Graph"));
    pty.send("\t\t").sees("Graph");
}

#[test]
fn copying_goes_by_osc_52() {
    let (mut pty, _home) = start_with(&[], &["abc"]);
    let sent = pty.send("\x01\x0b").sees("clipboard").bytes();
    assert!(String::from_utf8_lossy(&sent).contains("\x1b]52;c;YWJj"));
}

#[test]
fn keys_are_understood_however_they_come() {
    let (mut pty, _home) = start_with(&[], &["abc"]);
    pty.send("\x08")
        .sees("width 2")
        .send("\x1b")
        .rests()
        .send("i\x1b[200~+x\ty\x1b[201~")
        .sees("width 4");
    pty.send(&"a".repeat(5000))
        .sees("width 5,004")
        .send("\x1b\t")
        .sees("▸ Word");
}

#[test]
fn a_terminal_without_an_alternate_screen_is_left_clear() {
    let (mut pty, _home) = start_with(&[("TERM", "screen")], &[]);
    pty.send(QUIT).exit_status();
    let written = String::from_utf8(pty.bytes()).unwrap();
    let heeded = written
        .replace("\x1b[?1049h", "")
        .replace("\x1b[?1049l", "");
    let mut terminal = emulator(size(80, 24));
    terminal.process(heeded.as_bytes());
    assert_eq!(terminal.screen().contents().trim(), "");
    assert_eq!(terminal.screen().cursor_position(), (0, 0));
}
