//! Opening sessions, expressions and automata, and saving the session.

use std::error::Error;
use std::path::{Path, PathBuf};

use super::offered_files::offered_files;
use super::paths::{check_file, check_folder, completions, path_of};
use crate::automaton::Budget;
use crate::expr::{MAX_TEXT_BYTES, Syntax, too_long};
use crate::formats::{Content, Imported, import};
use crate::session::{
    AutomatonFile, AutosaveConfig, BUNDLED, Bundled, LONG_TEXT, MAX_SESSION_BYTES, OpenSession,
    SaveError, Session, View,
};
use crate::text::{FileError, file_name, plural, read_text};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Dialog, Picker, Prompt};
use crate::workbench::keys::Key;
use crate::workbench::player::Player;

/// A file as it was read.
enum Loaded {
    Session(Box<OpenSession>),
    /// The text, and what it holds.
    Other(String, Imported),
}

fn load(
    path: &Path,
    syntax: Option<Syntax>,
    config: &AutosaveConfig,
    budget: &Budget,
) -> Result<Loaded, FileError> {
    let text = read_text(path, MAX_SESSION_BYTES)?;
    if Session::is_meant_by(&file_name(path), &text) {
        return Ok(Loaded::Session(
            OpenSession::open(path, &text, config)?.into(),
        ));
    }
    let imported = import(&file_name(path), &text, syntax, budget)?;
    Ok(Loaded::Other(text, imported))
}

impl Workbench {
    /// Opens a file of any kind, and says whether it was a session. `syntax` is the one that the
    /// user has named for it.
    pub fn open(&mut self, path: &Path, syntax: Option<Syntax>) -> Result<bool, FileError> {
        let loaded = load(
            path,
            syntax,
            &self.autosave_config,
            &Budget::new(self.model.limits),
        )?;
        let is_session = matches!(loaded, Loaded::Session(_));
        self.show_loaded(path, loaded)?;
        Ok(is_session)
    }

