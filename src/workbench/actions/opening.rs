//! Putting an opened session, expression or automaton on the screen.

use std::path::Path;

use crate::automaton::Budget;
use crate::expr::Syntax;
use crate::session::{Bundled, OpenSession, View};
use crate::text::{FileError, plural};
use crate::workbench::app::Workbench;
use crate::workbench::loaded::Loaded;
use crate::workbench::player::Player;

impl Workbench {
    /// Reads a file of any kind in the background, and then shows it.
    pub fn open(&mut self, path: &Path) {
        let config = self.autosave_config.clone();
        let path = path.to_owned();
        let job = move |budget: &Budget| {
            Loaded::file(&path, None, &config, budget).map_err(|error| error.to_string())
        };
        self.start_task("Opening", job, |workbench, loaded| {
            if let Err(error) = workbench.show_loaded(loaded) {
                workbench.complain(error);
            }
        });
    }

    /// An expression or an automaton replaces the editor's text. The error is a warning, where those
    /// are errors.
    pub fn show_loaded(&mut self, loaded: Loaded) -> Result<(), FileError> {
        let mut scene = self.model.scene.clone();
        match loaded {
            Loaded::Expression(text, syntax, warnings) => {
                self.warn_of(&warnings)?;
                scene.start_over(text, syntax.unwrap_or(scene.syntax.for_expressions()));
                self.model.show_replaced(&scene);
            }
            Loaded::Automaton(text, labelled, warnings) => {
                self.warn_of(&warnings)?;
                scene.respell_words(Syntax::Automaton);
                scene.start_over(text.clone(), Syntax::Automaton);
                scene.view = View::Automaton;
                self.model.inputs.adopt(text, labelled);
                self.model.show_replaced(&scene);
            }
            Loaded::Session(session) => self.show_session(*session),
            Loaded::Replay(session) => self.replay(*session),
            Loaded::Resumed(session, remark) => self.resume(*session, remark),
        }
        Ok(())
    }

    pub fn replay_bundled(&mut self, bundled: &Bundled) {
        // A file that is still being opened must not replace the lesson.
        self.jobs.stop_task();
        self.replay(OpenSession::new(bundled.session(), &self.autosave_config));
    }

    pub(super) fn warn_of(&mut self, warnings: &[FileError]) -> Result<(), FileError> {
        match warnings {
            [] => {}
            [first, ..] if self.model.inputs.engine().is_strict() => return Err(first.clone()),
            _ => {
                let lines = warnings.iter().map(|warning| format!("warning: {warning}"));
                self.complain(Vec::from_iter(lines).join("\n"));
            }
        }
        Ok(())
    }

    fn show_session(&mut self, mut session: OpenSession) {
        session.go_to_saved_step();
        self.take_up(session);
        if self.step_count() > 1 && self.current_step().exercise().is_none() {
            let steps = plural(self.step_count() as u64, "step");
            self.tell(format!(
                "This session has {steps}: {} goes back through them.",
                self.key("timeline")
            ));
        }
    }

    fn replay(&mut self, session: OpenSession) {
        self.take_up(session);
        self.player.is_replaying = self.current_step().exercise().is_none();
    }

    fn resume(&mut self, session: OpenSession, remark: Option<&str>) {
        self.replay(session);
        self.player.is_replaying &= self.session.recorder.current() + 1 < self.step_count();
        if let Some(remark) = remark {
            self.tell(format!(
                "{remark} {} lists all that is kept.",
                self.key("open")
            ));
        }
    }

    /// The work that it replaces stays autosaved.
    pub(super) fn take_up(&mut self, session: OpenSession) {
        self.session = session;
        self.player = Player::default();
        self.show_step();
        if self.current_step().exercise().is_some() {
            return;
        }
        let recorder = &self.session.recorder;
        let earlier = recorder.session().expressions_until(recorder.current());
        self.model.editor.restore_history(earlier);
    }
}
