//! A part of the text, in tui-textarea's widget.
//!
//! The widget measures all its lines at each change, which takes 100 ms for 16 MiB. So it is given
//! only the characters near the cursor: for an ordinary text, all of them. It also shows each
//! character as itself, so one that the terminal cannot show goes in as its escape, marked atomic.

use ratatui::buffer::Buffer as Cells;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::Widget;
use tui_textarea::{AtomicRange, CursorMove, CursorRenderMode, TextArea, WrapMode};

use crate::text::{Charset, Edit, SharedText, Span};

#[derive(Clone)]
pub struct Window {
    pub widget: TextArea<'static>,
    /// The offset of its first character in the text.
    start: usize,
    /// Of each character, and of the end.
    places: Vec<Place>,
}

/// Where a character of the text begins in the widget.
#[derive(Clone, Copy, Default)]
struct Place {
    line: usize,
    column: usize,
    byte: usize,
    /// The number of the widget's characters before it, with line ends.
    index: usize,
}

#[derive(Clone, Copy)]
pub enum Lines {
    /// A line end is shown as an escape.
    One,
    /// The widget gets a longer line as several, of this many characters each.
    Wrapped(usize),
}

impl Window {
    pub fn new(text: &SharedText, span: Span, lines: Lines, charset: Charset) -> Window {
        let (mode, longest) = match lines {
            Lines::One => (WrapMode::None, usize::MAX),
            Lines::Wrapped(longest) => (WrapMode::Glyph, longest),
        };
        let mut shown = vec![String::new()];
        let mut places = Vec::with_capacity(span.end - span.start + 1);
        let mut escapes = Vec::new();
        let mut next = Place::default();
        let mut in_line = 0;
        let mut previous = ' ';
        for character in text.chars_from(span.start).take(span.end - span.start) {
            let ends_line = character == '\n' && mode != WrapMode::None;
            if ends_line {
                places.push(next);
            }
            if ends_line || in_line == longest {
                shown.push(String::new());
                next = Place {
                    line: next.line + 1,
                    index: next.index + 1,
                    ..Place::default()
                };
                in_line = 0;
            }
            if !ends_line {
                places.push(next);
                let line = &mut shown[next.line];
                let mut count = 1;
                if let Some(escape) = escape(previous, character, charset) {
                    count = escape.chars().count();
                    line.push_str(&escape);
                    escapes.push(AtomicRange {
                        row: next.line,
                        start_col: next.column,
                        end_col: next.column + count,
                    });
                } else {
                    line.push(character);
                }
                next.column += count;
                next.index += count;
                next.byte = line.len();
                in_line += 1;
            }
            previous = character;
        }
        places.push(next);

        let mut widget = TextArea::default();
        widget.set_wrap_mode(mode);
        widget.set_cursor_line_style(Style::new());
        widget.set_cursor_render_mode(CursorRenderMode::Hidden);
        widget.set_lines(shown, (0, 0));
        widget.set_atomic_ranges(escapes);
        Window {
            widget,
            start: span.start,
            places,
        }
    }

    /// Beyond the window means its nearest end.
    pub fn jump(&mut self, offset: usize) {
        let Place { line, column, .. } = self.place(offset);
        self.widget
            .move_cursor(CursorMove::Jump(line as u16, column as u16));
    }

    pub fn select(&mut self, anchor: usize, cursor: usize) {
        self.jump(anchor);
        self.widget.start_selection();
        self.jump(cursor);
    }

    pub fn cursor(&self) -> usize {
        self.character_at(self.widget.cursor())
    }

    /// Lets the widget type or delete, and returns the difference. Its cursor is then at the end of
    /// what has changed, which tells the `a` that was deleted from its neighbours in `aaa`.
    pub fn edit(mut self, change: impl FnOnce(&mut TextArea<'static>)) -> Edit {
        let cursor = self.widget.cursor();
        let first = self.widget.selection_range().map_or(cursor, |ends| ends.0);
        let first = self.place(self.character_at(first)).index;
        change(&mut self.widget);

        let (line, column) = self.widget.cursor();
        let lines = self.widget.lines();
        let above = lines[..line].iter().map(|line| line.chars().count() + 1);
        let end = above.sum::<usize>() + column;
        let start = first.min(end);
        let new = lines.join("\n");
        let old_end = self.place(usize::MAX).index - (new.chars().count() - end);
        let [from, to] =
            [start, old_end].map(|index| self.places.partition_point(|place| place.index < index));
        let inserted = String::from_iter(new.chars().take(end).skip(start));
        Edit::new(self.start + from, to - from, inserted)
    }

    /// Scrolls as little as brings the widget's cursor into an area, and returns its cell. The
    /// widget scrolls only while it draws, so it draws on nothing.
    pub fn follow(&self, area: Rect) -> Option<Position> {
        self.widget.render(area, &mut Cells::empty(Rect::ZERO));
        self.widget.rendered_cursor_position()
    }

    /// The character that is drawn nearest to a cell of the area last followed in.
    pub fn at_cell(&self, cell: Position) -> usize {
        self.character_at(self.widget.cursor_at_position(cell).unwrap_or_default())
    }

    /// The first character that begins at a cell or after it. An escape can be wrapped in its middle.
    pub fn after_cell(&self, cell: Position) -> usize {
        let at = self.widget.cursor_at_position(cell).unwrap_or_default();
        let is_before = |place: &Place| (place.line, place.column) < at;
        self.start + self.places.partition_point(is_before)
    }

    /// Styles one character. Says whether it could: a line end has no cell in the widget.
    pub fn highlight(&mut self, offset: usize, style: Style) -> bool {
        let Place { line, byte, .. } = self.place(offset);
        let next = self.place(offset + 1);
        let end = if next.line == line {
            next.byte
        } else {
            self.widget.lines()[line].len()
        };
        self.widget
            .custom_highlight(((line, byte), (line, end)), style, 1);
        byte < end
    }

    fn place(&self, offset: usize) -> Place {
        self.places[offset.saturating_sub(self.start).min(self.places.len() - 1)]
    }

    fn character_at(&self, at: (usize, usize)) -> usize {
        let has_begun = |place: &Place| (place.line, place.column) <= at;
        self.start + self.places.partition_point(has_begun) - 1
    }
}

/// What stands for a character that the terminal cannot show.
fn escape(previous: char, character: char, charset: Charset) -> Option<String> {
    if character.is_ascii_graphic() || charset.shows(character) {
        return None;
    }
    // The digits of a subscript share one underscore.
    match Charset::subscript_digit(character) {
        Some(digit) if Charset::subscript_digit(previous).is_some() => Some(digit.to_string()),
        _ => Some(charset.safe(&character.to_string()).into_owned()),
    }
}
