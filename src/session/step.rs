//! A step, together with the text that stands for it in the file.
//!
//! Saving only joins these texts, so whatever a person wrote stays as it was written.

use std::time::Duration;

use toml_edit::{DocumentMut, Table, Value};

use super::change::Change;
use super::exercise::Exercise;
use super::piece::Piece;
use super::scene::Scene;
use super::value::Stored;
use super::work::Work;
use crate::text::{Field, FileError, set_keeping_comments};

#[derive(Clone, Debug)]
pub struct Step {
    changes: Vec<Change>,
    note: Option<String>,
    exercise: Option<Exercise>,
    pause: Option<Duration>,
    /// A `[[step]]` table with the comments above it, ending in a line end.
    pub(super) source: Piece,
}

const LONGEST_PAUSE: f64 = 3600.0;

impl Step {
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    pub fn exercise(&self) -> Option<&Exercise> {
        self.exercise.as_ref()
    }

    /// The work by hand that this step sets.
    pub fn work(&self) -> Option<&Work> {
        self.changes.iter().find_map(|change| match change {
            Change::Work(work) => work.as_ref(),
            _ => None,
        })
    }

    /// How long a replay stays on this step, if the file says.
    pub fn pause(&self) -> Option<Duration> {
        self.pause
    }

    /// One line for the timeline. It quotes the user's text, so it goes through `Charset::safe`.
    pub fn describe(&self) -> String {
        let only_incidental = self.changes.iter().all(Change::is_incidental);
        let described = self
            .changes
            .iter()
            .filter(|change| only_incidental || !change.is_incidental());
        let parts: Vec<String> = described.map(Change::describe).collect();
        if parts.is_empty() {
            "no change".into()
        } else {
            parts.join(" · ")
        }
    }

    /// Turns the scene before this step into the scene at it.
    pub fn apply(&self, scene: &mut Scene) {
        for change in &self.changes {
            change
                .apply(scene)
                .expect("a session's edits are checked when it is made");
        }
    }

    pub(super) fn new(changes: Vec<Change>) -> Step {
        let written = changes.clone();
        let source = Piece::written_by(move || {
            let mut source = String::from("\n[[step]]\n");
            for change in &written {
                source += &format!("{} = {}\n", change.key(), change.value());
            }
            source
        });
        Step {
            changes,
            note: None,
            exercise: None,
            pause: None,
            source,
        }
    }

    /// Reads a step, and checks it by applying it to `scene`.
    pub(super) fn read(table: Field, source: Piece, scene: &mut Scene) -> Result<Step, FileError> {
        table.allow_only(&[Change::KEYS, &["note", "exercise", "pause"]].concat())?;
        let mut changes = Vec::new();
        for field in Change::KEYS.iter().filter_map(|key| table.get(key)) {
            let change = Change::read(field)?;
            change
                .apply(scene)
                .map_err(|error| field.error(error.to_string()))?;
            changes.push(change);
        }
        let note = table.get("note").map_or(Ok(""), Field::text)?;
        let mut exercise = None;
        if let Some(field) = table.get("exercise") {
            exercise = Some(Exercise::read(field)?);
            if note.is_empty() {
                return Err(field.error("an exercise needs a `note`, which is its task"));
            }
        }
        Ok(Step {
            exercise,
            changes,
            note: (!note.is_empty()).then(|| note.to_owned()),
            pause: table.get("pause").map(read_pause).transpose()?,
            source,
        })
    }

    pub(super) fn set_exercise(&mut self, exercise: Option<Exercise>) {
        let value = exercise.as_ref().map(Exercise::write);
        self.edit_source(|table| set(table, "exercise", value));
        self.exercise = exercise;
    }

    /// An empty note is none, but an exercise keeps its task.
    pub(super) fn set_note(&mut self, note: &str) {
        if note.is_empty() && self.exercise.is_some() {
            return;
        }
        self.note = (!note.is_empty()).then(|| note.to_owned());
        let value = self.note.as_ref().map(Value::from);
        self.edit_source(|table| set(table, "note", value));
    }

    /// This step, changed as little as makes it lead from `before` to `after`.
    pub(super) fn leading(mut self, before: &Scene, after: &Scene) -> Step {
        let mut scene = before.clone();
        let applies = self
            .changes
            .iter()
            .all(|change| change.apply(&mut scene).is_ok());
        if applies && scene == *after {
            return self;
        }
        let mut scene = before.clone();
        let mut dropped = Vec::new();
        self.changes.retain(|change| {
            let mut changed = scene.clone();
            let is_right = change.apply(&mut changed).is_ok() && change.agrees(&changed, after);
            if is_right {
                scene = changed;
            } else {
                dropped.push(change.key());
            }
            is_right
        });
        let added = Change::between(&scene, after);
        dropped.retain(|&key| added.iter().all(|change| change.key() != key));
        self.edit_source(|table| {
            for key in dropped {
                set(table, key, None);
            }
            for change in &added {
                set(table, change.key(), Some(change.value()));
            }
        });
        self.changes.extend(added);
        self.changes
            .sort_by_key(|change| Change::KEYS.iter().position(|&key| key == change.key()));
        self
    }

    /// Puts whole lines of comments above the step.
    pub(super) fn prepend_comments(&mut self, lines: &str) {
        if !lines.is_empty() {
            self.source = format!("\n{lines}{}", self.source.trim_start_matches('\n')).into();
        }
    }

    /// A comment that goes with a removed key or a replaced value is moved above the step.
    fn edit_source(&mut self, edit: impl FnOnce(&mut Table)) {
        let mut document: DocumentMut = self.source.parse().expect("a step's source is TOML");
        let table = document["step"][0].as_table_mut();
        edit(table.expect("a step's source is one [[step]]"));
        let old = std::mem::replace(&mut self.source, document.to_string().into());
        let mut remaining: Vec<&str> = comments(&self.source).collect();
        let mut lost = String::new();
        for comment in comments(&old) {
            match remaining.iter().position(|&other| other == comment) {
                Some(index) => _ = remaining.swap_remove(index),
                None => lost.extend([comment, "\n"]),
            }
        }
        self.prepend_comments(&lost);
    }
}

/// The comments of a TOML text, each with its `#` and without its line end.
fn comments(text: &str) -> impl Iterator<Item = &str> {
    toml_parser::Source::new(text)
        .lex()
        .filter(|token| token.kind() == toml_parser::lexer::TokenKind::Comment)
        .map(|token| &text[token.span().start()..token.span().end()])
}

/// The same, a line each.
pub(super) fn comment_lines(text: &str) -> String {
    comments(text).flat_map(|comment| [comment, "\n"]).collect()
}

/// Sets a key where it stands, or removes it.
fn set(table: &mut Table, key: &str, value: Option<Value>) {
    if value.is_none() || table.get(key).is_some_and(|old| !old.is_value()) {
        table.remove(key);
    }
    if let Some(value) = value {
        set_keeping_comments(table, key, value);
    }
}

fn read_pause(field: Field) -> Result<Duration, FileError> {
    match field.number() {
        Ok(seconds) if (0.0..=LONGEST_PAUSE).contains(&seconds) => {
            Ok(Duration::from_secs_f64(seconds))
        }
        _ => Err(field.expected(&format!("seconds, from 0 to {LONGEST_PAUSE}"))),
    }
}