    fn show_loaded(&mut self, path: &Path, loaded: Loaded) -> Result<(), FileError> {
        match loaded {
            Loaded::Session(session) => {
                self.show_session(*session);
                Ok(())
            }
            Loaded::Other(text, imported) => self.show_imported(path, text, imported),
        }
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

    /// An expression replaces the editor's text; an automaton is selected beside it.
    fn show_imported(
        &mut self,
        path: &Path,
        text: String,
        imported: Imported,
    ) -> Result<(), FileError> {
        let mut scene = self.model.scene.clone();
        if self.model.inputs.engine().is_strict()
            && let Some(warning) = imported.warnings.first()
        {
            return Err(warning.clone());
        }
        match imported.content {
            Content::Expression { text, .. } if text.len() > MAX_TEXT_BYTES => {
                return Err(FileError::new(file_name(path), too_long().message));
            }
            Content::Expression { text, syntax } => {
                scene.start_over(text, syntax.unwrap_or(scene.syntax.for_expressions()));
            }
            Content::Automaton(labelled) => {
                let name = file_name(path.file_name().map_or(path, Path::new));
                let file = AutomatonFile { name, text };
                self.model.inputs.adopt_file(file.clone(), labelled);
                scene.select_file(Vec::new());
                scene.elimination = None;
                scene.file = Some(file);
                scene.view = View::Automaton;
            }
        }
        scene.selected = None;
        scene.cursor = None;
        self.model.show(&scene);
        let warnings: Vec<String> = imported
            .warnings
            .iter()
            .map(|warning| format!("warning: {warning}"))
            .collect();
        if !warnings.is_empty() {
            self.complain(warnings.join("\n"));
        }
        Ok(())
    }

    /// Stands at the first step of a session's file, or of the bundled session of that name.
    pub fn replay(&mut self, path: &Path) -> Result<(), FileError> {
        match Bundled::at(path) {
            Some(bundled) => self.replay_bundled(bundled),
            None => {
                self.take_up(OpenSession::open(
                    path,
                    &read_text(path, MAX_SESSION_BYTES)?,
                    &self.autosave_config,
                )?);
                self.player.is_replaying = self.current_step().exercise().is_none();
            }
        }
        Ok(())
    }

    pub fn resume(&mut self) -> Result<(), Box<dyn Error>> {
        let (session, remark) = OpenSession::resume(&self.autosave_config)?
            .ok_or("there is no work to resume; `nfalab` starts anew")?;
        self.take_up(session);
        self.player.is_replaying = self.session.recorder.current() + 1 < self.step_count()
            && self.current_step().exercise().is_none();
        if let Some(remark) = remark {
            self.tell(format!(
                "{remark} {} lists all that is kept.",
                self.key("open")
            ));
        }
        Ok(())
    }

    pub fn new_session(&mut self) {
        self.take_up(OpenSession::new(
            Session::starting_at(&self.model.scene),
            &self.autosave_config,
        ));
        self.tell(format!(
            "A new session starts here. {} still has the one before.",
            self.key("open")
        ));
    }

    pub fn close_file(&mut self) {
        if self.model.shows_file() {
            self.model.reselect(|scene| scene.select_typed(Vec::new()));
        }
        self.model.scene.file = None;
    }

    pub fn pick_file(&mut self) {
        let mut choices = vec![Choice::new(
            "A file by its name…",
            "",
            |workbench: &mut Workbench| workbench.ask(open_prompt("")),
        )];
        for bundled in BUNDLED.iter() {
            let session = bundled.session();
            let replay = |workbench: &mut Workbench| workbench.replay_bundled(bundled);
            choices.push(
                Choice::new(session.title().unwrap_or(bundled.name), "lesson", replay)
                    .with_aliases(bundled.name),
            );
        }
        for file in offered_files(self.autosave_config.directories.as_ref()) {
            let open = move |workbench: &mut Workbench| workbench.open_or_complain(&file.path);
            choices.push(Choice::new(file.label, file.detail, open));
        }
        // The prompt takes over the key, so a mistyped name stays to be mended.
        let typed = |workbench: &mut Workbench, text: &str, key: Key| {
            let mut prompt = open_prompt(text);
            let response = prompt.key(key);
            workbench.ask(prompt);
            workbench.take_response(response);
        };
        let picker = Picker::new("Open", choices).starting_at(1);
        self.ask(picker.or_typed(
            "Enter opens the file of this name, and Tab completes it",
            typed,
        ));
    }

    pub fn save(&mut self) {
        match self.session.path().map(Path::to_owned) {
            Some(path) => self.save_to(path),
            None => self.ask_save_as(),
        }
    }

    pub fn ask_save_as(&mut self) {
        let name = self
            .session
            .path()
            .map_or("session.toml".into(), |path| path.display().to_string());
        self.ask_path(
            "Save the session as",
            "It holds every step, and `nfalab replay` plays them.",
            &name,
            Workbench::save_to,
        );
    }

    pub(super) fn ask_path(
        &mut self,
        title: &str,
        hint: &str,
        name: &str,
        then: impl FnOnce(&mut Workbench, PathBuf) + 'static,
    ) {
        let prompt = Prompt::new(title, hint, name, |workbench: &mut Workbench, text| {
            then(workbench, path_of(&text))
        });
        self.ask(prompt.checked(check_folder).completed_by(completions));
    }

    /// `no` is the answer that Enter gives.
    pub(super) fn ask_overwrite(
        &mut self,
        question: String,
        no: impl Fn(&mut Workbench) + 'static,
        yes: impl Fn(&mut Workbench) + 'static,
    ) {
        let choices = vec![
            Choice::new("No, choose another name", "", no),
            Choice::new("Yes, overwrite it", "", yes),
        ];
        self.complain(question);
        self.ask(Picker::new("Overwrite the file?", choices));
    }

    /// A long file is read in the background.
    fn open_or_complain(&mut self, path: &Path) {
        if path
            .metadata()
            .is_ok_and(|file| file.len() > LONG_TEXT as u64)
        {
            let config = self.autosave_config.clone();
            let path = path.to_owned();
            let job = move |budget: &Budget| match load(&path, None, &config, budget) {
                Ok(loaded) => Ok((path, loaded)),
                Err(error) => Err(error.to_string()),
            };
            self.start_task("Opening", job, |workbench, (path, loaded)| {
                if let Err(error) = workbench.show_loaded(&path, loaded) {
                    workbench.complain(error);
                }
            });
        } else if let Err(error) = self.open(path, None) {
            self.complain(error);
        }
    }

    pub fn replay_bundled(&mut self, bundled: &Bundled) {
        self.take_up(OpenSession::new(bundled.session(), &self.autosave_config));
        self.player.is_replaying = self.current_step().exercise().is_none();
    }

    /// The work that it replaces stays autosaved.
    fn take_up(&mut self, session: OpenSession) {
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

    fn save_to(&mut self, path: PathBuf) {
        match self.session.save(&path) {
            Ok(()) => self.tell(format!("Saved {}.", path.display())),
            Err(SaveError::File(error)) => self.complain(format!("Not saved: {error}")),
            Err(question) => self.ask_overwrite(
                question.to_string(),
                Workbench::ask_save_as,
                move |workbench| match workbench.session.overwrite(&path) {
                    Ok(()) => workbench.tell(format!("Saved {}.", path.display())),
                    Err(error) => workbench.complain(format!("Not saved: {error}")),
                },
            ),
        }
    }
}

fn open_prompt(text: &str) -> Prompt<Workbench> {
    let hint = "A session, an expression, or an automaton.";
    let open =
        |workbench: &mut Workbench, text: String| workbench.open_or_complain(&path_of(&text));
    let prompt = Prompt::new("Open", hint, text, open).at_end();
    prompt.checked(check_file).completed_by(completions)
}
