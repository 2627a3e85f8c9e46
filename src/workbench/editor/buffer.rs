//! The text, held by tui-textarea's widget.
//!
//! The widget gets the whole text as one line, line ends included. Its column is then a character offset,
//! and the text can be lent out without being joined.

use tui_textarea::{CursorMove, TextArea};

use crate::text::{Edit, Span, byte_offset};

pub struct Buffer {
    widget: TextArea<'static>,
    length: usize,
}

impl Buffer {
    pub fn new(text: &str) -> Buffer {
        Buffer {
            widget: widget(vec![text.to_owned()]),
            length: text.chars().count(),
        }
    }

    pub fn text(&self) -> &str {
        &self.widget.lines()[0]
    }

    /// In characters.
    pub fn length(&self) -> usize {
        self.length
    }

    pub fn slice(&self, span: Span) -> &str {
        let rest = self.split(span.start).1;
        &rest[..byte_offset(rest, span.end - span.start).unwrap_or(rest.len())]
    }

    /// `edit` is in range.
    pub fn apply(&mut self, edit: &Edit) {
        // The widget would split the line at a line end, and drop a carriage return.
        if edit.delete == 0
            && self.widget.cursor().1 == edit.at
            && !edit.insert.contains(['\n', '\r'])
        {
            self.widget.insert_str(&edit.insert);
        } else {
            self.reload(edit.end(), |text| {
                edit.apply(text).expect("the editor checks the range")
            });
        }
        self.length = self.length - edit.delete + (edit.end() - edit.at);
    }

    /// Where a move by a word leads.
    pub fn after(&mut self, movement: CursorMove, from: usize) -> usize {
        if self.widget.cursor().1 != from {
            self.reload(from, |_| ());
        }
        self.widget.move_cursor(movement);
        self.widget.cursor().1
    }

    /// The line that `at` is in, without its line end.
    pub fn line_around(&self, at: usize) -> Span {
        let (before, after) = self.split(at);
        let length = |part: Option<&str>| part.map_or(0, |part| part.chars().count());
        Span::new(
            at - length(before.rsplit('\n').next()),
            at + length(after.split('\n').next()),
        )
    }

    fn split(&self, at: usize) -> (&str, &str) {
        self.text()
            .split_at(byte_offset(self.text(), at).unwrap_or(self.text().len()))
    }

    /// Handing the text back is the only way to put the widget's cursor beyond column 65,535.
    fn reload(&mut self, cursor: usize, change: impl FnOnce(&mut String)) {
        let mut lines = std::mem::replace(&mut self.widget, widget(Vec::new())).into_lines();
        change(&mut lines[0]);
        self.widget.set_lines(lines, (0, cursor));
    }
}

fn widget(lines: Vec<String>) -> TextArea<'static> {
    let mut widget = TextArea::new(lines);
    // Its own history cannot say what an undo changed.
    widget.set_max_histories(0);
    widget
}
