//! The whole text, the cursor and the selection. The text is a rope, so an edit costs little at any size.

use crate::text::{Edit, SharedText, Span, byte_offset};

/// Which match to find, seen from the cursor.
#[derive(Clone, Copy)]
pub enum Search {
    /// The one at the cursor, or else the next.
    Here,
    Next,
    Previous,
}

#[derive(Default)]
pub struct Buffer {
    text: SharedText,
    cursor: usize,
    /// The other end of the selection.
    anchor: Option<usize>,
}

impl Buffer {
    pub fn text(&self) -> &SharedText {
        &self.text
    }

    /// In characters.
    pub fn length(&self) -> usize {
        self.text.char_count()
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    /// Where the selection began. Without one, the cursor.
    pub fn anchor(&self) -> usize {
        self.anchor.unwrap_or(self.cursor)
    }

    /// The cursor's line, without its line end.
    pub fn line(&self) -> Span {
        self.text.line(self.text.line_and_column(self.cursor).0)
    }

    pub fn selection(&self) -> Option<Span> {
        let anchor = self.anchor.filter(|&anchor| anchor != self.cursor)?;
        Some(Span::new(anchor.min(self.cursor), anchor.max(self.cursor)))
    }

    /// Says whether the next move extends the selection or drops it.
    pub fn set_selecting(&mut self, selecting: bool) {
        self.anchor = selecting.then(|| self.anchor());
    }

    /// Moves the cursor to an offset. Beyond the end means the end.
    pub fn jump(&mut self, offset: usize) {
        self.cursor = offset.min(self.length());
    }

    /// The start of a match, going round the ends of the text.
    pub fn find(&self, wanted: &str, search: Search) -> Option<usize> {
        if wanted.is_empty() {
            return None;
        }
        let text = self.text.to_string();
        let cursor = byte_offset(&text, self.cursor)?;
        let forward = |from: usize| text[from..].find(wanted).map(|byte| from + byte);
        let found = match search {
            Search::Here => forward(cursor).or_else(|| forward(0)),
            Search::Next => forward(text.ceil_char_boundary(cursor + 1)).or_else(|| forward(0)),
            Search::Previous => {
                // A match that starts before the cursor may reach over it.
                let end = text.floor_char_boundary(cursor + wanted.len() - 1);
                text[..end].rfind(wanted).or_else(|| text.rfind(wanted))
            }
        };
        Some(text[..found?].chars().count())
    }

    /// Leaves the cursor at the end.
    pub fn replace(&mut self, text: SharedText) {
        self.cursor = text.char_count();
        self.anchor = None;
        self.text = text;
    }

    /// Makes an edit that is in range, and leaves the cursor after it.
    pub fn apply(&mut self, edit: &Edit) {
        self.text.apply(edit).expect("the edit is in range");
        self.cursor = edit.end();
        self.anchor = None;
    }
}
