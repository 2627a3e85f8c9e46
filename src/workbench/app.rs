//! The workbench's whole state, and the small things that every action needs of it.

use std::time::Instant;

use ratatui::layout::Position;

use super::dialogs::{Dialog, Response};
use super::editor::Editor;
use super::jobs::Jobs;
use super::keymap::{Keymap, Scope};
use super::keys::{Key, KeyCode};
use super::layout::{ScreenLayout, Slot};
use super::model::Model;
use super::panels::{Motion, Panels};
use super::player::Player;
use super::theme::{Depth, Role, Theme};
use crate::automaton::Budget;
use crate::session::{AutosaveConfig, OpenSession, Recorded, SolvedExercises, Step};
use crate::text::Edit;

pub struct Workbench {
    pub model: Model,
    pub jobs: Jobs<Workbench>,
    pub panels: Panels,
    pub session: OpenSession,
    pub autosave_config: AutosaveConfig,
    pub solved: SolvedExercises,
    pub keymap: Keymap,
    pub theme: Theme,
    pub depth: Depth,
    pub has_mouse: bool,
    pub dialog: Option<Box<dyn Dialog<Workbench>>>,
    /// Shown in place of the footer until the next key.
    pub message: Option<(String, Role)>,
    pub player: Player,
    pub layout: ScreenLayout,
    /// The panel and the cell where the mouse was last seen with its button held.
    pub dragged: Option<(Slot, Position)>,
    pub effects: Vec<Effect>,
    /// When the present batch of input came.
    pub now: Instant,
    pub is_leaving: bool,
    /// Why the file that was named at the start could not be opened. It ends the workbench.
    pub failure: Option<String>,
}

/// What only the terminal can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    Copy(String),
    Mouse(bool),
    Repaint,
}

impl Workbench {
    /// Makes a step of whatever the user has changed.
    pub fn record(&mut self) {
        match self.session.recorder.record(&self.model.scene, self.now) {
            Recorded::Nothing => {}
            Recorded::Step => self.player.leave_replay(),
            Recorded::TookOver(step) => {
                self.player.leave_replay();
                self.player.left_at = Some(step);
                self.tell(format!(
                    "Exploring from step {}; the later steps are kept. {} goes back to it, and there {} changes the step itself.",
                    step + 1,
                    self.key("timeline"),
                    self.key("edit-lesson")
                ));
            }
        }
    }

    /// Keeps the work, and gives the words to leave on the terminal.
    pub fn leave(&mut self) -> Option<String> {
        self.record();
        let farewell = match self.session.flush() {
            Ok(()) => "Your work is kept: `nfalab --resume` brings it back.".into(),
            Err(error) => format!("nfalab: your work could not be kept: {error}"),
        };
        let farewell = self.model.charset.safe(&farewell).into_owned();
        self.session.recorder.is_unsaved().then_some(farewell)
    }

    pub fn focused(&self) -> Slot {
        Slot::focused(&self.model.scene)
    }

    /// The session's step that is on the screen.
    pub fn current_step(&self) -> &Step {
        self.session.recorder.step()
    }

    /// Whether the screen is a student's, and not that of someone who edits the exercise.
    pub fn is_at_exercise(&self) -> bool {
        self.current_step().exercise().is_some() && !self.session.recorder.is_editing()
    }

    pub fn step_count(&self) -> usize {
        self.session.recorder.session().steps().len()
    }

    /// The text field that has the focus, if one has.
    pub fn field(&self) -> Option<&Editor> {
        match self.focused() {
            Slot::Expression => Some(&self.model.editor),
            Slot::Word => Some(&self.model.word.field),
            _ => None,
        }
    }

