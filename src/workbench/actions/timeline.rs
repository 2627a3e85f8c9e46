//! Going back through the session, taking over from it, and writing its notes.

use crate::text::plural;
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};

impl Workbench {
    pub fn toggle_timeline(&mut self) {
        if self.player.is_replaying {
            self.take_over();
        } else {
            let current = self.session.recorder.current();
            self.seek(self.player.left_at.unwrap_or(current));
        }
    }

    pub fn take_over(&mut self) {
        self.player.leave_replay();
        if self.current_step().exercise().is_some() {
            return;
        }
        self.tell(format!(
            "Explore from here. {} goes back to the timeline.",
            self.key("timeline")
        ));
    }

    pub fn pick_step(&mut self) {
        let mut choices = Vec::new();
        for (index, step) in self.session.recorder.session().steps().iter().enumerate() {
            let text = step.note().map_or_else(|| step.describe(), String::from);
            let text: String = text.replace('\n', " ").chars().take(60).collect();
            let number = (index + 1).to_string();
            let seek = move |workbench: &mut Workbench| workbench.seek(index);
            let detail = match step.exercise() {
                Some(_) if self.solved.contains(step) => "solved",
                Some(_) => "exercise",
                None => "",
            };
            let choice = Choice::new(format!("{number:>3}  {text}"), detail, seek);
            choices.push(choice.with_aliases(&number).previewed(seek));
        }
        let current = self.session.recorder.current();
        let picker = Picker::new("Steps", choices).starting_at(current);
        self.ask(picker.on_cancel(move |workbench| workbench.seek(current)));
    }

    pub fn ask_note(&mut self) {
        self.record();
        let step = self.session.recorder.current();
        let line = self.current_step().note().unwrap_or("").replace('\n', " ");
        let unchanged = line.clone();
        let set = move |workbench: &mut Workbench, text: String| {
            if text != unchanged {
                workbench.session.recorder.set_note(step, text.trim());
            }
        };
        let title = format!("Note on step {}", step + 1);
        let hint = "A replay shows it under this step. Leave it empty for none.";
        self.ask(Prompt::new(&title, hint, &line, set).at_end());
    }

    pub fn ask_cut(&mut self) {
        let later = self.step_count() - 1 - self.session.recorder.current();
        if later == 0 {
            self.tell(format!(
                "This is the last step. {} goes back to an earlier one.",
                self.key("timeline")
            ));
            return;
        }
        let cut = |workbench: &mut Workbench| _ = workbench.session.recorder.cut_later_steps();
        let choices = vec![
            Choice::new("No, keep them", "", |_| {}),
            Choice::new("Yes, remove them", "", cut),
        ];
        let title = format!(
            "Remove the {} after this one?",
            plural(later as u64, "step")
        );
        self.ask(Picker::new(title, choices));
    }
}
