//! The workbench's whole state, and the cycle of input, recording and refreshing.

use std::time::{Duration, Instant};

use super::actions::{Player, Task};
use super::commands::Keymap;
use super::dialogs::Dialog;
use super::frame::Frame;
use super::layout::Slot;
use super::model::Model;
use super::panels::Panels;
use super::terminal::Input;
use super::theme::{Depth, Role, Theme};
use crate::session::{Keeper, Recorded, Work};

pub struct Workbench {
    pub model: Model,
    pub panels: Panels,
    pub work: Work,
    pub keeper: Keeper,
    pub keymap: Keymap,
    pub theme: Theme,
    pub depth: Depth,
    pub has_mouse: bool,
    pub dialog: Option<Box<dyn Dialog<Workbench>>>,
    /// Shown in place of the footer until the next key.
    pub message: Option<(String, Role)>,
    pub player: Player,
    pub task: Option<Task>,
    /// Where the last frame put things.
    pub frame: Frame,
    pub effects: Vec<Effect>,
    /// When the present batch of input came.
    pub now: Instant,
    pub is_leaving: bool,
}

/// What only the terminal can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    Copy(String),
    Mouse(bool),
    Repaint,
}

impl Workbench {
    pub fn handle(&mut self, batch: Vec<Input>, now: Instant) {
        self.now = now;
        self.take_inputs(batch);
        self.finish_task();
        self.tick();
        self.record();
        self.refresh();
        self.work.keep();
        let refusal = self
            .model
            .editor
            .take_refusal()
            .or(self.model.word.field.take_refusal());
        refusal
            .into_iter()
            .for_each(|refusal| self.complain(refusal));
        if let Some(error) = self.work.take_autosave_error() {
            self.complain(format!(
                "Your work is not being kept: {error}. {} saves it elsewhere.",
                self.key("save")
            ));
        }
    }

    /// Waits at most `patience` for the workers. Says whether they have finished.
    pub fn settle(&mut self, patience: Duration) -> bool {
        let started = Instant::now();
        while self.refresh() {
            if started.elapsed() >= patience {
                return false;
            }
            std::thread::sleep(Duration::from_micros(250));
            self.finish_task();
        }
        true
    }

    /// Brings the model and the panels up to date. Says whether results are still to come.
    pub fn refresh(&mut self) -> bool {
        self.model.refresh();
        self.arrange();
        let mut is_working = self.model.is_working() || self.task.is_some();
        for slot in Panels::SLOTS {
            let is_shown = self.frame.area_of(slot).is_some();
            is_working |= self
                .panels
                .get(slot)
                .is_some_and(|panel| panel.refresh(&mut self.model, is_shown));
        }
        is_working
    }

    /// Makes a step of whatever the user has changed.
    pub fn record(&mut self) {
        match self.work.recorder.record(&self.model.scene, self.now) {
            Recorded::Nothing => {}
            Recorded::Step => self.player.leave_replay(),
            Recorded::TookOver(step) => self.take_over_at(step),
        }
    }

    /// Keeps the work, and gives the words to leave on the terminal.
    pub fn leave(&mut self) -> Option<String> {
        self.record();
        let farewell = match self.work.flush() {
            Ok(()) => "Your work is kept: `nfalab --resume` brings it back.".into(),
            Err(error) => format!("nfalab: your work could not be kept: {error}"),
        };
        self.work
            .recorder
            .is_unsaved()
            .then(|| self.model.charset.safe(&farewell).into_owned())
    }

    pub fn focused(&self) -> Slot {
        Slot::focused(&self.model.scene)
    }

    pub fn ask(&mut self, dialog: impl Dialog<Workbench> + 'static) {
        self.player.pause();
        self.dialog = Some(Box::new(dialog));
    }

    pub fn tell(&mut self, message: impl ToString) {
        self.message = Some((message.to_string(), Role::Accent));
    }

    pub fn complain(&mut self, message: impl ToString) {
        self.message = Some((message.to_string(), Role::Error));
    }

    /// How to run a command, for a sentence.
    pub fn key(&self, command: &str) -> String {
        self.keymap.how_to(command)
    }
}
