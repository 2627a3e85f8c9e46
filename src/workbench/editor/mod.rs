//! A text field that counts in characters and tells each change as an [`Edit`].
//!
//! The text lives in tui-textarea's widget. Wrapping and painting are ours, because a character may be
//! spelt in several cells and styles may overlap. An edit costs one pass over the text; a frame costs the
//! window.

mod buffer;
mod history;
mod input;
#[cfg(test)]
mod tests;
mod window;

use ratatui::buffer::Buffer as Cells;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use self::buffer::Buffer;
use self::history::History;
use self::window::Window;
use super::theme::{Role, Theme};
use crate::expr::MAX_TEXT_BYTES;
use crate::text::{Charset, Edit, Span, unix_line_ends};

pub struct Editor {
    buffer: Buffer,
    history: History,
    window: Window,
    cursor: usize,
    /// The other end of the selection.
    anchor: Option<usize>,
    /// The column that a run of moves up and down aims for.
    goal_column: Option<usize>,
    refused: bool,
}

impl Editor {
    /// A field of several lines, wrapped at its width. The cursor starts at the end.
    pub fn wrapping(text: &str, charset: Charset) -> Editor {
        Editor::new(text, Window::new(true, charset))
    }

    /// A field of one line that scrolls sideways. It leaves Enter, Up and Down to its owner.
    pub fn one_line(text: &str, charset: Charset) -> Editor {
        Editor::new(text, Window::new(false, charset))
    }

    fn new(text: &str, window: Window) -> Editor {
        let buffer = Buffer::new(text);
        let (cursor, history) = (buffer.length(), History::default());
        Editor {
            buffer,
            history,
            window,
            cursor,
            anchor: None,
            goal_column: None,
            refused: false,
        }
    }

    pub fn text(&self) -> &str {
        self.buffer.text()
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn is_at_end(&self) -> bool {
        self.cursor == self.buffer.length()
    }

    /// Drops the selection, and brings the cursor into view. Beyond the end means the end.
    pub fn set_cursor(&mut self, at: usize) {
        self.move_to(at, false);
    }

    pub fn selection(&self) -> Option<Span> {
        let anchor = self.anchor.filter(|&anchor| anchor != self.cursor)?;
        Some(Span::new(anchor.min(self.cursor), anchor.max(self.cursor)))
    }

    pub fn selected_text(&self) -> Option<&str> {
        self.selection().map(|span| self.buffer.slice(span))
    }

    pub fn select_all(&mut self) {
        self.move_to(0, false);
        self.move_to(usize::MAX, true);
    }

    /// Puts `text` in place of the selection. A field of one line drops the line ends.
    pub fn paste(&mut self, text: &str) -> Option<Edit> {
        let text = unix_line_ends(text);
        let text = if self.window.wraps() {
            text.into_owned()
        } else {
            text.replace('\n', "")
        };
        self.apply(&self.replacing(Span::new(self.cursor, self.cursor), text))
    }

    /// Replaces the whole text, as one step to undo, and puts the cursor at its end.
    pub fn set_text(&mut self, text: &str) -> Option<Edit> {
        let edit = self.apply(&Edit::between(self.text(), text)?)?;
        self.set_cursor(usize::MAX);
        Some(edit)
    }

    /// Makes an edit, as one step to undo. `None` if it is empty, out of range or too large.
    pub fn apply(&mut self, edit: &Edit) -> Option<Edit> {
        self.history.end_burst();
        let made = self.change(edit.clone());
        self.history.end_burst();
        made
    }

    pub fn undo(&mut self) -> Option<Edit> {
        let (edit, cursor) = self.history.undo()?;
        self.write(&edit);
        self.cursor = cursor;
        Some(edit)
    }

    pub fn redo(&mut self) -> Option<Edit> {
        self.history.redo().inspect(|edit| self.write(edit))
    }

    pub fn forget_history(&mut self) {
        self.history = History::default();
    }

    /// Why an edit was refused since the last call, if one was.
    pub fn take_refusal(&mut self) -> Option<String> {
        let refused = std::mem::take(&mut self.refused);
        refused.then(|| {
            format!(
                "the text would be over the limit of {} MiB",
                MAX_TEXT_BYTES >> 20
            )
        })
    }

    pub fn set_charset(&mut self, charset: Charset) {
        self.window = Window::new(self.window.wraps(), charset);
    }

    /// The rows that the text fills at this width, counted no further than `most`.
    pub fn rows_needed(&self, width: u16, most: u16) -> u16 {
        self.window.rows_needed(self.text(), width, most)
    }

    /// Gives the field its place on the screen, and returns the characters that are visible there. Call it
    /// before each `render`.
    pub fn place(&mut self, area: Rect) -> Span {
        self.window.place(self.buffer.text(), area, self.cursor)
    }

    /// Paints the visible text. Each style is laid over those before it, and the selection over all. A
    /// line end and the end of the text have a cell each, and an empty span styles the cell at its start.
    /// Returns the cursor's cell if that is in view.
    pub fn render(
        &self,
        cells: &mut Cells,
        theme: &Theme,
        styles: &[(Span, Style)],
    ) -> Option<Position> {
        let selection = self
            .selection()
            .map(|span| (span, theme.style(Role::TextSelection)));
        self.window.paint(
            self.text(),
            cells,
            styles.iter().copied().chain(selection),
            self.cursor,
        )
    }

    /// Puts the cursor at the character nearest to a cell of the screen. A drag extends the selection.
    pub fn click(&mut self, cell: Position, extend: bool) {
        let at = self.window.character_at(self.buffer.text(), cell);
        self.move_to(at, extend);
    }

    /// Scrolls down (or right) by `steps`, and leaves the cursor where it is.
    pub fn scroll(&mut self, steps: isize) {
        self.window.scroll(self.buffer.text(), steps);
    }

    fn move_to(&mut self, at: usize, extend: bool) {
        self.anchor = extend.then(|| self.anchor.unwrap_or(self.cursor));
        self.cursor = at.min(self.buffer.length());
        self.goal_column = None;
        self.history.end_burst();
        self.window.follow_cursor();
    }

    /// The edit that puts `text` in place of the selection, or if there is none, of `span`.
    fn replacing(&self, span: Span, text: impl Into<String>) -> Edit {
        let span = self.selection().unwrap_or(span);
        Edit::new(span.start, span.end - span.start, text)
    }

    fn change(&mut self, edit: Edit) -> Option<Edit> {
        let removed = &self.text()[edit.bytes(self.text()).ok()?];
        if removed.is_empty() && edit.insert.is_empty() {
            return None;
        }
        if self.text().len() - removed.len() + edit.insert.len()
            > MAX_TEXT_BYTES.max(self.text().len())
        {
            self.refused = true;
            return None;
        }
        let inverse = Edit::new(edit.at, edit.end() - edit.at, removed);
        self.history.record(&edit, inverse, self.cursor);
        self.write(&edit);
        Some(edit)
    }

    fn write(&mut self, edit: &Edit) {
        self.buffer.apply(edit);
        self.window.text_changed(edit.at);
        (self.cursor, self.anchor, self.goal_column) = (edit.end(), None, None);
    }
}
