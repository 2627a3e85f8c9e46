//! A text field that counts in characters and reports each change as one [`Edit`].
//!
//! tui-textarea holds the lines, the cursor and the selection, and edits and searches them (`buffer.rs`). Drawing
//! (`window.rs`) and undo (`history.rs`) are our own, and each of those files says why.

mod action;
mod buffer;
mod history;
#[cfg(test)]
mod tests;
mod window;

use ratatui::buffer::Buffer as Cells;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use self::action::{Action, Movement};
use self::buffer::Buffer;
pub use self::buffer::Search;
use self::history::{History, Revision};
use self::window::Window;
use super::keys::Key;
use super::theme::{Role, Theme};
use crate::expr::MAX_TEXT_BYTES;
use crate::text::{Charset, Edit, Span, unix_line_ends};

pub struct Editor {
    buffer: Buffer,
    history: History,
    window: Window,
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
        let mut buffer = Buffer::new();
        buffer.apply(&Edit::new(0, 0, text));
        Editor {
            buffer,
            history: History::default(),
            window,
            goal_column: None,
            refused: false,
        }
    }

    pub fn text(&self) -> &str {
        self.buffer.text()
    }

    pub fn cursor(&self) -> usize {
        self.buffer.cursor()
    }

    pub fn is_at_end(&self) -> bool {
        self.cursor() == self.buffer.length()
    }

    /// Drops the selection, and brings the cursor into view. Beyond the end means the end.
    pub fn set_cursor(&mut self, offset: usize) {
        self.begin_move(false);
        self.buffer.jump(offset);
    }

    /// Both count from 1.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let (line, column) = self
            .buffer
            .line_and_column(offset.min(self.buffer.length()));
        (line + 1, column + 1)
    }

    /// Puts the cursor at a line and column, counted from 1, or at the nearest that exist.
    pub fn go_to(&mut self, line: usize, column: usize) {
        let (line, column) = (line.saturating_sub(1), column.saturating_sub(1));
        self.set_cursor(self.buffer.nearest_offset(line, column));
    }

    /// Selects a match of `wanted`, seen from the start of the selection. Without one, the cursor
    /// stays there.
    pub fn find(&mut self, wanted: &str, search: Search) {
        self.set_cursor(self.selection().map_or(self.cursor(), |span| span.start));
        if self.buffer.search(wanted, search) {
            self.buffer.set_selecting(true);
            self.buffer.jump(self.cursor() + wanted.chars().count());
        }
    }

    pub fn selection(&self) -> Option<Span> {
        self.buffer.selection()
    }

    pub fn selected_text(&self) -> Option<&str> {
        self.buffer.slice(self.selection()?)
    }

    pub fn select_all(&mut self) {
        self.set_cursor(0);
        self.move_cursor(Movement::TextEnd, true);
    }

    /// Whether `key` is one of this field's editing keys.
    pub fn handles(&self, key: Key) -> bool {
        Action::of(key, self.window.wraps).is_some()
    }

    /// Acts on an editing key, and returns the edit if it changed the text.
    pub fn key(&mut self, key: Key) -> Option<Edit> {
        match Action::of(key, self.window.wraps)? {
            Action::Type(character) => self.change(self.insertion(character.into())),
            Action::Delete(movement) => {
                let deletion = self.deletion(movement);
                self.change(deletion)
            }
            Action::Move(movement) => {
                self.move_cursor(movement, key.shift);
                None
            }
        }
    }

    /// Puts `text` in place of the selection. A field of one line drops the line ends.
    pub fn paste(&mut self, text: &str) -> Option<Edit> {
        let mut text = unix_line_ends(text).into_owned();
        if !self.window.wraps {
            text = text.replace('\n', "");
        }
        self.apply(self.insertion(text))
    }

    /// Replaces the whole text, as one step to undo, and puts the cursor at its end.
    pub fn set_text(&mut self, text: &str) -> Option<Edit> {
        let edit = self.apply(Edit::between(self.text(), text)?)?;
        self.set_cursor(usize::MAX);
        Some(edit)
    }

    /// Makes an edit, as one step to undo. `None` if it is empty, out of range or too large.
    pub fn apply(&mut self, edit: Edit) -> Option<Edit> {
        self.history.end_burst();
        let made = self.change(edit);
        self.history.end_burst();
        made
    }

    pub fn undo(&mut self) -> Option<Edit> {
        let revision = self.history.undo()?;
        let edit = revision.inverse.clone();
        let cursor = revision.cursor_before;
        self.write(&edit);
        self.buffer.jump(cursor);
        Some(edit)
    }

    pub fn redo(&mut self) -> Option<Edit> {
        let edit = self.history.redo()?.edit.clone();
        self.write(&edit);
        Some(edit)
    }

    pub fn forget_history(&mut self) {
        self.history = History::default();
    }

    /// Makes undo go back through earlier versions of the text, given oldest first.
    pub fn restore_history(&mut self, versions: impl Iterator<Item = String>) {
        self.history = History::default();
        let mut older: Option<String> = None;
        for newer in versions.chain([self.text().to_owned()]) {
            if let Some(older) = &older
                && let Some(edit) = Edit::between(older, &newer)
                && let Ok(removed) = edit.bytes(older)
            {
                self.history.record(Revision {
                    inverse: Edit::new(edit.at, edit.end() - edit.at, &older[removed]),
                    cursor_before: edit.at + edit.delete,
                    edit,
                });
                self.history.end_burst();
            }
            older = Some(newer);
        }
    }

    /// Why an edit was refused since the last call, if one was.
    pub fn take_refusal(&mut self) -> Option<String> {
        let limit = MAX_TEXT_BYTES >> 20;
        let refused = std::mem::take(&mut self.refused);
        refused.then(|| format!("the text would be over the limit of {limit} MiB"))
    }

    pub fn set_charset(&mut self, charset: Charset) {
        self.window.charset = charset;
    }

    /// The rows that the text fills at this width, counted no further than `most`.
    pub fn rows_needed(&self, width: u16, most: u16) -> u16 {
        self.window.rows_needed(&self.buffer, width, most)
    }

    /// Gives the field its area and scrolls to the cursor, before each `render`. Returns the
    /// characters that are visible.
    pub fn place(&mut self, area: Rect) -> Span {
        self.window.place(&self.buffer, area)
    }

    /// Paints the visible text. Each style is laid over those before it, and the selection over all.
    /// A line end and the end of the text have a cell each, and an empty span styles the cell at its
    /// start. Returns the cursor's cell if that is in view.
    pub fn render(
        &self,
        cells: &mut Cells,
        theme: &Theme,
        styles: &[(Span, Style)],
    ) -> Option<Position> {
        let selected = theme.style(Role::TextSelection);
        let selection = self.selection().map(|span| (span, selected));
        let styles = styles.iter().copied().chain(selection);
        self.window.paint(&self.buffer, cells, styles)
    }

    /// Puts the cursor at the character nearest to a cell of the screen. A drag extends the selection.
    pub fn click(&mut self, cell: Position, extend: bool) {
        let offset = self.window.character_at(&self.buffer, cell);
        self.begin_move(extend);
        self.buffer.jump(offset);
    }

    /// Scrolls down (or right) by `steps`, and leaves the cursor where it is.
    pub fn scroll(&mut self, steps: isize) {
        self.window.scroll(&self.buffer, steps);
    }

    fn begin_move(&mut self, extend: bool) {
        self.buffer.set_selecting(extend);
        self.goal_column = None;
        self.history.end_burst();
        self.window.follows_cursor = true;
    }

    fn move_cursor(&mut self, movement: Movement, extend: bool) {
        let cursor = self.cursor();
        let dropped = self.selection().filter(|_| !extend);
        let goal_column = self.goal_column;
        self.begin_move(extend);
        match (movement, dropped) {
            (Movement::Back, Some(selection)) => self.buffer.jump(selection.start),
            (Movement::Forward, Some(selection)) => self.buffer.jump(selection.end),
            (Movement::Back, None) => self.buffer.jump(cursor.saturating_sub(1)),
            (Movement::Forward, None) => self.buffer.jump(cursor + 1),
            (Movement::Widget(movement), _) => self.buffer.move_cursor(movement),
            (Movement::TextStart, _) => self.buffer.jump(0),
            (Movement::TextEnd, _) => self.buffer.jump(usize::MAX),
            (Movement::Rows(rows), _) => self.move_rows(rows, goal_column),
            (Movement::Pages(pages), _) => self.move_rows(pages * self.window.page(), goal_column),
        }
    }

    fn move_rows(&mut self, rows: isize, goal_column: Option<usize>) {
        let cursor = self.cursor();
        let column = goal_column.unwrap_or_else(|| self.window.column_of(&self.buffer, cursor));
        let start = self.window.row_start(&self.buffer, cursor, rows);
        let target = self.window.in_row(&self.buffer, start, column);
        self.buffer.jump(target);
        self.goal_column = Some(column);
    }

    /// The edit that puts `text` in place of the selection, or else at the cursor.
    fn insertion(&self, text: String) -> Edit {
        match self.selection() {
            Some(span) => Edit::new(span.start, span.end - span.start, text),
            None => Edit::new(self.cursor(), 0, text),
        }
    }

    /// The edit that deletes the selection, or else what `movement` passes over.
    fn deletion(&mut self, movement: Movement) -> Edit {
        let cursor = self.cursor();
        let target = match movement {
            _ if self.selection().is_some() => return self.insertion(String::new()),
            Movement::Widget(movement) => self.buffer.target_of(movement),
            Movement::Back => cursor.saturating_sub(1),
            _ => self.buffer.length().min(cursor + 1),
        };
        Edit::new(cursor.min(target), cursor.abs_diff(target), "")
    }

    /// Makes an edit, which may join the burst before it.
    fn change(&mut self, edit: Edit) -> Option<Edit> {
        let removed = &self.text()[edit.bytes(self.text()).ok()?];
        if removed.is_empty() && edit.insert.is_empty() {
            return None;
        }
        let bytes = self.text().len() - removed.len() + edit.insert.len();
        if bytes > MAX_TEXT_BYTES.max(self.text().len()) {
            self.refused = true;
            return None;
        }
        self.history.record(Revision {
            edit: edit.clone(),
            inverse: Edit::new(edit.at, edit.end() - edit.at, removed),
            cursor_before: self.cursor(),
        });
        self.write(&edit);
        Some(edit)
    }

    fn write(&mut self, edit: &Edit) {
        self.buffer.apply(edit);
        self.goal_column = None;
        self.window.follows_cursor = true;
    }
}
