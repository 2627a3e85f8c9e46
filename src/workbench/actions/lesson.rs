//! Editing a lesson in the timeline: changing, adding, removing and moving its steps.

use crate::session::Session;
use crate::text::plural;
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::Prompt;

impl Workbench {
    pub fn edit_step(&mut self) {
        self.session.recorder.edit_in_place();
        self.player.leave_replay();
        self.player.left_at = None;
    }

    pub fn insert_step(&mut self) {
        let index = self.session.recorder.current();
        self.revise("inserting a step", index + 1, |session| {
            session.insert_after(index)
        });
        self.edit_step();
    }

    pub fn remove_step(&mut self) {
        if self.step_count() == 1 {
            self.tell("This is the only step, and a session needs one.");
            return;
        }
        let index = self.session.recorder.current();
        self.revise("removing a step", index, |session| {
            session.retain(|at, _| at != index)
        });
        self.tell_undoable(&format!("Removed step {}.", index + 1));
    }

    pub fn move_step(&mut self, by: isize) {
        let from = self.session.recorder.current();
        if let Some(to) = from.checked_add_signed(by)
            && to < self.step_count()
        {
            self.revise("moving a step", to, |session| {
                session.swap_with_next(from.min(to))
            });
        }
    }

    pub fn keep_noted_steps(&mut self) {
        let steps = self.session.recorder.session().steps();
        let noted = |count| {
            steps
                .iter()
                .take(count)
                .filter(|step| step.note().is_some())
                .count()
        };
        let kept = noted(steps.len());
        let removed = steps.len() - kept;
        let index = noted(self.session.recorder.current());
        if kept == 0 {
            self.tell(format!(
                "No step has a note yet: {} writes one.",
                self.key("note")
            ));
        } else if removed == 0 {
            self.tell("Every step has a note.");
        } else {
            self.revise("removing the steps without notes", index, |session| {
                session.retain(|_, step| step.note().is_some());
            });
            self.tell_undoable(&format!(
                "Removed {} without a note.",
                plural(removed as u64, "step")
            ));
        }
    }

    pub fn ask_title(&mut self) {
        let title = self.session.recorder.session().title().unwrap_or("");
        let set = |workbench: &mut Workbench, text: String| {
            let index = workbench.session.recorder.current();
            workbench.revise("changing the title", index, |session| {
                session.set_title(text.trim())
            });
        };
        let hint = "The timeline and the handout show it.";
        self.ask(Prompt::new("The lesson's title", hint, title, set));
    }

    pub fn undo_revision(&mut self) {
        match self.session.recorder.undo() {
            Some(action) => {
                self.show_revised();
                self.tell(format!(
                    "Undid {action}. {} does it again.",
                    self.key("step-redo")
                ));
            }
            None => self.tell("No change to the steps is left to undo."),
        }
    }

    pub fn redo_revision(&mut self) {
        match self.session.recorder.redo() {
            Some(action) => {
                self.show_revised();
                self.tell(format!("Redid {action}."));
            }
            None => self.tell("No change to the steps is left to redo."),
        }
    }

    /// Changes the session, and shows the step of this index in the timeline.
    pub(super) fn revise(
        &mut self,
        action: &'static str,
        index: usize,
        change: impl FnOnce(&mut Session),
    ) {
        self.session.recorder.revise(action, index, change);
        self.show_revised();
    }

    fn show_revised(&mut self) {
        self.show_step();
        self.player.pause();
        self.player.is_replaying = true;
        self.player.left_at = None;
    }

    fn tell_undoable(&mut self, done: &str) {
        self.tell(format!("{done} {} undoes that.", self.key("step-undo")));
    }
}
