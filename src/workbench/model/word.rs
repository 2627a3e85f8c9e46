//! The word's field and its letters. The cursor and the trace move together.

use std::sync::Arc;

use crate::engine::{Query, Version, Worker};
use crate::expr::{Letter, Syntax};
use crate::session::{LONG_TEXT, Scene};
use crate::text::{Charset, Diagnostic, Edit, SharedText};
use crate::workbench::editor::Editor;

pub struct Word {
    pub field: Editor,
    /// `None` without a word, and while a long one is being read.
    pub letters: Option<Letters>,
    pub version: Version,
    /// Each character is one letter, so places in the text are steps.
    pub is_plain: bool,
    /// What the letters were read from.
    text: Option<SharedText>,
    syntax: Syntax,
    /// The letters of a long word, which are read by a worker. Until then there are none.
    long: Query<Version, (Letters, bool)>,
}

type Letters = Result<Arc<[Letter]>, Diagnostic>;

impl Word {
    pub fn new(charset: Charset) -> Word {
        Word {
            field: Editor::one_line("", charset),
            letters: None,
            version: Version::next(),
            is_plain: false,
            text: None,
            syntax: Syntax::default(),
            long: Query::default(),
        }
    }

    /// Reads the scene's word, if that has changed.
    pub fn read(&mut self, scene: &Scene) {
        if self.text == scene.word && self.syntax == scene.syntax {
            return;
        }
        self.text.clone_from(&scene.word);
        self.syntax = scene.syntax;
        self.version = Version::next();
        self.long = Query::default();
        self.letters = None;
        if let Some(text) = self.text.as_ref().filter(|text| text.len() <= LONG_TEXT) {
            let (letters, is_plain) = letters_of(text, self.syntax);
            self.letters = Some(letters);
            self.is_plain = is_plain;
        }
    }

    pub fn is_being_read(&self) -> bool {
        self.text.is_some() && self.letters.is_none()
    }

    /// Asks for the letters that `read` has left out, and takes them once they are there.
    pub fn read_long(&mut self, worker: &Worker) {
        let Some(text) = self.text.clone().filter(|_| self.is_being_read()) else {
            return;
        };
        let syntax = self.syntax;
        self.long.request(self.version, worker, || {
            move |_, _| letters_of(&text, syntax)
        });
        if let Some((letters, is_plain)) = self.long.current() {
            self.letters = Some(letters.clone());
            self.is_plain = *is_plain;
        }
    }

    /// Lets `change` work the field. The trace then stands at the cursor.
    pub fn edit(&mut self, scene: &mut Scene, change: impl FnOnce(&mut Editor) -> Option<Edit>) {
        let cursor = self.field.cursor();
        if change(&mut self.field).is_some() {
            scene.word = Some(self.field.text().clone());
        } else if cursor == self.field.cursor() {
            return;
        }
        if self.field.is_at_end() {
            scene.trace = None;
            return;
        }
        // Counting the letters before the cursor of a long word would hold up typing.
        if self.is_plain && self.field.text().len() > LONG_TEXT {
            scene.trace = Some(self.field.cursor());
            return;
        }
        let before = self.field.text().first(self.field.cursor());
        if let Ok(letters) = scene.syntax.parse_word(&before) {
            scene.trace = Some(letters.len());
        }
    }

    pub fn valid_letters(&self) -> Option<&Arc<[Letter]>> {
        self.letters.as_ref()?.as_ref().ok()
    }

    pub fn length(&self) -> usize {
        self.valid_letters().map_or(0, |letters| letters.len())
    }

    /// The number of letters read, given the scene's `trace`.
    pub fn step(&self, trace: Option<usize>) -> usize {
        trace.unwrap_or(usize::MAX).min(self.length())
    }

    /// A word that is still being read is taken to be plain.
    pub fn place_cursor(&mut self, trace: Option<usize>) {
        match trace {
            Some(step) if self.is_plain || self.is_being_read() => self.field.set_cursor(step),
            _ => self.field.set_cursor(usize::MAX),
        }
    }
}

/// The letters of a word, and whether each character is one.
fn letters_of(text: &SharedText, syntax: Syntax) -> (Letters, bool) {
    let text = text.to_string();
    let letters = syntax.parse_word(&text);
    let is_plain = letters
        .as_ref()
        .is_ok_and(|letters| text.chars().map(Letter::from).eq(letters.iter().copied()));
    (letters.map(Arc::from), is_plain)
}
