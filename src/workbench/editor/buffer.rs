//! The lines, the cursor and the selection, held by tui-textarea.
//!
//! The widget counts in lines and columns, and the rest of nfalab in characters from the start of the
//! text. This file translates between the two. The widget measures every line after each edit, so an
//! edit takes time in proportion to the text.

use tui_textarea::{AtomicRange, CursorMove, TextArea};

use crate::text::{Edit, Span, byte_offset};

/// Which match to find, seen from the cursor.
#[derive(Clone, Copy)]
pub enum Search {
    /// The one at the cursor, or else the next.
    Here,
    Next,
    Previous,
}

pub struct Buffer {
    widget: TextArea<'static>,
    /// The lines joined, so that the text can be borrowed whole.
    text: String,
    /// The offset at which each line starts, and one more, as if a line followed the last.
    line_starts: Vec<usize>,
    /// A jump that the widget has not made yet. It measures the line at each move, which takes 50 ms
    /// in a line of 16 MiB, so it is told only when it next has work to do.
    pending_jump: Option<usize>,
}

impl Buffer {
    pub fn new() -> Buffer {
        let mut widget = TextArea::default();
        widget.set_max_histories(0);
        Buffer {
            widget,
            text: String::new(),
            line_starts: vec![0, 1],
            pending_jump: None,
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// In characters.
    pub fn length(&self) -> usize {
        self.line_starts[self.line_starts.len() - 1] - 1
    }

    /// `None` if the span reaches beyond the end.
    pub fn slice(&self, span: Span) -> Option<&str> {
        let rest = &self.text[byte_offset(&self.text, span.start)?..];
        Some(&rest[..byte_offset(rest, span.end - span.start)?])
    }

    /// The characters from an offset on. Every line ends in `\n`, the last one too.
    pub fn chars_from(&self, offset: usize) -> impl Iterator<Item = char> {
        let (line, column) = self.line_and_column(offset);
        let lines = &self.widget.lines()[line..];
        let is_ascii = lines[0].len() == self.line_length(line);
        let byte = if is_ascii {
            column
        } else {
            byte_offset(&lines[0], column).unwrap_or(lines[0].len())
        };
        std::iter::once(&lines[0][byte..])
            .chain(lines[1..].iter().map(String::as_str))
            .flat_map(|line| line.chars().chain(['\n']))
    }

    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        (line, offset - self.line_starts[line])
    }

    pub fn cursor(&self) -> usize {
        self.pending_jump
            .unwrap_or_else(|| self.offset(self.widget.cursor()))
    }

    pub fn selection(&self) -> Option<Span> {
        let (start, end) = self.widget.selection_range()?;
        (start != end).then(|| Span::new(self.offset(start), self.offset(end)))
    }

    /// Says whether the next move extends the selection or drops it.
    pub fn set_selecting(&mut self, selecting: bool) {
        if !selecting {
            self.widget.cancel_selection();
        } else if !self.widget.is_selecting() {
            self.finish_jump();
            self.widget.start_selection();
        }
    }

    pub fn move_cursor(&mut self, movement: CursorMove) {
        self.finish_jump();
        self.widget.move_cursor(movement);
    }

    /// The offset of a line and column, or of the nearest that exist.
    pub fn nearest_offset(&self, line: usize, column: usize) -> usize {
        let line = line.min(self.widget.lines().len() - 1);
        self.offset((line, column.min(self.line_length(line))))
    }

    /// Moves the cursor to the start of a match, going round the ends of the text. Says whether there
    /// is one.
    pub fn search(&mut self, wanted: &str, search: Search) -> bool {
        self.finish_jump();
        let pattern = regex_syntax::escape(wanted);
        if self.widget.set_search_pattern(pattern).is_err() {
            return false;
        }
        match search {
            Search::Here => self.widget.search_forward(true),
            Search::Next => self.widget.search_forward(false),
            Search::Previous => self.widget.search_back(false),
        }
    }

    /// Where a movement would lead.
    pub fn target_of(&mut self, movement: CursorMove) -> usize {
        let cursor = self.cursor();
        self.move_cursor(movement);
        let target = self.cursor();
        self.jump(cursor);
        target
    }

    /// Moves the cursor to an offset. Beyond the end means the end.
    pub fn jump(&mut self, offset: usize) {
        self.pending_jump = Some(offset.min(self.length()));
        if self.widget.is_selecting() {
            self.finish_jump();
        }
    }

    /// Makes an edit that is in range, and leaves the cursor after it.
    pub fn apply(&mut self, edit: &Edit) {
        edit.apply(&mut self.text).expect("the edit is in range");
        // `insert_str` would drop carriage returns, and copy each of many lines twice.
        if edit.insert.contains('\r') || edit.insert.lines().nth(1).is_some() {
            self.update_line_starts(edit);
            let lines = self.text.split('\n').map(String::from).collect();
            let cursor = self.line_and_column(edit.end());
            self.widget.set_lines(lines, cursor);
            self.pending_jump = None;
            return;
        }
        self.widget.cancel_selection();
        if edit.delete == 1 && self.cursor() == edit.at + 1 {
            self.finish_jump();
            self.widget.delete_char();
        } else {
            self.jump(edit.at);
            self.finish_jump();
            self.widget.delete_str(edit.delete);
        }
        self.widget.insert_str(&edit.insert);
        self.update_line_starts(edit);
    }

    fn update_line_starts(&mut self, edit: &Edit) {
        let (first, _) = self.line_and_column(edit.at);
        let (last, _) = self.line_and_column(edit.at + edit.delete);
        let mut new_starts = Vec::new();
        let mut end = edit.at;
        for line in edit.insert.split_inclusive('\n') {
            end += line.chars().count();
            if line.ends_with('\n') {
                new_starts.push(end);
            }
        }
        for start in &mut self.line_starts[last + 1..] {
            *start = *start - edit.delete + (end - edit.at);
        }
        self.line_starts.splice(first + 1..last + 1, new_starts);
    }

    fn finish_jump(&mut self) {
        let Some(offset) = self.pending_jump.take() else {
            return;
        };
        let (line, column) = self.line_and_column(offset);
        if self.widget.cursor() == (line, column) {
            return;
        }
        match (u16::try_from(line), u16::try_from(column)) {
            (Ok(line), Ok(column)) => self.move_cursor(CursorMove::Jump(line, column)),
            _ => self.jump_far(line, column),
        }
    }

    /// `CursorMove::Jump` stops at line and column 65,535. To go further, walk to the line, mark the
    /// text between one of its ends and the column as atomic, and step over that.
    fn jump_far(&mut self, line: usize, column: usize) {
        while self.widget.cursor().0 < line {
            self.move_cursor(CursorMove::Down);
        }
        while self.widget.cursor().0 > line {
            self.move_cursor(CursorMove::Up);
        }
        // An atomic range would push an anchor out of it, so come from the other side.
        self.move_cursor(CursorMove::Head);
        let anchor = self.widget.selection_range().map(|(_, end)| end);
        let (start_col, end_col, step) =
            if anchor.is_some_and(|anchor| (line, 0) < anchor && anchor < (line, column)) {
                self.move_cursor(CursorMove::End);
                (column, self.line_length(line), CursorMove::Back)
            } else {
                (0, column, CursorMove::Forward)
            };
        if start_col < end_col {
            self.widget.set_atomic_ranges([AtomicRange {
                row: line,
                start_col,
                end_col,
            }]);
            self.move_cursor(step);
            self.widget.clear_atomic_ranges();
        }
        // The widget cannot step into a line that has no width. Reloading drops the selection.
        if self.widget.cursor() != (line, column) {
            let lines = self.widget.lines().to_vec();
            self.widget.set_lines(lines, (line, column));
        }
    }

    fn offset(&self, (line, column): (usize, usize)) -> usize {
        self.line_starts[line] + column
    }

    fn line_length(&self, line: usize) -> usize {
        self.line_starts[line + 1] - self.line_starts[line] - 1
    }
}
