//! A text field that counts in characters and reports each change as one [`Edit`].
//!
//! tui-textarea edits, selects, wraps and draws a `window` of the text, which is loaded for each key and
//! each frame. What outlasts a window is kept here: the text and the cursor in `buffer`, the scrolling in
//! `viewport`, and the edits to undo in `history`.

mod action;
mod buffer;
mod history;
#[cfg(test)]
mod tests;
mod viewport;
mod window;

use std::borrow::Cow;

use ratatui::buffer::Buffer as Cells;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use tui_textarea::{CursorMove, TextArea};

use self::action::{Action, Movement};
use self::buffer::Buffer;
pub use self::buffer::Search;
use self::history::{History, Revision};
use self::viewport::Viewport;
use self::window::Window;
use super::keys::Key;
use super::theme::{Role, Theme};
use crate::expr::MAX_TEXT_BYTES;
use crate::text::{Charset, Edit, SharedText, Span, unix_line_ends};

/// How many characters on either side of the cursor a key can reach. A longer word takes several moves.
const REACH: usize = 1024;

pub struct Editor {
    /// An edit that would make the text longer is refused.
    pub most_bytes: usize,
    buffer: Buffer,
    history: History,
    viewport: Viewport,
    /// The column that a run of moves up and down aims for.
    goal_column: Option<u16>,
    refused: bool,
}

impl Editor {
    /// A field of several lines, wrapped at its width. The cursor starts at the end.
    pub fn wrapping(text: &str, charset: Charset) -> Editor {
        Editor::new(text, Viewport::new(true, charset))
    }

    /// A field of one line that scrolls sideways. It leaves Enter, Up and Down to its owner.
    pub fn one_line(text: &str, charset: Charset) -> Editor {
        Editor::new(text, Viewport::new(false, charset))
    }

    fn new(text: &str, viewport: Viewport) -> Editor {
        let mut buffer = Buffer::default();
        buffer.replace(text.into());
        Editor {
            most_bytes: MAX_TEXT_BYTES,
            buffer,
            history: History::default(),
            viewport,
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
        Action::of(key, self.viewport.wraps).is_some()
    }

    /// Acts on an editing key, and returns the edit if it changed the text.
    pub fn key(&mut self, key: Key) -> Option<Edit> {
        match Action::of(key, self.viewport.wraps)? {
            Action::Type(character) => self.let_widget(|widget| widget.insert_char(character)),
            Action::Delete(delete) => self.let_widget(|widget| _ = delete(widget)),
            Action::DeleteToLineStart => {
                let before = Span::new(self.buffer.line().start, self.cursor());
                self.change(replacement(
                    self.selection().unwrap_or(before),
                    String::new(),
                ))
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
        if !self.viewport.wraps {
            text = text.replace('\n', "");
        }
        let at_cursor = Span::new(self.cursor(), self.cursor());
        self.apply(replacement(self.selection().unwrap_or(at_cursor), text))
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
        self.forget_history();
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
        let limit = self.most_bytes >> 20;
        let refused = std::mem::take(&mut self.refused);
        refused.then(|| format!("the text would be over the limit of {limit} MiB"))
    }

    pub fn set_charset(&mut self, charset: Charset) {
        self.viewport.charset = charset;
    }

    /// The rows that the text fills at this width, counted no further than `most`.
    pub fn rows_needed(&self, width: u16, most: u16) -> u16 {
        self.viewport.rows_needed(&self.buffer, width, most)
    }

    /// Gives the field its area and scrolls to the cursor, before each `render`. Returns the
    /// characters that are visible.
    pub fn place(&mut self, area: Rect) -> Span {
        self.viewport.follows_cursor |= area.as_size() != self.viewport.area.as_size();
        self.viewport.area = area;
        self.viewport.place(&self.buffer)
    }

    /// Paints the visible text. Each style is laid over those before it, and the selection hides all.
    /// A line end and the end of the text have a cell each, and an empty span styles the cell at its
    /// start. Returns the cursor's cell if that is in view.
    pub fn render(
        &self,
        cells: &mut Cells,
        theme: &Theme,
        styles: &[(Span, Style)],
    ) -> Option<Position> {
        let selected = theme.style(Role::TextSelection);
        self.viewport.paint(&self.buffer, cells, styles, selected)
    }

    /// Puts the cursor at the character nearest to a cell of the screen. A drag extends the selection.
    pub fn click(&mut self, cell: Position, extend: bool) {
        let offset = self.viewport.character_at(&self.buffer, cell);
        self.begin_move(extend);
        self.buffer.jump(offset);
        // Dragging below the field scrolls it.
        if extend && self.viewport.wraps && cell.y >= self.viewport.area.bottom() {
            self.move_cursor(Movement::Rows(1), true);
        }
    }

    /// The line, from 1, that a row of the screen shows, or the last one above it.
    pub fn line_at(&self, row: u16) -> usize {
        let offset = self
            .viewport
            .character_at(&self.buffer, Position::new(0, row));
        self.line_and_column(offset).0
    }

    /// Scrolls down (or right) by `steps`, and leaves the cursor where it is.
    pub fn scroll(&mut self, steps: isize) {
        self.viewport.scroll(&self.buffer, steps);
    }

    fn begin_move(&mut self, extend: bool) {
        self.buffer.set_selecting(extend);
        self.goal_column = None;
        self.history.end_burst();
        self.viewport.follows_cursor = true;
    }

    fn move_cursor(&mut self, movement: Movement, extend: bool) {
        let dropped = self.selection().filter(|_| !extend);
        let page = self.viewport.area.height as isize;
        let mut goal = self.goal_column;
        let mut down = |rows| self.viewport.rows_down(&self.buffer, rows, &mut goal);
        let target = match (movement, dropped) {
            (Movement::Near(CursorMove::Back), Some(selection)) => selection.start,
            (Movement::Near(CursorMove::Forward), Some(selection)) => selection.end,
            (Movement::Near(movement), _) => {
                let mut window = self.near_cursor();
                window.widget.move_cursor(movement);
                window.cursor()
            }
            (Movement::LineStart, _) => self.buffer.line().start,
            (Movement::LineEnd, _) => self.buffer.line().end,
            (Movement::TextStart, _) => 0,
            (Movement::TextEnd, _) => usize::MAX,
            (Movement::Rows(rows), _) => down(rows),
            (Movement::Pages(pages), _) => down(pages * page),
        };
        self.begin_move(extend);
        self.buffer.jump(target);
        if matches!(movement, Movement::Rows(_) | Movement::Pages(_)) {
            self.goal_column = goal;
        }
    }

    fn near_cursor(&self) -> Window {
        let cursor = self.cursor();
        let end = self.buffer.length().min(cursor + REACH);
        let span = Span::new(cursor.saturating_sub(REACH), end);
        let mut window = self.viewport.window(&self.buffer, span, usize::MAX);
        window.select(self.buffer.anchor(), cursor);
        window
    }

    /// Makes the edit that the widget makes in its window. A selection may reach beyond that.
    fn let_widget(&mut self, change: impl FnOnce(&mut TextArea<'static>)) -> Option<Edit> {
        let edit = self.near_cursor().edit(change);
        self.change(match self.selection() {
            Some(selection) => replacement(selection, edit.insert),
            None => edit,
        })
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
        if bytes > self.most_bytes.max(self.text().len()) {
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
        self.viewport.follows_cursor = true;
    }
}

fn replacement(span: Span, text: String) -> Edit {
    Edit::new(span.start, span.end - span.start, text)
}
