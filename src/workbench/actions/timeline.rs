//! Going back through the session, taking over from it, and writing its notes.

use crate::text::plural;
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};

impl Workbench {
    pub fn toggle_timeline(&mut self) {
        match self.player.is_replaying {
            true => self.take_over(),
            false => {
                let step = self
                    .player
                    .left_at
                    .take()
                    .unwrap_or(self.work.recorder.current());
                self.seek(step);
            }
        }
    }

    pub fn seek(&mut self, step: usize) {
        self.record();
        self.work.recorder.seek(step);
        self.show_step();
        (self.player.is_replaying, self.player.left_at) = (true, None);
        self.keep_playing();
    }

    pub fn seek_by(&mut self, steps: isize) {
        self.seek(self.work.recorder.current().saturating_add_signed(steps));
    }

    /// Puts the recorder's present step on the screen.
    pub(super) fn show_step(&mut self) {
        self.model.show(self.work.recorder.scene());
        self.work.recorder.settle(&self.model.scene);
        (self.player.note_top, self.panels.expression.example) = (0, None);
    }

    pub fn take_over(&mut self) {
        self.player.leave_replay();
        self.tell(format!(
            "Explore from here. {} goes back to the timeline.",
            self.key("timeline")
        ));
    }

    /// The user has changed something at an earlier step.
    pub fn take_over_at(&mut self, step: usize) {
        self.player.leave_replay();
        self.player.left_at = Some(step);
        self.tell(format!(
            "Exploring from step {}; the later steps are kept. {} goes back to it.",
            step + 1,
            self.key("timeline")
        ));
    }

    pub fn pick_step(&mut self) {
        let current = self.work.recorder.current();
        let choices =
            self.work
                .recorder
                .session()
                .steps()
                .iter()
                .enumerate()
                .map(|(index, step)| {
                    let text: String = step
                        .note()
                        .map_or_else(|| step.describe(), str::to_owned)
                        .replace('\n', " ")
                        .chars()
                        .take(90)
                        .collect();
                    let seek = move |workbench: &mut Workbench| workbench.seek(index);
                    Choice::new(format!("{:>3}  {text}", index + 1), "", seek)
                        .also(&(index + 1).to_string())
                        .previewed(seek)
                });
        self.ask(
            Picker::new("Steps", choices.collect())
                .starting_at(current)
                .or_else(move |workbench| workbench.seek(current)),
        );
    }

    pub fn ask_note(&mut self) {
        self.record();
        let step = self.work.recorder.current();
        let note = self.work.recorder.session().steps()[step]
            .note()
            .unwrap_or("")
            .to_owned();
        let line = note.replace('\n', " ");
        let title = format!("Note on step {}", step + 1);
        let prompt = Prompt::new(
            &title,
            "A replay shows it under this step. Leave it empty for none.",
            &line.clone(),
            move |workbench: &mut Workbench, text| {
                if text != line {
                    workbench.work.recorder.set_note(step, text.trim());
                }
            },
        );
        self.ask(prompt.at_end());
    }

    pub fn ask_cut(&mut self) {
        let later = self.work.recorder.session().steps().len() - 1 - self.work.recorder.current();
        if later == 0 {
            return self.tell(format!(
                "This is the last step. {} goes back to an earlier one.",
                self.key("timeline")
            ));
        }
        let cut = |workbench: &mut Workbench| _ = workbench.work.recorder.cut_later_steps();
        let choices = vec![
            Choice::new("No, keep them", "", |_| {}),
            Choice::new("Yes, remove them", "", cut),
        ];
        self.ask(Picker::new(
            format!(
                "Remove the {} after this one?",
                plural(later as u64, "step")
            ),
            choices,
        ));
    }
}
