//! The visible part of a text: where its rows start, and what fills their cells.
//!
//! Rows are found only as far as they are looked at, and an edit forgets only those from its place on.

use std::borrow::Cow;

use ratatui::buffer::Buffer as Cells;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use crate::text::{Charset, Span, byte_offset, width};

pub struct Window {
    wraps: bool,
    charset: Charset,
    area: Rect,
    /// When wrapping, the starts of the first rows. Otherwise only the start of what is visible.
    rows: Vec<Place>,
    /// The first visible row when wrapping, and otherwise the first visible character.
    scroll: usize,
    follows_cursor: bool,
}

#[derive(Clone, Copy, Default)]
struct Place {
    char: usize,
    byte: usize,
}

/// A character as it is shown. A line end and the end of the text are a blank each, for the cursor.
struct Glyph<'a> {
    at: usize,
    column: usize,
    spelling: Cow<'a, str>,
    width: usize,
    /// `None` at the end of the text.
    next: Option<Place>,
}

impl Window {
    pub fn new(wraps: bool, charset: Charset) -> Window {
        let rows = vec![Place::default()];
        Window {
            wraps,
            charset,
            area: Rect::ZERO,
            rows,
            scroll: 0,
            follows_cursor: true,
        }
    }

    pub fn wraps(&self) -> bool {
        self.wraps
    }

    pub fn page(&self) -> isize {
        self.area.height.max(1) as isize
    }

    pub fn follow_cursor(&mut self) {
        self.follows_cursor = true;
    }

    pub fn text_changed(&mut self, at: usize) {
        self.rows
            .truncate(self.rows.partition_point(|row| row.char < at));
        if self.rows.is_empty() {
            self.rows.push(Place::default());
        }
        self.follow_cursor();
    }

    pub fn scroll(&mut self, text: &str, steps: isize) {
        const CHARACTERS_A_STEP: isize = 4;
        let steps = if self.wraps {
            steps
        } else {
            steps.saturating_mul(CHARACTERS_A_STEP)
        };
        self.scroll = self.scroll.saturating_add_signed(steps).min(text.len());
        self.follows_cursor = false;
    }

    pub fn rows_needed(&self, text: &str, width: u16, most: u16) -> u16 {
        let next = |&start: &Place| {
            self.row(text, start, width)
                .last()?
                .next
                .filter(|_| self.wraps)
        };
        std::iter::successors(Some(Place::default()), next)
            .take(most.into())
            .count() as u16
    }

    pub fn place(&mut self, text: &str, area: Rect, cursor: usize) -> Span {
        if area.width != self.area.width {
            self.text_changed(0);
        }
        self.follows_cursor |= area.height != self.area.height;
        self.area = area;
        if area.is_empty() {
            return Span::default();
        }
        if self.wraps {
            self.scroll_rows(text, cursor)
        } else {
            self.scroll_sideways(text, cursor)
        }
        let mut visible = self.visible(text).map(|(_, glyph)| glyph);
        let Some(first) = visible.next() else {
            return Span::default();
        };
        let start = first.at;
        let last = visible.last().unwrap_or(first);
        Span::new(start, last.next.map_or(last.at, |next| next.char))
    }

    pub fn paint(
        &self,
        text: &str,
        cells: &mut Cells,
        styles: impl Iterator<Item = (Span, Style)>,
        cursor: usize,
    ) -> Option<Position> {
        let glyphs: Vec<_> = self.visible(text).collect();
        let first = glyphs.first()?.1.at;
        let index = |at: usize| at.saturating_sub(first).min(glyphs.len());
        let mut looks = vec![Style::new(); glyphs.len()];
        for (span, style) in styles {
            let covered = index(span.start)..index(span.end.max(span.start.saturating_add(1)));
            looks[covered]
                .iter_mut()
                .for_each(|look| *look = look.patch(style));
        }
        let cell = |(y, glyph): &(u16, Glyph)| Position::new(self.area.x + glyph.column as u16, *y);
        for (shown, look) in glyphs.iter().zip(looks) {
            let (Position { x, y }, room) =
                (cell(shown), usize::from(self.area.width) - shown.1.column);
            if cells.area.contains(Position { x, y }) {
                cells.set_stringn(x, y, &shown.1.spelling, room, look);
            }
        }
        glyphs.get(cursor.checked_sub(first)?).map(cell)
    }

    pub fn character_at(&mut self, text: &str, cell: Position) -> usize {
        let below = usize::from(cell.y.saturating_sub(self.area.y));
        let row = if self.wraps {
            self.reach_row(text, self.scroll + below)
        } else {
            0
        };
        self.in_row(text, row, cell.x.saturating_sub(self.area.x).into())
    }

    /// The character some rows below `from` in the goal column, which is set if there is none yet.
    pub fn rows_away(
        &mut self,
        text: &str,
        from: usize,
        rows: isize,
        goal: &mut Option<usize>,
    ) -> usize {
        let row = self.row_of(text, from);
        let here = self
            .row(text, self.rows[row], self.area.width)
            .find(|glyph| glyph.at == from);
        let column = *goal.get_or_insert(here.map_or(0, |glyph| glyph.column));
        let target = self.reach_row(text, row.saturating_add_signed(rows));
        self.in_row(text, target, column)
    }

