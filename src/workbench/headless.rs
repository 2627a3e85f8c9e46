//! The workbench without a terminal, for timing its frames.

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;

use super::app::Workbench;
use super::frame;
use super::keys::Key;
use super::launch::{Launch, Start};
use super::start::Environment;
use super::terminal::Input;
use super::theme::Depth;
use crate::session::Pane;
use crate::text::{Charset, Directories};

pub struct Headless {
    workbench: Workbench,
    woken: Receiver<()>,
}

impl Headless {
    /// On an expression with the cursor in it, autosaving under the empty directory `home`.
    pub fn new(expression: &str, cursor: usize, home: &Path) -> Headless {
        let mut headless = Headless::starting(Start::Expression(expression.into()), home);
        headless.set_cursor(cursor);
        headless
    }

    /// As `nfalab open` starts, before the file has been read.
    pub fn opening(file: &Path, home: &Path) -> Headless {
        Headless::starting(Start::Open(file.into()), home)
    }

    fn starting(start: Start, home: &Path) -> Headless {
        let (wake, woken) = mpsc::channel();
        let environment = Environment {
            directories: Some(Directories::under(home)),
            charset: Charset::Unicode,
            depth: Depth::Indexed,
            patience: Duration::ZERO,
            wake: Arc::new(move || _ = wake.send(())),
        };
        let launch = Launch {
            start,
            ..Launch::default()
        };
        let workbench = Workbench::start(launch, environment).expect("the input is sound");
        Headless { workbench, woken }
    }

    pub fn set_cursor(&mut self, cursor: usize) {
        self.workbench.model.edit(|editor| {
            editor.set_cursor(cursor);
            None
        });
    }

    /// Draws until the file and the text have been read, and returns the time of the slowest frame.
    pub fn slowest_frame_until_read(&mut self, cells: &mut Buffer) -> Duration {
        let mut slowest = Duration::ZERO;
        loop {
            let started = Instant::now();
            self.frame(Input::Wake, cells);
            slowest = slowest.max(started.elapsed());
            let Workbench { jobs, model, .. } = &self.workbench;
            if jobs.running_task().is_none() && !model.reading.is_behind() {
                return slowest;
            }
            self.woken.recv().expect("the workers run");
        }
    }

    /// Moves the focus from the expression to the word.
    pub fn focus_word(&mut self) {
        self.workbench.model.scene.pane = Pane::Word;
    }

    /// Handles one key and draws.
    pub fn press(&mut self, typed: char, cells: &mut Buffer) {
        self.frame(Input::Key(Key::char(typed)), cells);
    }

    /// Sets the word that is traced.
    pub fn trace(&mut self, word: &str) {
        self.workbench.model.set_word(Some(word.into()));
    }

    /// Handles one key, and draws until the table, the graph, the lit letters and the trace are current.
    pub fn press_until_current(&mut self, typed: char, cells: &mut Buffer) {
        self.press(typed, cells);
        while !self.is_current() {
            self.woken.recv().expect("the workers run");
            // A real loop gathers the news that has come meanwhile too.
            while self.woken.try_recv().is_ok() {}
            self.frame(Input::Wake, cells);
        }
    }

    fn is_current(&self) -> bool {
        let model = &self.workbench.model;
        !model.is_stale()
            && model.automaton.picture.current().is_some()
            && model.automaton.run_status() == Ok(true)
            && model.links.position_spans.current().is_some()
    }

    /// Draws whenever a worker has news, as between two keys.
    pub fn idle(&mut self, pause: Duration, cells: &mut Buffer) {
        let end = Instant::now() + pause;
        while let Some(left) = end.checked_duration_since(Instant::now())
            && self.woken.recv_timeout(left).is_ok()
        {
            self.frame(Input::Wake, cells);
        }
    }

    fn frame(&mut self, input: Input, cells: &mut Buffer) {
        self.workbench.handle(vec![input], Instant::now());
        cells.reset();
        self.workbench.lay_out(cells.area);
        frame::draw(&self.workbench, cells);
    }
}
