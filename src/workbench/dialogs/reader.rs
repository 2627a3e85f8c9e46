//! A page to read and scroll.

use ratatui::layout::Rect;

use super::dialog::{Dialog, Response};
use crate::text::Charset;
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::keys::{Key, KeyCode};

pub struct Reader {
    title: &'static str,
    lines: Vec<Line>,
    top: usize,
    page: usize,
}

impl Reader {
    pub fn new(title: &'static str, lines: Vec<Line>) -> Reader {
        Reader {
            title,
            lines,
            top: 0,
            page: 1,
        }
    }
}

impl<W> Dialog<W> for Reader {
    fn size(&self) -> (usize, usize) {
        (76, self.lines.len())
    }

    fn place(&mut self, inside: Rect, _: Charset) {
        let height = usize::from(inside.height);
        self.top = self.top.min(self.lines.len().saturating_sub(height));
        self.page = height.saturating_sub(1).max(1);
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.title(self.title, Line::default());
        canvas.footer("↑↓ Space", "more");
        canvas.page(&self.lines, self.top);
    }

    fn key(&mut self, key: Key) -> Response<W> {
        self.top = match key.code {
            KeyCode::Up | KeyCode::Char('k') => self.top.saturating_sub(1),
            KeyCode::Down | KeyCode::Char('j') => self.top + 1,
            KeyCode::PageUp => self.top.saturating_sub(self.page),
            KeyCode::PageDown | KeyCode::Char(' ') => self.top + self.page,
            KeyCode::Home => 0,
            KeyCode::End => self.lines.len(),
            KeyCode::Esc | KeyCode::Enter | KeyCode::F(1) | KeyCode::Char('q' | '?') => {
                return Response::Close(None);
            }
            _ => self.top,
        };
        Response::Stay(None)
    }
}
