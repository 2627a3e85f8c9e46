//! The visible part of a text: wrapping, scrolling and painting.
//!
//! tui-textarea's own drawing cannot serve. It wraps the whole text at every key, which takes 200 ms
//! for a line of 16 MiB. It also shows each character as itself, where we spell a control character,
//! or any non-ASCII one in ASCII mode, as an escape of several cells.
//!
//! Here a long line is wrapped in blocks, each of which starts a row. So finding a row never reads more
//! than a block, and nothing needs a cache.

use ratatui::buffer::Buffer as Cells;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use unicode_width::UnicodeWidthChar;

use super::buffer::Buffer;
use crate::text::{Charset, Span, width};

/// A block has enough one-cell characters to fill this many rows.
const ROWS_PER_BLOCK: usize = 32;

/// How far one step of the wheel moves a field that scrolls sideways.
const CHARACTERS_PER_STEP: isize = 4;

#[derive(Clone, Copy)]
pub struct Window {
    /// A window that does not wrap has one row, and scrolls sideways.
    pub wraps: bool,
    pub charset: Charset,
    /// False after the wheel has been turned, until the cursor next moves.
    pub follows_cursor: bool,
    area: Rect,
    /// The offset of the first visible character.
    top: usize,
}

/// A character as it is shown. A line end and the end of the text are a blank each, for the cursor.
struct Glyph {
    offset: usize,
    character: char,
    /// What is written in its place, if it cannot be shown.
    escape: Option<String>,
    width: usize,
    row: usize,
    column: usize,
}

impl Window {
    pub fn new(wraps: bool, charset: Charset) -> Window {
        Window {
            wraps,
            charset,
            follows_cursor: true,
            area: Rect::new(0, 0, 80, 0),
            top: 0,
        }
    }

    pub fn page(&self) -> isize {
        self.area.height.max(1) as isize
    }

    pub fn scroll(&mut self, buffer: &Buffer, steps: isize) {
        self.top = if self.wraps {
            self.row_start(buffer, self.top, steps)
        } else {
            let characters = steps.saturating_mul(CHARACTERS_PER_STEP);
            self.top.saturating_add_signed(characters)
        };
        self.follows_cursor = false;
    }

    pub fn rows_needed(&self, buffer: &Buffer, width: u16, most: u16) -> u16 {
        let mut window = *self;
        window.area.width = width;
        let most = if self.wraps { most } else { most.min(1) };
        let row_starts = window.glyphs(buffer, 0).filter(|glyph| glyph.column == 0);
        row_starts.take(most.into()).count() as u16
    }

    /// Takes an area, scrolls to the cursor, and returns the characters that are then visible.
    pub fn place(&mut self, buffer: &Buffer, area: Rect) -> Span {
        self.follows_cursor |= area.as_size() != self.area.as_size();
        self.area = area;
        let cursor = buffer.cursor();
        let mut visible = self.scroll_to(buffer, self.top);
        if self.follows_cursor && !visible.contains(cursor) {
            let top = self.top.clamp(self.earliest_top(buffer, cursor), cursor);
            visible = self.scroll_to(buffer, top);
        }
        // Show the start of a short selection too, such as a match that wraps.
        if let Some(selection) = buffer.selection().filter(|_| self.follows_cursor)
            && selection.start < visible.start
            && self.earliest_top(buffer, cursor) <= selection.start
        {
            visible = self.scroll_to(buffer, selection.start);
        }
        // Leave no room empty after the end while there is text before the top.
        if visible.contains(buffer.length()) {
            visible = self.scroll_to(buffer, self.earliest_top(buffer, buffer.length()));
        }
        Span::new(visible.start, visible.end.min(buffer.length()))
    }

    /// Returns the cursor's cell, if that is in view.
    pub fn paint(
        &self,
        buffer: &Buffer,
        cells: &mut Cells,
        spans: impl Iterator<Item = (Span, Style)>,
    ) -> Option<Position> {
        let glyphs: Vec<Glyph> = self.visible(buffer).collect();
        let index = |offset: usize| offset.saturating_sub(self.top).min(glyphs.len());
        let mut styles = vec![Style::new(); glyphs.len()];
        for (span, style) in spans {
            let end = span.end.max(span.start.saturating_add(1));
            for below in &mut styles[index(span.start)..index(end)] {
                *below = below.patch(style);
            }
        }
        let cell_of = |glyph: &Glyph| Position {
            x: self.area.x + glyph.column as u16,
            y: self.area.y + glyph.row as u16,
        };
        for (glyph, style) in glyphs.iter().zip(styles) {
            let cell = cell_of(glyph);
            let room = self.width() - glyph.column;
            if !cells.area.contains(cell) {
                continue;
            }
            if let Some(escape) = &glyph.escape {
                cells.set_stringn(cell.x, cell.y, escape, room, style);
            } else if glyph.width <= room {
                cells[cell].set_char(glyph.character).set_style(style);
            }
        }
        let cursor = buffer.cursor().checked_sub(self.top)?;
        glyphs.get(cursor).map(cell_of)
    }

    /// The character nearest to a cell of the screen.
    pub fn character_at(&self, buffer: &Buffer, cell: Position) -> usize {
        let start = if self.wraps {
            let row = cell.y.saturating_sub(self.area.y);
            self.row_start(buffer, self.top, row as isize)
        } else {
            self.top.min(buffer.length())
        };
        self.in_row(buffer, start, cell.x.saturating_sub(self.area.x).into())
    }

