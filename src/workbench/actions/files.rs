//! The dialogs for opening a file, and saving the session.

use std::path::{Path, PathBuf};

use super::offered_files::offered_files;
use super::paths::{check_file, check_folder, completions, path_of};
use crate::session::{BUNDLED, OpenSession, SaveError, Session};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};
use crate::workbench::keys::Key;

impl Workbench {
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

    pub fn pick_file(&mut self) {
        let mut choices = vec![Choice::new(
            "A file by its name…",
            "",
            |workbench: &mut Workbench| workbench.ask(open_prompt("")),
        )];
        for bundled in BUNDLED.iter() {
            let replay = |workbench: &mut Workbench| workbench.replay_bundled(bundled);
            choices.push(Choice::new(bundled.title(), "lesson", replay).with_aliases(bundled.name));
        }
        for file in offered_files(self.autosave_config.directories.as_ref()) {
            let open = move |workbench: &mut Workbench| workbench.open(&file.path);
            choices.push(Choice::new(file.label, file.detail, open));
        }
        // The prompt takes over the key, so a mistyped name stays to be mended.
        let typed = |workbench: &mut Workbench, text: &str, key: Key| {
            workbench.ask(open_prompt(text));
            workbench.key_to_dialog(key);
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

    /// A new name without an extension gets that of the offered `name`.
    pub(super) fn ask_path(
        &mut self,
        title: &str,
        hint: &str,
        name: &str,
        then: impl FnOnce(&mut Workbench, PathBuf) + 'static,
    ) {
        let extension = Path::new(name).extension().unwrap_or("toml".as_ref());
        let extension = extension.to_owned();
        let prompt = Prompt::new(title, hint, name, |workbench: &mut Workbench, text| {
            let mut path = path_of(&text);
            // `week1.2` has no extension either.
            let ending = path.extension().unwrap_or_default().to_string_lossy();
            if !ending.contains(char::is_alphabetic) && !path.exists() {
                path.add_extension(extension);
            }
            then(workbench, path)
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
    let open = |workbench: &mut Workbench, text: String| workbench.open(&path_of(&text));
    let prompt = Prompt::new("Open", hint, text, open).at_end();
    prompt.checked(check_file).completed_by(completions)
}
