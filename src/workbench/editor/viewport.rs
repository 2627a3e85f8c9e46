//! Which part of the text is on the screen. The widget wraps, scrolls and draws it.

use ratatui::buffer::Buffer as Cells;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::Widget;
use tui_textarea::CursorMove;

use super::buffer::Buffer;
use super::window::{Lines, Window};
use crate::text::{Charset, SharedText, Span};

/// A long line is wrapped in blocks of about this many characters, each of which starts a row. So a
/// window need not begin at the start of the line for its rows to stay as they are.
const BLOCK: usize = 1024;

/// How far one step of the wheel moves a field that scrolls sideways.
const CHARACTERS_PER_STEP: isize = 4;

pub struct Viewport {
    /// A field that does not wrap has one row, and scrolls sideways.
    pub wraps: bool,
    pub charset: Charset,
    /// False after the wheel has been turned, until the cursor next moves.
    pub follows_cursor: bool,
    pub area: Rect,
    /// The end of the text counts as a character, for the cursor.
    visible: Span,
    /// As last placed: what is visible, and a page on either side.
    window: Window,
}

impl Viewport {
    pub fn new(wraps: bool, charset: Charset) -> Viewport {
        Viewport {
            wraps,
            charset,
            follows_cursor: true,
            area: Rect::new(0, 0, 80, 1),
            visible: Span::default(),
            window: Window::new(&SharedText::default(), Span::default(), Lines::One, charset),
        }
    }

    pub fn window(&self, buffer: &Buffer, span: Span, longest_line: usize) -> Window {
        let lines = if self.wraps {
            Lines::Wrapped(longest_line)
        } else {
            Lines::One
        };
        Window::new(buffer.text(), span, lines, self.charset)
    }

    pub fn rows_needed(&self, buffer: &Buffer, width: u16, most: u16) -> u16 {
        let length = buffer.length();
        let (last_line, _) = buffer.text().line_and_column(length);
        if !self.wraps {
            most.min(1)
        } else if last_line.max(length / usize::from(width.max(2))) >= most.into() {
            most
        } else {
            let mut window = self.window(buffer, Span::new(0, length), block_length(width));
            window.widget.measure(width).content_rows.min(most)
        }
    }

    /// Scrolls to the cursor, and returns the characters that are then visible.
    pub fn place(&mut self, buffer: &Buffer) -> Span {
        let (area, cursor) = (self.area, buffer.cursor());
        if area.is_empty() {
            return Span::default();
        }
        let top = self.visible.start.min(buffer.length());
        // Going to the end first leaves no room empty after it while there is text before the top.
        let mut stops = vec![usize::MAX, top];
        if self.follows_cursor {
            // The start of a short selection is shown too, such as a match that wraps.
            stops.extend(buffer.selection().map(|span| span.start));
            stops.push(cursor);
        }
        let span = self.around(buffer, stops[stops.len() - 1]);
        self.window = self.window(buffer, span, block_length(area.width));
        for stop in stops {
            self.window.jump(stop);
            self.window.follow(area);
        }
        let last_cell = Position::new(area.right() - 1, area.bottom() - 1);
        let start = self.window.after_cell(area.as_position());
        self.visible = Span::new(start, self.window.at_cell(last_cell).max(start) + 1);
        Span::new(start, self.visible.end.min(buffer.length()))
    }

