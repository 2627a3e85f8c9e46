//! What a new user does first.

use crate::pty::{BACK_TAB, DOWN, LEFT, Pty, QUIT, RIGHT, UP};

#[test]
fn type_an_expression_pick_follow_and_step_a_word() {
    let home = tempfile::tempdir().unwrap();
    let mut pty = Pty::start(home.path(), &["-c", "position"]);
    pty.sees("an example")
        .send("(a+b)")
        .sees("position        3    2");
    pty.send("(a*+")
        .sees("follow          2    2")
        .send("ba*+b*)*")
        .sees("thompson       26   36");
    pty.send("\t")
        .send(DOWN)
        .send(DOWN)
        .send(UP)
        .sees("▸follow          3    9");
    pty.sees("3 states · 9 transitions")
        .sees("{1,2,3,6}")
        .sees("─a,b─▶");
    pty.send(BACK_TAB)
        .send(BACK_TAB)
        .send("aba")
        .sees("step 3 of 3 · accepted");
    pty.send(LEFT)
        .send(LEFT)
        .sees("{0} ─a→ {1}")
        .send(RIGHT)
        .sees("{1} ─b→ {1,2}")
        .sees("•2•");
    assert_eq!(pty.send(QUIT).exit_status(), 0);
    pty.sees("nfalab --resume").assert_restored();
}

#[test]
fn save_and_replay() {
    let home = tempfile::tempdir().unwrap();
    let mut pty = Pty::start(home.path(), &["ab", "--word", "abb"]);
    pty.sees("rejected")
        .send("*")
        .sees("accepted")
        .send("\x13")
        .sees("Save the session as");
    pty.send("class.toml\r")
        .sees("Saved class.toml")
        .send("\x03")
        .exit_status();
    let mut pty = Pty::start(home.path(), &["replay", "class.toml"]);
    pty.sees("1 of 2")
        .sees("rejected")
        .send(" ")
        .sees("2 of 2")
        .sees("accepted");
}

#[test]
fn a_blow_up_leaves_the_workbench_responsive() {
    let home = tempfile::tempdir().unwrap();
    let mut pty = Pty::start(
        home.path(),
        &["(a+b)*a(a+b)^39", "-c", "dfa", "--limit", "4"],
    );
    pty.sees("working…")
        .send("b")
        .sees("width 82")
        .send("\x10follow\r")
        .sees("42 states");
    assert_eq!(pty.send(QUIT).exit_status(), 0);
}

#[test]
fn a_broken_config_file_is_named_before_the_terminal_is_touched() {
    let home = tempfile::tempdir().unwrap();
    let mut command = crate::pty::command(home.path(), &[]);
    command.env("XDG_CONFIG_HOME", home.path());
    for folder in
        ["nfalab", "Library/Application Support/nfalab"].map(|folder| home.path().join(folder))
    {
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(folder.join("config.toml"), "format = 1\nmuose = true\n").unwrap();
    }
    let mut pty = Pty::run(command, crate::pty::size(200, 24));
    assert_eq!(pty.exit_status(), 2);
    pty.sees("config.toml")
        .sees("did you mean `mouse`?")
        .assert_restored();
}
