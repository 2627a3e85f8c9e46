//! Opening sessions, expressions and automata, and saving the session.

use std::error::Error;
use std::path::{Path, PathBuf};

use crate::automaton::Budget;
use crate::expr::{MAX_TEXT_BYTES, too_long};
use crate::formats::{Content, import};
use crate::session::{
    BUNDLED, Bundled, Imported, MOST_BYTES, SaveError, Session, View, Work, autosaved_files,
    recent_files,
};
use crate::text::{Diagnostic, FileError, Span, file_name, plural, read_text};
use crate::workbench::app::Workbench;
use crate::workbench::dialogs::{Choice, Picker, Prompt};

/// The files of the current folder that the picker offers.
const EXTENSIONS: [&str; 6] = ["toml", "jff", "fa", "json", "re", "txt"];

const AUTOSAVES_OFFERED: usize = 8;

impl Workbench {
    /// Opens a file of any kind, and says whether it was a session.
    pub fn open(&mut self, path: &Path) -> Result<bool, FileError> {
        let text = read_text(path, MOST_BYTES)?;
        if Session::is_meant_by(&file_name(path), &text) {
            let mut work = Work::open(path, &text, &self.keeper)?;
            let steps = work.recorder.session().steps().len();
            work.go_to_where_it_was_left();
            self.take_up(work);
            if steps > 1 {
                self.tell(format!(
                    "This session has {}: {} goes back through them.",
                    plural(steps as u64, "step"),
                    self.key("timeline")
                ));
            }
            return Ok(true);
        }
        let imported = import(
            &file_name(path),
            &text,
            None,
            &Budget::new(self.model.workers.limits),
        )?;
        let mut scene = self.model.scene.clone();
        match imported.content {
            Content::Expression { text, .. } if text.len() > MAX_TEXT_BYTES => {
                return Err(FileError::new(file_name(path), too_long().message));
            }
            Content::Expression { text, syntax } => {
                (scene.expression, scene.syntax, scene.show_imported) =
                    (text, syntax.unwrap_or(scene.syntax), false);
            }
            Content::Automaton(_) => {
                let name = path.file_name().map_or_else(
                    || file_name(path),
                    |name| name.to_string_lossy().into_owned(),
                );
                (scene.imported, scene.show_imported, scene.view) =
                    (Some(Imported { name, text }), true, View::Automaton);
            }
        }
        (scene.selected, scene.cursor) = (None, None);
        self.model.show(&scene);
        if !imported.warnings.is_empty() {
            self.complain(
                Vec::from_iter(
                    imported
                        .warnings
                        .iter()
                        .map(|warning| format!("warning: {warning}")),
                )
                .join("\n"),
            );
        }
        Ok(false)
    }

    /// Stands at the first step of a session's file, or of the bundled session of that name.
    pub fn replay(&mut self, path: &Path) -> Result<(), FileError> {
        match Bundled::at(path) {
            Some(bundled) => self.replay_bundled(bundled),
            None => {
                self.take_up(Work::open(
                    path,
                    &read_text(path, MOST_BYTES)?,
                    &self.keeper,
                )?);
                self.player.is_replaying = true;
            }
        }
        Ok(())
    }

    pub fn resume(&mut self) -> Result<(), Box<dyn Error>> {
        let (work, remark) = Work::resume(&self.keeper)?
            .ok_or("there is no work to resume; `nfalab` starts anew")?;
        self.take_up(work);
        self.player.is_replaying =
            self.work.recorder.current() + 1 < self.work.recorder.session().steps().len();
        if let Some(remark) = remark {
            self.tell(format!(
                "{remark} {} lists all that is kept.",
                self.key("open")
            ));
        }
        Ok(())
    }

    pub fn new_session(&mut self) {
        self.take_up(Work::new(
            Session::starting_at(&self.model.scene),
            &self.keeper,
        ));
        self.tell(format!(
            "A new session starts here. {} still has the one before.",
            self.key("open")
        ));
    }

    pub fn close_imported(&mut self) {
        (self.model.scene.imported, self.model.scene.show_imported) = (None, false);
    }

