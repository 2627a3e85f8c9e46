//! A workbench process, the terminal that it runs on, and its home directory.

use std::io::{Read, Write};
use std::path::Path;
use std::process::Command;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

pub const BACK_TAB: &str = "\x1b[Z";
pub const LEFT: &str = "\x1b[D";
pub const RIGHT: &str = "\x1b[C";
pub const UP: &str = "\x1b[A";
pub const DOWN: &str = "\x1b[B";
pub const QUIT: &str = "\x11";

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Pty {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Arc<Mutex<Output>>,
}

struct Output {
    emulator: vt100::Parser,
    bytes: Vec<u8>,
    has_ended: bool,
}

/// Nothing of the tester's own environment gets through.
pub fn command(home: &Path, arguments: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_nfalab"));
    command.args(arguments);
    command.cwd(home);
    command.env_clear();
    command.env("HOME", home);
    command.env("TERM", "xterm-256color");
    command.env("LANG", "C.UTF-8");
    command
}

pub fn size(cols: u16, rows: u16) -> PtySize {
    PtySize {
        rows,
        cols,
        pixel_width: 0,
        pixel_height: 0,
    }
}

pub fn emulator(size: PtySize) -> vt100::Parser {
    vt100::Parser::new(
        size.rows.try_into().unwrap(),
        size.cols.try_into().unwrap(),
        0,
    )
}

#[track_caller]
pub fn eventually(what: impl Fn() -> String, mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < PATIENCE, "{}", what());
        std::thread::sleep(Duration::from_millis(5));
    }
}

impl Pty {
    pub fn start(home: &Path, arguments: &[&str]) -> Pty {
        let mut pty = Pty::run(command(home, arguments), size(80, 24));
        pty.sees("Expression");
        pty
    }

    pub fn run(command: CommandBuilder, size: PtySize) -> Pty {
        let pair = native_pty_system().openpty(size).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let output = Output {
            emulator: emulator(size),
            bytes: Vec::new(),
            has_ended: false,
        };
        let output = Arc::new(Mutex::new(output));
        let (mut reader, shared) = (pair.master.try_clone_reader().unwrap(), output.clone());
        std::thread::spawn(move || {
            let mut chunk = [0; 8192];
            while let Ok(count @ 1..) = reader.read(&mut chunk) {
                let mut output = shared.lock().unwrap();
                output.emulator.process(&chunk[..count]);
                output.bytes.extend(&chunk[..count]);
            }
            shared.lock().unwrap().has_ended = true;
        });
        Pty {
            child,
            keyboard: pair.master.take_writer().unwrap(),
            master: pair.master,
            output,
        }
    }

    pub fn send(&mut self, keys: &str) -> &mut Pty {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn screen(&self) -> vt100::Screen {
        self.output.lock().unwrap().emulator.screen().clone()
    }

    /// All that the workbench has written.
    pub fn bytes(&self) -> Vec<u8> {
        self.output.lock().unwrap().bytes.clone()
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Pty {
        eventually(
            || format!("no `{text}` in:\n{}", self.screen().contents()),
            || self.screen().contents().contains(text),
        );
        self
    }

    /// Waits until no thread of the workbench has run for a while and nothing more arrives.
    pub fn rests(&mut self) -> &mut Pty {
        eventually(
            || "it never rests".into(),
            || {
                let before = (self.activity(), self.bytes().len());
                std::thread::sleep(Duration::from_millis(400));
                before.0.is_some() && before == (self.activity(), self.bytes().len())
            },
        );
        self
    }

    /// How often its threads have been woken, or `None` while one of them runs. Always 0 without `/proc`.
    pub fn activity(&self) -> Option<u64> {
        let threads = std::fs::read_dir(format!("/proc/{}/task", self.id()))
            .into_iter()
            .flatten()
            .flatten();
        let statuses = String::from_iter(
            threads.filter_map(|thread| std::fs::read_to_string(thread.path().join("status")).ok()),
        );
        let switches = statuses.lines().filter_map(|line| {
            line.split_once("ctxt_switches:")?
                .1
                .trim()
                .parse::<u64>()
                .ok()
        });
        (!statuses.contains("(running)")).then(|| switches.sum())
    }

    pub fn resize(&mut self, size: PtySize) -> &mut Pty {
        self.output
            .lock()
            .unwrap()
            .emulator
            .screen_mut()
            .set_size(size.rows.try_into().unwrap(), size.cols.try_into().unwrap());
        self.master.resize(size).unwrap();
        self
    }

    /// Sends a signal to the job in the foreground.
    pub fn signal(&mut self, name: &str) -> &mut Pty {
        let group = self.master.process_group_leader().unwrap();
        let kill = format!("kill -s {name} -- -{group}");
        let status = Command::new("sh").args(["-c", &kill]).status().unwrap();
        assert!(status.success());
        self
    }

    pub fn exit_status(&mut self) -> u32 {
        eventually(
            || format!("it goes on:\n{}", self.screen().contents()),
            || self.output.lock().unwrap().has_ended,
        );
        self.child.wait().unwrap().exit_code()
    }

    #[track_caller]
    pub fn assert_restored(&self) {
        let screen = self.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        let modes = format!("{:?}", self.master.get_termios().unwrap().local_flags);
        assert!(
            modes.contains("ICANON") && modes.contains("ECHO "),
            "{modes}"
        );
    }

    fn id(&self) -> u32 {
        self.child.process_id().unwrap()
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            _ = self.child.kill();
        }
    }
}