    /// Returns the cursor's cell, if that is in view.
    pub fn paint(
        &self,
        buffer: &Buffer,
        cells: &mut Cells,
        spans: &[(Span, Style)],
        selected: Style,
    ) -> Option<Position> {
        if self.area.is_empty() {
            return None;
        }
        // The widget lets one highlight replace another, and ours add up.
        let Span { start, end } = self.visible;
        let index = |offset: usize| offset.clamp(start, end) - start;
        let mut styles = vec![Style::new(); end - start];
        for &(span, style) in spans {
            let span_end = span.end.max(span.start.saturating_add(1));
            for below in &mut styles[index(span.start)..index(span_end)] {
                *below = below.patch(style);
            }
        }
        let selection = buffer.selection().unwrap_or_default();
        let mut window = self.window.clone();
        let mut line_ends = Vec::new();
        for (offset, style) in (start..).zip(styles) {
            let is_styled = style != Style::new() && !selection.contains(offset);
            if is_styled && !window.highlight(offset, style) {
                window.jump(offset);
                line_ends.extend(window.follow(self.area).map(|cell| (cell, style)));
            }
        }

        // The widget always scrolls to its cursor, so it is given one that is in view.
        let cursor = buffer.cursor();
        let shows_cursor = self.visible.contains(cursor);
        if shows_cursor {
            window.select(buffer.anchor(), cursor);
        } else if selection.start < end && start < selection.end {
            window.select(selection.end, selection.start.max(start));
        }
        window.widget.set_selection_style(selected);
        window.widget.render(self.area, cells);
        for (cell, style) in line_ends {
            cells.set_style(Rect::new(cell.x, cell.y, 1, 1), style);
        }
        let cell = window.widget.rendered_cursor_position();
        cell.filter(|_| shows_cursor)
    }

    /// The character nearest to a cell of the screen, as that was last drawn.
    pub fn character_at(&self, buffer: &Buffer, cell: Position) -> usize {
        if self.area.is_empty() {
            return buffer.cursor();
        }
        let cell = Rect::new(cell.x, cell.y, 1, 1).clamp(self.area);
        self.window.at_cell(cell.as_position())
    }

    /// Where the cursor comes to, at most a page down or up. The widget forgets its column in a short
    /// row, so `goal` keeps that for a run of moves.
    pub fn rows_down(&mut self, buffer: &Buffer, rows: isize, goal: &mut Option<u16>) -> usize {
        if self.area.is_empty() {
            return buffer.cursor();
        }
        self.follows_cursor = true;
        self.place(buffer);
        let (area, window) = (self.area, &mut self.window);
        let goal = *goal.get_or_insert(window.follow(area).map_or(area.x, |cell| cell.x));
        let step = if rows < 0 {
            CursorMove::Up
        } else {
            CursorMove::Down
        };
        for _ in 0..rows.unsigned_abs() {
            window.widget.move_cursor(step);
        }
        match window.follow(area) {
            Some(cell) if cell.x < goal => {
                window.at_cell(Position::new(goal.min(area.right() - 1), cell.y))
            }
            _ => window.cursor(),
        }
    }

    /// By a page at most.
    pub fn scroll(&mut self, buffer: &Buffer, steps: isize) {
        self.place(buffer);
        self.follows_cursor = false;
        self.visible.start = if self.wraps && !self.area.is_empty() {
            self.window.widget.scroll((steps as i16, 0));
            self.window.after_cell(self.area.as_position())
        } else {
            let characters = steps.saturating_mul(CHARACTERS_PER_STEP);
            self.visible.start.saturating_add_signed(characters)
        };
    }

    /// Enough characters for a page and a row on either side of an offset, from the start of a block.
    fn around(&self, buffer: &Buffer, offset: usize) -> Span {
        let rows = usize::from(self.area.height) + 1;
        let reach = rows * usize::from(self.area.width);
        let mut start = offset.saturating_sub(reach);
        let mut end = buffer.length().min(offset + reach);
        if self.wraps {
            let text = buffer.text();
            let (line, _) = text.line_and_column(offset);
            start = start.max(text.line(line.saturating_sub(rows)).start);
            start -= text.line_and_column(start).1 % block_length(self.area.width);
            end = end.min(text.line(line + rows).end);
        }
        Span::new(start, end)
    }
}

/// Whole rows of one-cell characters. The widget keeps the last column for the cursor.
fn block_length(width: u16) -> usize {
    BLOCK.next_multiple_of(usize::from(width.max(2) - 1))
}
