//! A lesson is prepared, mended, replayed and handed out, and its exercise is solved.

use std::process::Command;

use crate::pty::{Pty, QUIT, RIGHT};

const HOME: &str = "\x1b[H";
const END: &str = "\x1b[F";
const INSERT: &str = "\x1b[2~";
const F2: &str = "\x1bOQ";
const F8: &str = "\x1b[19~";
const NOTE: &str = "\x0e";
const TIMELINE: &str = "\x14";

/// Opens a dialog with `key`, and answers it.
fn answer(pty: &mut Pty, key: &str, title: &str, text: &str) {
    pty.send(key).sees(title).send(text).send("\r");
}

fn run(pty: &mut Pty, command: &str) {
    answer(pty, "\x10", "Commands", command);
}

#[test]
fn from_preparing_a_lesson_to_solving_its_exercise() {
    let home = tempfile::tempdir().unwrap();
    let mut pty = Pty::start(home.path(), &[]);
    pty.send("ab").sees("a₁b₂");
    answer(&mut pty, NOTE, "Note on step", "A product.");
    pty.sees("A product.")
        .send(F2)
        .sees("[Inspector]")
        .send("\x1b1");
    pty.sees("[Automaton]").send("+c").sees("a₁b₂+c₃");
    answer(&mut pty, NOTE, "Note on step", "A sum.");
    run(&mut pty, "keep-noted");
    pty.sees("2 of 2");

    pty.send(HOME)
        .sees("1 of 2")
        .send("E")
        .sees("Edit the lesson")
        .send("\r");
    pty.sees("Editing step 1 of 2")
        .send("d")
        .sees("a₁b₂d₃")
        .send(TIMELINE);
    pty.sees("paused").send(END).sees("2 of 2").sees("a₁b₂+c₃");

    pty.send(INSERT)
        .sees("Editing step 3 of 3")
        .send("\x01x*y")
        .sees("x₁*y₂");
    run(&mut pty, "exercise");
    answer(&mut pty, "", "The student is to write", "expression");
    answer(&mut pty, "", "The task", "Some x's, then y.");
    pty.sees("now an exercise");
    answer(&mut pty, "\x13", "Save the session as", "week1.toml");
    pty.sees("Saved").send(QUIT).exit_status();

    let mut pty = Pty::start(home.path(), &["replay", "week1.toml"]);
    pty.sees("1 of 3").sees("A product.").sees("a₁b₂d₃");
    pty.send(RIGHT).sees("A sum.").sees("a₁b₂+c₃");
    pty.send(RIGHT)
        .sees("Exercise 1 of 1: an expression")
        .sees("0 of 1 solved");
    assert!(!pty.screen().contents().contains("x*y"));
    pty.send("xx*y")
        .sees("xx*y")
        .sees("✗ it wrongly rejects y ");
    pty.send(F8).sees("step 1 of 1 · rejected");
    pty.send("\t").sees("▸ Expression");
    pty.send("+y")
        .sees("✓ right")
        .sees("1 of 1 solved")
        .send(QUIT)
        .exit_status();
    Pty::start(home.path(), &["--resume"])
        .sees("xx*y+y")
        .sees("1 of 1 solved");

    let handout = Command::new(env!("CARGO_BIN_EXE_nfalab"))
        .args(["replay", "week1.toml", "--format", "markdown"])
        .current_dir(home.path())
        .output();
    let handout = String::from_utf8(handout.unwrap().stdout).unwrap();
    assert!(
        handout.contains("## Step 2\n\nA sum.\n\n```text\nab+c\n```"),
        "{handout}"
    );
    assert!(
        handout.ends_with("write an expression\n\nSome x's, then y.\n"),
        "{handout}"
    );
}
