//! The real binary, as a script sees it: its output, its messages and its exit status.

mod automata;
mod cases;
mod commands;
mod experiment;
mod files;
mod homework;
mod manual;
mod mark;
mod operands;
mod patterns;
mod replay;
mod research;
mod terminal;
mod words;

use std::ffi::OsStr;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

const EXAMPLE: &str = "(a+b)(a*+ba*+b*)*";

struct Ran {
    status: i32,
    out: String,
    err: String,
}

/// Runs in the package's folder, in a UTF-8 locale.
fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .env("LC_ALL", "C.UTF-8");
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn nfalab(arguments: &[&str]) -> Command {
    let mut command = command(env!("CARGO_BIN_EXE_nfalab"));
    command.args(arguments);
    command
}

fn finish(command: &mut Command, input: &[u8]) -> Ran {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command that refuses its input need not read all of it.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran {
        status: output
            .status
            .code()
            .unwrap_or_else(|| panic!("killed: {err}")),
        out,
        err,
    }
}

fn run(arguments: &[&str]) -> Ran {
    feed(arguments, "")
}

fn feed(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    finish(&mut nfalab(arguments), input.as_ref())
}

fn json(arguments: &[&str]) -> Value {
    let mut lines = run(&[arguments, &["--format", "json"]].concat()).json_lines();
    assert_eq!(lines.len(), 1);
    lines.remove(0)
}

impl Ran {
    #[track_caller]
    fn success(self) -> String {
        assert_eq!(self.status, 0, "{}{}", self.out, self.err);
        self.out
    }

    #[track_caller]
    fn json_lines(self) -> Vec<Value> {
        assert!(self.status < 2, "{}", self.err);
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    /// An error has status 2, says `cause` on standard error, and prints nothing else.
    #[track_caller]
    fn assert_error(&self, cause: &str) {
        assert_eq!((self.status, self.out.as_str()), (2, ""), "{}", self.err);
        assert!(
            self.err.starts_with("error: ") && self.err.contains(cause),
            "{}",
            self.err
        );
    }
}
