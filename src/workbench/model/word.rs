//! The word's field and its letters. The cursor and the trace move together.

use std::sync::Arc;

use crate::engine::Version;
use crate::expr::{Letter, Syntax};
use crate::session::Scene;
use crate::text::{Charset, Diagnostic, Edit};
use crate::workbench::editor::Editor;

pub struct Word {
    pub field: Editor,
    /// `None` without a word.
    pub letters: Option<Result<Arc<[Letter]>, Diagnostic>>,
    pub version: Version,
    /// Each character is one letter, so places in the text are steps.
    pub is_plain: bool,
    /// What the letters were read from.
    text: Option<String>,
    syntax: Syntax,
}

impl Word {
    pub fn new(charset: Charset) -> Word {
        Word {
            field: Editor::one_line("", charset),
            letters: None,
            version: Version::next(),
            is_plain: false,
            text: None,
            syntax: Syntax::default(),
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
        self.letters = scene
            .word
            .as_ref()
            .map(|text| scene.syntax.parse_word(text).map(Arc::from));
        self.is_plain = match (&self.text, self.valid_letters()) {
            (Some(text), Some(letters)) => {
                text.chars().map(Letter::from).eq(letters.iter().copied())
            }
            _ => false,
        };
    }

    /// Lets `change` work the field. The trace then stands at the cursor.
    pub fn edit(&mut self, scene: &mut Scene, change: impl FnOnce(&mut Editor) -> Option<Edit>) {
        let cursor = self.field.cursor();
        if change(&mut self.field).is_some() {
            scene.word = Some(self.field.text().into());
        } else if cursor == self.field.cursor() {
            return;
        }
        if self.field.is_at_end() {
            scene.trace = None;
            return;
        }
        let before: String = self
            .field
            .text()
            .chars()
            .take(self.field.cursor())
            .collect();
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

    pub fn place_cursor(&mut self, trace: Option<usize>) {
        match trace {
            Some(step) if self.is_plain => self.field.set_cursor(step),
            _ => self.field.set_cursor(usize::MAX),
        }
    }
}
