//! The word's field and its letters. The cursor and the trace move together.

use std::sync::Arc;

use super::Model;
use crate::engine::Version;
use crate::expr::{Letter, Syntax};
use crate::session::Scene;
use crate::text::{Charset, Diagnostic, Edit, byte_offset};
use crate::workbench::editor::Editor;

pub struct Word {
    pub field: Editor,
    /// `None` without a word.
    pub letters: Option<Result<Arc<[Letter]>, Diagnostic>>,
    pub version: Version,
    read_from: Option<(String, Syntax)>,
    /// Each character is one letter, so places in the text are steps.
    pub is_plain: bool,
}

impl Word {
    pub fn new(charset: Charset) -> Word {
        Word {
            field: Editor::one_line("", charset),
            letters: None,
            version: Version::next(),
            read_from: None,
            is_plain: true,
        }
    }

    pub fn refresh(&mut self, scene: &Scene) {
        let wanted = scene.word.as_deref().map(|text| (text, scene.syntax));
        if self
            .read_from
            .as_ref()
            .map(|(text, syntax)| (text.as_str(), *syntax))
            != wanted
        {
            self.letters = wanted.map(|(text, syntax)| syntax.parse_word(text).map(Arc::from));
            self.is_plain = wanted.zip(self.good()).is_some_and(|((text, _), letters)| {
                text.chars().map(Letter::from).eq(letters.iter().copied())
            });
            self.read_from = wanted.map(|(text, syntax)| (text.into(), syntax));
            self.version = Version::next();
        }
    }

    pub fn good(&self) -> Option<&Arc<[Letter]>> {
        self.letters.as_ref()?.as_ref().ok()
    }

    pub fn length(&self) -> usize {
        self.good().map_or(0, |letters| letters.len())
    }

    /// The number of letters read, given the scene's `trace`.
    pub fn step(&self, trace: Option<usize>) -> usize {
        trace.unwrap_or(usize::MAX).min(self.length())
    }

    pub fn place_cursor(&mut self, trace: Option<usize>) {
        self.field
            .set_cursor(trace.filter(|_| self.is_plain).unwrap_or(usize::MAX));
    }
}

impl Model {
    /// Lets `change` work the word's field. The trace then stands at the cursor.
    pub fn edit_word(&mut self, change: impl FnOnce(&mut Editor) -> Option<Edit>) {
        let cursor = self.word.field.cursor();
        if change(&mut self.word.field).is_some() {
            self.scene.word = Some(self.word.field.text().into());
        } else if cursor == self.word.field.cursor() {
            return;
        }
        let field = &self.word.field;
        let before = byte_offset(field.text(), field.cursor()).map(|end| &field.text()[..end]);
        match before
            .filter(|_| !field.is_at_end())
            .map(|before| self.scene.syntax.parse_word(before))
        {
            None => self.scene.trace = None,
            Some(Ok(letters)) => self.scene.trace = Some(letters.len()),
            Some(Err(_)) => {}
        }
    }

    pub fn set_word(&mut self, word: Option<String>) {
        self.word.field.set_text(word.as_deref().unwrap_or(""));
        (self.scene.word, self.scene.trace) = (word, None);
    }

    pub fn step(&self) -> usize {
        self.word.step(self.scene.trace)
    }

    pub fn step_to(&mut self, step: usize) {
        self.word.refresh(&self.scene);
        self.scene.trace = (step < self.word.length()).then_some(step);
        self.word.place_cursor(self.scene.trace);
    }

    pub fn step_by(&mut self, steps: isize) {
        self.word.refresh(&self.scene);
        self.step_to(self.step().saturating_add_signed(steps));
    }
}
