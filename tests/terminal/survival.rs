//! Work outlives signals, a terminal that vanishes, and other workbenches.

use std::io::{Read, Write};
use std::time::Duration;

use portable_pty::native_pty_system;

use crate::pty::{Pty, QUIT, command, emulator, eventually, size};

#[test]
fn nothing_is_lost_to_a_signal() {
    for signal in ["TERM", "HUP", "INT"] {
        let home = tempfile::tempdir().unwrap();
        let mut pty = Pty::start(home.path(), &["--word", "xy"]);
        pty.send("x(y+z").sees("x(y+z").signal(signal).exit_status();
        pty.assert_restored();
        Pty::start(home.path(), &["--resume"])
            .sees("x(y+z")
            .send(")")
            .sees("accepted");
    }
}

#[test]
fn a_kill_loses_at_most_the_last_second() {
    let home = tempfile::tempdir().unwrap();
    let mut pty = Pty::start(home.path(), &[]);
    pty.send("kept*").sees("kept*").rests();
    std::thread::sleep(Duration::from_secs(1));
    pty.rests().signal("KILL").exit_status();
    Pty::start(home.path(), &["--resume"]).sees("kept*");
}

#[test]
fn nothing_is_lost_when_the_terminal_vanishes() {
    let home = tempfile::tempdir().unwrap();
    let pair = native_pty_system().openpty(size(80, 24)).unwrap();
    let mut child = pair.slave.spawn_command(command(home.path(), &[])).unwrap();
    let (mut reader, mut keyboard) = (
        pair.master.try_clone_reader().unwrap(),
        pair.master.take_writer().unwrap(),
    );
    let (mut emulator, mut chunk) = (emulator(size(80, 24)), [0; 8192]);
    for (awaited, keys) in [("Expression", "mid(edit"), ("mid(edit", "")] {
        while !emulator.screen().contents().contains(awaited) {
            let count = reader.read(&mut chunk).unwrap();
            emulator.process(&chunk[..count]);
        }
        keyboard.write_all(keys.as_bytes()).unwrap();
    }
    drop((reader, pair, keyboard));
    eventually(
        || "it outlives its terminal".into(),
        || child.try_wait().unwrap().is_some(),
    );
    Pty::start(home.path(), &["--resume"]).sees("mid(edit");
}

#[test]
fn two_workbenches_keep_their_own_work() {
    let home = tempfile::tempdir().unwrap();
    let mut both = ["one*", "two*"].map(|text| {
        let mut pty = Pty::start(home.path(), &[]);
        pty.send(text).sees(text).rests();
        pty
    });
    both.iter_mut()
        .for_each(|pty| _ = pty.signal("TERM").exit_status());
    let mut resumed = [(); 2].map(|()| Pty::start(home.path(), &["--resume"]));
    let screens = String::from_iter(
        resumed
            .iter_mut()
            .map(|pty| pty.sees("*").rests().screen().contents()),
    );
    assert!(
        screens.contains("one*") && screens.contains("two*"),
        "{screens}"
    );
}

#[test]
fn a_home_that_cannot_be_written_is_told_and_the_work_stays() {
    let folder = tempfile::NamedTempFile::new().unwrap();
    let mut command = command(&std::env::temp_dir(), &[]);
    command.env("HOME", folder.path());
    let mut pty = Pty::run(command, size(80, 24));
    pty.sees("Expression")
        .send("abc")
        .sees("not being kept")
        .sees("a₁b₂c₃")
        .send(QUIT)
        .sees("could not be kept");
    assert_eq!(pty.send(QUIT).exit_status(), 0);
}

#[test]
fn an_expression_from_the_command_line_is_kept_and_the_untouched_example_is_not() {
    let home = tempfile::tempdir().unwrap();
    for arguments in [&["given*"][..], &[]] {
        Pty::start(home.path(), arguments).send(QUIT).exit_status();
    }
    Pty::start(home.path(), &["--resume"]).sees("given*");
}