    fn scroll_rows(&mut self, text: &str, cursor: usize) {
        let below_top = usize::from(self.area.height) - 1;
        if self.follows_cursor {
            let row = self.row_of(text, cursor);
            self.scroll = self.scroll.clamp(row.saturating_sub(below_top), row);
        }
        self.scroll = self
            .reach_row(text, self.scroll + below_top)
            .saturating_sub(below_top);
    }

    fn scroll_sideways(&mut self, text: &str, cursor: usize) {
        if self.follows_cursor {
            self.scroll = self
                .scroll
                .clamp(self.leftmost_showing(text, cursor), cursor);
        }
        self.scroll = self
            .scroll
            .min(self.leftmost_showing(text, text.chars().count()));
        self.rows = vec![place_of(text, self.scroll)];
    }

    /// The earliest start of a line that still shows the character `at`.
    fn leftmost_showing(&self, text: &str, at: usize) -> usize {
        let room = usize::from(self.area.width);
        let candidates = self.glyphs(text, place_of(text, at.saturating_sub(room)));
        let candidates: Vec<_> = candidates.take_while(|glyph| glyph.at <= at).collect();
        let end = candidates
            .last()
            .map_or(0, |glyph| glyph.column + glyph.width);
        candidates
            .iter()
            .find(|glyph| end - glyph.column <= room)
            .map_or(at, |glyph| glyph.at)
    }

    fn row_of(&mut self, text: &str, at: usize) -> usize {
        while self.rows.last().is_some_and(|last| last.char < at) && self.find_another_row(text) {}
        self.rows.partition_point(|row| row.char <= at) - 1
    }

    /// Finds the rows up to `row`. Returns it, or the last if there are fewer.
    fn reach_row(&mut self, text: &str, row: usize) -> usize {
        while self.rows.len() <= row && self.find_another_row(text) {}
        row.min(self.rows.len() - 1)
    }

    fn find_another_row(&mut self, text: &str) -> bool {
        let next = self
            .rows
            .last()
            .and_then(|&last| self.row(text, last, self.area.width).last()?.next);
        self.rows.extend(next);
        next.is_some()
    }

    fn in_row(&self, text: &str, row: usize, column: usize) -> usize {
        let reached = self
            .row(text, self.rows[row], self.area.width)
            .take_while(|glyph| glyph.column <= column);
        reached.last().map_or(0, |glyph| glyph.at)
    }

    /// The visible glyphs, each with its line of the screen.
    fn visible<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (u16, Glyph<'a>)> {
        let starts = self
            .rows
            .iter()
            .skip(if self.wraps { self.scroll } else { 0 });
        let lines = (self.area.top()..self.area.bottom())
            .filter(|_| self.area.width > 0)
            .zip(starts);
        lines.flat_map(move |(y, &start)| {
            self.row(text, start, self.area.width)
                .map(move |glyph| (y, glyph))
        })
    }

    /// The glyphs of one row: at least one, however narrow it is.
    fn row<'a>(
        &self,
        text: &'a str,
        start: Place,
        width: u16,
    ) -> impl Iterator<Item = Glyph<'a>> + use<'a> {
        // Before it is first placed, a field breaks only at line ends.
        let room = if width == 0 { usize::MAX } else { width.into() };
        let (wraps, mut ended) = (self.wraps, false);
        self.glyphs(text, start).take_while(move |glyph| {
            let fits = !ended && (glyph.column == 0 || glyph.column + glyph.width <= room);
            ended = wraps
                && glyph
                    .next
                    .is_some_and(|next| text.as_bytes()[next.byte - 1] == b'\n');
            fits
        })
    }

    fn glyphs<'a>(&self, text: &'a str, start: Place) -> impl Iterator<Item = Glyph<'a>> + use<'a> {
        let (wraps, charset) = (self.wraps, self.charset);
        let (mut next, mut next_column) = (Some(start), 0);
        std::iter::from_fn(move || {
            let (Place { char: at, byte }, column) = (next?, next_column);
            let c = text[byte..].chars().next();
            next = c.map(|c| Place {
                char: at + 1,
                byte: byte + c.len_utf8(),
            });
            let spelling = match c.filter(|&c| !(wraps && c == '\n')) {
                Some(c) => spelling(text, byte, c, charset),
                None => " ".into(),
            };
            let width = width(&spelling);
            next_column += width;
            Some(Glyph {
                at,
                column,
                spelling,
                width,
                next,
            })
        })
    }
}

/// How the character `c` at `byte` is shown.
fn spelling(text: &str, byte: usize, c: char, charset: Charset) -> Cow<'_, str> {
    let itself = &text[byte..byte + c.len_utf8()];
    if charset.shows(c) {
        return itself.into();
    }
    // The digits of an index share one underscore.
    let in_index = text[..byte]
        .chars()
        .next_back()
        .and_then(Charset::subscript_digit)
        .is_some();
    match Charset::subscript_digit(c) {
        Some(digit) if in_index => digit.to_string().into(),
        _ => charset.safe(itself),
    }
}

fn place_of(text: &str, char: usize) -> Place {
    Place {
        char,
        byte: byte_offset(text, char).unwrap_or(text.len()),
    }
}
