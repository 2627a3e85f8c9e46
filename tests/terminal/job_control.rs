//! Suspending the workbench under a shell, and bringing it back.

use tempfile::TempDir;

use crate::pty::{Pty, QUIT, command, eventually, size};

/// A workbench with `x(y+z` typed in, started from an interactive shell.
fn under_a_shell() -> (Pty, TempDir) {
    let home = tempfile::tempdir().unwrap();
    let mut shell = command(home.path(), &[]);
    // Without line editing, the shell leaves the terminal's modes as it finds them.
    *shell.get_argv_mut() = ["/bin/sh", "+o", "emacs", "-i"].map(Into::into).into();
    shell.env("PATH", "/bin:/usr/bin");
    shell.env("PS1", "prompt:");
    shell.env("NFALAB", env!("CARGO_BIN_EXE_nfalab"));
    let mut pty = Pty::run(shell, size(80, 24));
    pty.sees("prompt:").send("\"$NFALAB\"\n").sees("Expression");
    pty.send("x(y+z").sees("x(y+z");
    (pty, home)
}

/// Repeats `jobs` until it has written `state` once more.
fn wait_for_job(pty: &mut Pty, state: &str) {
    let start = pty.bytes().len();
    eventually(
        || format!("the job is never {state}"),
        || {
            pty.send("jobs\n").rests();
            String::from_utf8_lossy(&pty.bytes()[start..]).contains(state)
        },
    );
}

fn assert_it_works_and_quits(pty: &mut Pty) {
    pty.send(")").sees("x₁(y₂+z₃)");
    let screen = pty.screen();
    assert!(screen.alternate_screen() && screen.bracketed_paste());
    assert_ne!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    pty.send(QUIT).sees("--resume").assert_restored();
}

#[test]
fn suspending_gives_the_terminal_back_and_fg_takes_it_again() {
    let (mut pty, _home) = under_a_shell();
    for _ in 0..2 {
        pty.signal("TSTP").sees("Stopped").assert_restored();
        pty.send("printf '\\033[H\\033[J'; fg\n").sees("x(y+z");
    }
    assert_it_works_and_quits(&mut pty);
}

#[test]
fn it_stops_again_in_the_background() {
    let (mut pty, _home) = under_a_shell();
    pty.signal("TSTP").sees("Stopped").send("bg\n").rests();
    wait_for_job(&mut pty, "Stopped");
    pty.assert_restored();
    pty.send("fg\n").sees("x(y+z");
    assert_it_works_and_quits(&mut pty);
}

#[test]
fn it_recovers_from_a_stop_without_notice() {
    let (mut pty, _home) = under_a_shell();
    pty.signal("STOP").sees("prompt:");
    pty.send("stty sane; printf '\\033[H\\033[Jcleared%s' !\n");
    pty.sees("cleared!").send("fg\n").sees("x(y+z");
    assert_it_works_and_quits(&mut pty);
}

#[test]
fn killing_it_while_suspended_keeps_the_work() {
    let (mut pty, home) = under_a_shell();
    pty.signal("TSTP").sees("Stopped").send("kill %1; bg\n");
    pty.sees("--resume").assert_restored();
    Pty::start(home.path(), &["--resume"]).sees("x(y+z");
}