    pub fn column_of(&self, buffer: &Buffer, offset: usize) -> usize {
        let start = self.row_start(buffer, offset, 0);
        let glyph = self.glyphs(buffer, start).nth(offset - start);
        glyph.map_or(0, |glyph| glyph.column)
    }

    /// The character nearest to a column, in the row that begins at `start`.
    pub fn in_row(&self, buffer: &Buffer, start: usize, column: usize) -> usize {
        self.glyphs(buffer, start)
            .take_while(|glyph| glyph.row == 0 && glyph.column <= column)
            .last()
            .map_or(start, |glyph| glyph.offset)
    }

    /// The start of the row that is `rows` below that of `offset` (above, if negative), or of the
    /// nearest that exists.
    pub fn row_start(&self, buffer: &Buffer, offset: usize, rows: isize) -> usize {
        let offset = offset.min(buffer.length());
        if rows <= 0 {
            return self.row_start_above(buffer, offset, rows.unsigned_abs());
        }
        let start = self.row_start_above(buffer, offset, 0);
        self.glyphs(buffer, start)
            .filter(|glyph| glyph.column == 0)
            .take(rows.unsigned_abs() + 1)
            .last()
            .map_or(start, |glyph| glyph.offset)
    }

    fn row_start_above(&self, buffer: &Buffer, mut offset: usize, mut rows: usize) -> usize {
        loop {
            let block = self.block_start(buffer, offset);
            let starts: Vec<usize> = self
                .glyphs(buffer, block)
                .take(offset - block + 1)
                .filter(|glyph| glyph.column == 0)
                .map(|glyph| glyph.offset)
                .collect();
            if let Some(&start) = starts.iter().rev().nth(rows) {
                return start;
            }
            if block == 0 {
                return 0;
            }
            rows -= starts.len();
            offset = block - 1;
        }
    }

    /// Makes the row of `offset` the first, and returns the glyphs that are then visible.
    fn scroll_to(&mut self, buffer: &Buffer, offset: usize) -> Span {
        self.top = if self.wraps {
            self.row_start(buffer, offset, 0)
        } else {
            offset.min(buffer.length())
        };
        Span::new(self.top, self.top + self.visible(buffer).count())
    }

    /// The least `top` at which the character at `offset` is visible.
    fn earliest_top(&self, buffer: &Buffer, offset: usize) -> usize {
        if self.wraps {
            return self.row_start(buffer, offset, 1 - self.page());
        }
        let start = offset.saturating_sub(self.width());
        let glyphs: Vec<Glyph> = self
            .glyphs(buffer, start)
            .take(offset - start + 1)
            .collect();
        let mut top = offset;
        let mut filled = 0;
        for glyph in glyphs.iter().rev() {
            filled += glyph.width;
            if filled > self.width() {
                break;
            }
            top = glyph.offset;
        }
        top
    }

    fn visible(&self, buffer: &Buffer) -> impl Iterator<Item = Glyph> {
        let rows = match self.area {
            area if area.is_empty() => 0,
            area if self.wraps => usize::from(area.height),
            _ => 1,
        };
        self.glyphs(buffer, self.top.min(buffer.length()))
            .take_while(move |glyph| glyph.row < rows)
    }

    /// Lays out the text from the start of a row on. A row has at least one glyph, however wide.
    fn glyphs(&self, buffer: &Buffer, start: usize) -> impl Iterator<Item = Glyph> {
        let mut characters = buffer.chars_from(start.saturating_sub(1));
        let mut previous = if start > 0 { characters.next() } else { None };
        let mut block_end = self.block_start(buffer, start) + self.block_length();
        let mut row = 0;
        let mut column = 0;
        (start..).zip(characters).map(move |(offset, character)| {
            let ends_line = character == '\n' && (self.wraps || offset == buffer.length());
            let shown = if ends_line { ' ' } else { character };
            let escape = escape(previous, shown, self.charset);
            let width = escape.as_deref().map_or(shown.width().unwrap_or(1), width);
            let starts_block = self.wraps && offset == block_end;
            if starts_block {
                block_end += self.block_length();
            }
            if column > 0 && (starts_block || column + width > self.width()) {
                row += 1;
                column = 0;
            }
            let glyph = Glyph {
                offset,
                character: shown,
                escape,
                width,
                row,
                column,
            };
            if ends_line {
                block_end = offset + 1;
            }
            column += width;
            previous = Some(character);
            glyph
        })
    }

    fn block_start(&self, buffer: &Buffer, offset: usize) -> usize {
        let (_, column) = buffer.text().line_and_column(offset);
        offset - column % self.block_length()
    }

    fn block_length(&self) -> usize {
        ROWS_PER_BLOCK * self.width()
    }

    fn width(&self) -> usize {
        self.area.width.max(1).into()
    }
}

/// What stands for a character that the terminal cannot show.
fn escape(previous: Option<char>, character: char, charset: Charset) -> Option<String> {
    if character.is_ascii_graphic() || charset.shows(character) {
        return None;
    }
    // The digits of a subscript share one underscore.
    let in_subscript = previous.and_then(Charset::subscript_digit).is_some();
    match Charset::subscript_digit(character) {
        Some(digit) if in_subscript => Some(digit.to_string()),
        _ => Some(charset.safe(&character.to_string()).into_owned()),
    }
}