    /// The command that a key runs as things stand, unless it has none or a text field takes it.
    pub fn command_for(&self, key: Key) -> Option<&'static str> {
        let is_replaying = self.player.is_replaying;
        let is_answering = self.is_at_exercise() && !is_replaying;
        if key == Key::plain(KeyCode::Enter) && is_answering && self.model.checks.is_solved() {
            return Some("next-exercise");
        }
        let binding = self.keymap.binding(key, self.focused(), is_replaying)?;
        if is_answering && binding.command == "construction" {
            return None;
        }
        // A replay's keys, and letters with Ctrl or Alt, go to their commands even from a field.
        let is_chord = key.typed().is_none() && key.code.as_char().is_some();
        let is_for_replay = binding.scope == Scope::Replay
            || is_replaying && matches!(binding.command, "help" | "palette" | "quit");
        (is_chord || is_for_replay || !self.field_takes(key)).then_some(binding.command)
    }

    /// An expression of one line leaves Enter, and the arrows that it has no use for, to commands.
    pub fn field_takes(&self, key: Key) -> bool {
        let Some(field) = self.field().filter(|field| field.handles(key)) else {
            return false;
        };
        let width = self
            .layout
            .inside_of(Slot::Expression)
            .map_or(80, |inside| inside.width.saturating_sub(2));
        let is_automaton = self.model.types_automaton() && self.focused() == Slot::Expression;
        match key.code {
            _ if is_automaton => true,
            KeyCode::Enter => field.text().has_line_end(),
            KeyCode::Up | KeyCode::Down | KeyCode::PageUp | KeyCode::PageDown => {
                field.rows_needed(width, 2) > 1
            }
            _ => true,
        }
    }

    /// Applies `change` to the word's field if that has the focus, and otherwise to the expression's.
    pub fn edit(&mut self, change: impl FnOnce(&mut Editor) -> Option<Edit>) {
        if self.focused() == Slot::Word {
            self.model.edit_word(change)
        } else {
            self.model.edit(change)
        }
    }

    pub fn go_in(&mut self, slot: Slot, motion: Motion) {
        if let Some(panel) = self.panels.get_mut(slot) {
            panel.go(motion, &mut self.model);
        }
    }

    pub fn scroll(&mut self, slot: Slot, columns: isize, rows: isize) {
        if let Some(panel) = self.panels.get_mut(slot) {
            panel.scroll(columns, rows, &mut self.model);
        }
    }

    /// Runs `job` in the background, and then `then` on its result. An error becomes a message.
    pub fn start_task<T: Send + 'static>(
        &mut self,
        title: &'static str,
        job: impl FnOnce(&Budget) -> Result<T, String> + Send + 'static,
        then: impl FnOnce(&mut Workbench, T) + Send + 'static,
    ) {
        self.jobs.start_task(title, job, |workbench, result| {
            match result {
                Ok(value) => then(workbench, value),
                Err(message) => workbench.complain(message),
            }
            workbench.record();
        });
    }

    pub fn key_to_dialog(&mut self, key: Key) {
        if let Some(dialog) = &mut self.dialog {
            let response = dialog.key(key);
            self.take_response(response);
        }
    }

    pub fn take_response(&mut self, response: Response<Workbench>) {
        if matches!(response, Response::Close(_)) {
            self.dialog = None;
        }
        if let Response::Stay(Some(callback)) | Response::Close(Some(callback)) = response {
            self.record();
            callback(self);
        }
    }

    pub fn ask(&mut self, dialog: impl Dialog<Workbench> + 'static) {
        self.player.pause();
        self.dialog = Some(Box::new(dialog));
    }

    pub fn tell(&mut self, message: impl ToString) {
        self.message = Some((message.to_string(), Role::Text));
    }

    pub fn complain(&mut self, message: impl ToString) {
        self.message = Some((message.to_string(), Role::Error));
    }

    /// Whether a long text is still being read, which the user is then told. Until it is, the model
    /// has an earlier text's results and no error, so no command may act on those.
    pub fn must_wait_for_text(&mut self) -> bool {
        let is_behind = self.model.reading.is_behind();
        if is_behind {
            self.complain("The text is still being read.");
        }
        is_behind
    }

    /// How to run a command, for a sentence.
    pub fn key(&self, command: &str) -> String {
        self.keymap.how_to(command, self.field().is_some())
    }
}