    pub fn pick_file(&mut self) {
        let file = |label: String, detail: String, path: PathBuf| {
            Choice::new(label, detail, move |workbench: &mut Workbench| {
                workbench.open_or_complain(&path)
            })
        };
        let mut choices = vec![Choice::new("A file by its name…", "", Workbench::ask_open)];
        choices.extend(BUNDLED.iter().map(|bundled| {
            let title = bundled.session().title().unwrap_or(bundled.name).to_owned();
            Choice::new(title, "lesson", |workbench: &mut Workbench| {
                workbench.replay_bundled(bundled)
            })
            .also(bundled.name)
        }));
        let (directories, here) = (
            self.keeper.directories.as_ref(),
            std::env::current_dir().unwrap_or_default(),
        );
        let short = |path: &Path| {
            path.strip_prefix(&here)
                .unwrap_or(path)
                .display()
                .to_string()
        };
        let recent = directories.map(recent_files).unwrap_or_default();
        choices.extend(
            recent
                .iter()
                .map(|path| file(short(path), "recent".into(), path.clone())),
        );
        let kept = directories
            .into_iter()
            .flat_map(autosaved_files)
            .take(AUTOSAVES_OFFERED);
        choices.extend(kept.map(|(path, is_held)| {
            let detail = if is_held {
                "open in a workbench".into()
            } else {
                format!("autosaved {}", age(&path))
            };
            file(gist(&path).unwrap_or("earlier work".into()), detail, path)
        }));
        let mut nearby = Vec::from_iter(
            here.read_dir()
                .into_iter()
                .flatten()
                .flatten()
                .take(5000)
                .map(|entry| entry.path()),
        );
        nearby.retain(|path| {
            EXTENSIONS
                .iter()
                .any(|known| path.extension().is_some_and(|own| own == *known))
                && !recent.contains(path)
        });
        nearby.sort();
        choices.extend(
            nearby
                .into_iter()
                .map(|path| file(short(&path), "in this folder".into(), path)),
        );
        let typed =
            |workbench: &mut Workbench, text: &str| workbench.open_or_complain(&path_of(text));
        self.ask(
            Picker::new("Open", choices)
                .starting_at(1)
                .or_typed("Enter opens the file of this name", typed),
        );
    }

    pub fn save(&mut self) {
        match self.work.path().map(Path::to_owned) {
            Some(path) => self.save_to(path),
            None => self.ask_save_as(),
        }
    }

    pub fn ask_save_as(&mut self) {
        let name = self
            .work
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
        self.ask(prompt.checked(|text| {
            if text.trim().is_empty() {
                Err(Diagnostic::new(Span::default(), "A file needs a name."))
            } else {
                Ok(())
            }
        }));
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

    fn ask_open(&mut self) {
        let hint = "A session, an expression, or an automaton from JFLAP, FAdo or JSON.";
        self.ask_path("Open", hint, "", |workbench, path| {
            workbench.open_or_complain(&path)
        });
    }

    fn open_or_complain(&mut self, path: &Path) {
        if let Err(error) = self.open(path) {
            self.complain(error);
        }
    }

    fn replay_bundled(&mut self, bundled: &Bundled) {
        self.take_up(Work::new(bundled.session(), &self.keeper));
        self.player.is_replaying = true;
    }

    /// The work that it replaces stays autosaved.
    fn take_up(&mut self, work: Work) {
        (self.work, self.player) = (work, Default::default());
        self.show_step();
        self.model.editor.forget_history();
    }

    fn save_to(&mut self, path: PathBuf) {
        match self.work.save(&path) {
            Ok(()) => self.tell(format!("Saved {}.", path.display())),
            Err(SaveError::File(error)) => self.complain(format!("Not saved: {error}")),
            Err(question) => self.ask_overwrite(
                question.to_string(),
                Workbench::ask_save_as,
                move |workbench| match workbench.work.overwrite(&path) {
                    Ok(()) => workbench.tell(format!("Saved {}.", path.display())),
                    Err(error) => workbench.complain(format!("Not saved: {error}")),
                },
            ),
        }
    }
}

/// A name as a shell would read it. `-` is a file, since standard input is the keyboard.
fn path_of(text: &str) -> PathBuf {
    match (text.trim(), std::env::home_dir()) {
        ("-", _) => "./-".into(),
        (text, Some(home)) if text.starts_with("~/") => home.join(&text[2..]),
        (text, _) => text.into(),
    }
}

/// The title or the last expression of a session that is quick to read.
fn gist(path: &Path) -> Option<String> {
    let session = Session::parse("", &read_text(path, 1 << 18).ok()?).ok()?;
    let text = session.title().map_or_else(
        || session.scene_at(session.steps().len() - 1).expression,
        String::from,
    );
    Some(text.chars().take(44).collect())
}

fn age(path: &Path) -> String {
    let elapsed = path
        .metadata()
        .and_then(|file| file.modified())
        .ok()
        .and_then(|time| time.elapsed().ok());
    let seconds = elapsed.unwrap_or_default().as_secs();
    let (length, unit) = [(86_400, "day"), (3600, "hour"), (60, "minute")]
        .into_iter()
        .find(|&(length, _)| seconds >= length)
        .unwrap_or((1, "second"));
    format!("{} ago", plural(seconds / length, unit))
}
