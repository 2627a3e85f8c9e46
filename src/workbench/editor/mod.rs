//! A text field that counts in characters and reports each change as one [`Edit`].
//!
//! `buffer.rs` holds the text, `window.rs` draws it and `history.rs` undoes edits. Each says how much
//! of that job tui-textarea can do.

mod action;
mod buffer;
mod history;
#[cfg(test)]
mod tests;
mod window;

use std::borrow::Cow;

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
use crate::text::{Charset, Edit, SharedText, Span, unix_line_ends};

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
        let mut buffer = Buffer::default();
        buffer.replace(text.into());
        Editor {
            buffer,
            history: History::default(),
            window,
            goal_column: None,
            refused: false,
        }
    }

    pub fn text(&self) -> &SharedText {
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
            .text()
            .line_and_column(offset.min(self.buffer.length()));
        (line + 1, column + 1)
    }

    /// Puts the cursor at a line and column, counted from 1, or at the nearest that exist.
    pub fn go_to(&mut self, line: usize, column: usize) {
        let line = self.text().line(line.saturating_sub(1));
        self.set_cursor(
            line.end
                .min(line.start.saturating_add(column.saturating_sub(1))),
        );
    }

    /// Selects a match of `wanted`, seen from the start of the selection. Without one, the cursor
    /// stays there.
    pub fn find(&mut self, wanted: &str, search: Search) {
        self.set_cursor(self.selection().map_or(self.cursor(), |span| span.start));
        if let Some(start) = self.buffer.find(wanted, search) {
            self.buffer.jump(start);
            self.buffer.set_selecting(true);
            self.buffer.jump(start + wanted.chars().count());
        }
    }

    pub fn selection(&self) -> Option<Span> {
        self.buffer.selection()
    }

    pub fn selected_text(&self) -> Option<Cow<'_, str>> {
        self.text().slice(self.selection()?)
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
            Action::Delete(movement) => self.change(self.deletion(movement)),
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
    pub fn set_text(&mut self, text: impl Into<SharedText>) -> Option<Edit> {
        let text = text.into();
        let edit = self.text().edit_to(&text)?;
        self.history.end_burst();
        let edit = self.admit(edit)?;
        self.buffer.replace(text);
        self.begin_move(false);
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
    pub fn restore_history(&mut self, versions: impl Iterator<Item = SharedText>) {
        self.history = History::default();
        let mut older: Option<SharedText> = None;
        for newer in versions.chain([self.text().clone()]) {
            if let Some(older) = &older
                && let Some(edit) = older.edit_to(&newer)
                && let Some(removed) = older.deleted_by(&edit)
            {
                self.history.record(Revision {
                    inverse: Edit::new(edit.at, edit.end() - edit.at, removed),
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
        let target = self.target_of(movement);
        let keeps_column = matches!(movement, Movement::Rows(_) | Movement::Pages(_));
        let goal_column = keeps_column.then(|| self.goal_column());
        let dropped = self.selection().filter(|_| !extend);
        self.begin_move(extend);
        match (movement, dropped) {
            (Movement::Back, Some(selection)) => self.buffer.jump(selection.start),
            (Movement::Forward, Some(selection)) => self.buffer.jump(selection.end),
            _ => self.buffer.jump(target),
        }
        self.goal_column = goal_column;
    }

    fn target_of(&self, movement: Movement) -> usize {
        let cursor = self.cursor();
        let down = |rows| {
            let start = self.window.row_start(&self.buffer, cursor, rows);
            self.window.in_row(&self.buffer, start, self.goal_column())
        };
        match movement {
            Movement::Back => cursor.saturating_sub(1),
            Movement::Forward => self.buffer.length().min(cursor + 1),
            Movement::Word(movement) => self.buffer.target_of(movement),
            Movement::LineStart => self.buffer.line().start,
            Movement::LineEnd => self.buffer.line().end,
            Movement::TextStart => 0,
            Movement::TextEnd => self.buffer.length(),
            Movement::Rows(rows) => down(rows),
            Movement::Pages(pages) => down(pages * self.window.page()),
        }
    }

    fn goal_column(&self) -> usize {
        self.goal_column
            .unwrap_or_else(|| self.window.column_of(&self.buffer, self.cursor()))
    }

    /// The edit that puts `text` in place of the selection, or else at the cursor.
    fn insertion(&self, text: String) -> Edit {
        match self.selection() {
            Some(span) => Edit::new(span.start, span.end - span.start, text),
            None => Edit::new(self.cursor(), 0, text),
        }
    }

    /// The edit that deletes the selection, or else what `movement` passes over.
    fn deletion(&self, movement: Movement) -> Edit {
        if self.selection().is_some() {
            return self.insertion(String::new());
        }
        let (cursor, target) = (self.cursor(), self.target_of(movement));
        Edit::new(cursor.min(target), cursor.abs_diff(target), "")
    }

    /// Makes an edit, which may join the burst before it.
    fn change(&mut self, edit: Edit) -> Option<Edit> {
        let edit = self.admit(edit)?;
        self.write(&edit);
        Some(edit)
    }

    /// Puts an edit into the history, unless it is empty, out of range or too large.
    fn admit(&mut self, edit: Edit) -> Option<Edit> {
        let removed = self.text().deleted_by(&edit)?.into_owned();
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
        Some(edit)
    }

    fn write(&mut self, edit: &Edit) {
        self.buffer.apply(edit);
        self.goal_column = None;
        self.window.follows_cursor = true;
    }
}
