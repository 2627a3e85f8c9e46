//! A step, together with the text that stands for it in the file.
//!
//! Saving only joins these texts, so whatever a person wrote stays as it was written.

use std::sync::Arc;
use std::time::Duration;

use toml_edit::{Decor, DocumentMut};

use super::change::Change;
use super::scene::Scene;
use crate::text::{Field, FileError, set_keeping_comments};

#[derive(Clone, Debug)]
pub struct Step {
    changes: Vec<Change>,
    note: Option<String>,
    pause: Option<Duration>,
    /// A `[[step]]` table with the comments above it, ending in a line end.
    pub(super) source: Arc<str>,
}

const LONGEST_PAUSE: f64 = 3600.0;

impl Step {
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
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
        let mut source = String::from("\n[[step]]\n");
        for (key, value) in changes.iter().map(Change::write) {
            source += &format!("{key} = {value}\n");
        }
        Step {
            changes,
            note: None,
            pause: None,
            source: source.into(),
        }
    }

    /// Reads a step, and checks it by applying it to `scene`.
    pub(super) fn read(
        table: Field,
        source: Arc<str>,
        scene: &mut Scene,
    ) -> Result<Step, FileError> {
        table.allow_only(&[Change::KEYS, &["note", "pause"]].concat())?;
        let mut changes = Vec::new();
        for field in Change::KEYS.iter().filter_map(|key| table.get(key)) {
            let change = Change::read(field)?;
            change
                .apply(scene)
                .map_err(|error| field.error(error.to_string()))?;
            changes.push(change);
        }
        let note = table.get("note").map_or(Ok(""), Field::text)?;
        Ok(Step {
            changes,
            note: (!note.is_empty()).then(|| note.to_owned()),
            pause: table.get("pause").map(read_pause).transpose()?,
            source,
        })
    }

    /// An empty note is none.
    pub(super) fn set_note(&mut self, note: &str) {
        let mut document: DocumentMut = self.source.parse().expect("a step's source is TOML");
        let table = document["step"][0]
            .as_table_mut()
            .expect("a step's source is one [[step]]");
        set_keeping_comments(table, "note", note);
        let key = table.key("note").expect("it has just been set");
        let value = table["note"].as_value().expect("it has just been set");
        let keeps_comment = has_comment(key.leaf_decor()) || has_comment(value.decor());
        if note.is_empty() && !keeps_comment {
            table.remove("note");
        }
        self.note = (!note.is_empty()).then(|| note.to_owned());
        self.source = document.to_string().into();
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

fn has_comment(decor: &Decor) -> bool {
    [decor.prefix(), decor.suffix()]
        .into_iter()
        .filter_map(|text| text?.as_str())
        .any(|text| text.contains('#'))
}
