//! The bar in which the user types a text to find.

use std::rc::Rc;

use ratatui::layout::Rect;

use super::dialog::{Dialog, Response};
use super::field::{draw_field, place_field};
use crate::text::{Charset, grouped};
use crate::workbench::canvas::{Canvas, Line};
use crate::workbench::editor::{Editor, Search};
use crate::workbench::keys::{Key, KeyCode};
use crate::workbench::theme::Role;

type Find<W> = Rc<dyn Fn(&mut W, &str, Search)>;

pub struct FindBar<W> {
    /// The text that is searched, for counting its matches.
    haystack: String,
    field: Editor,
    matches: usize,
    find: Find<W>,
}

impl<W: 'static> FindBar<W> {
    /// `find` is called at each change of the wanted text, and at each step to another match.
    pub fn new(
        haystack: String,
        wanted: &str,
        find: impl Fn(&mut W, &str, Search) + 'static,
    ) -> Self {
        let mut field = Editor::one_line(wanted, Charset::Unicode);
        field.select_all();
        FindBar {
            matches: count_matches(&haystack, wanted),
            haystack,
            field,
            find: Rc::new(find),
        }
    }

    fn search(&mut self, search: Search) -> Response<W> {
        let wanted = self.field.text().to_string();
        if matches!(search, Search::Here) {
            self.matches = count_matches(&self.haystack, &wanted);
        }
        let find = self.find.clone();
        Response::Stay(Some(Box::new(move |workbench| {
            find(workbench, &wanted, search)
        })))
    }
}

fn count_matches(haystack: &str, wanted: &str) -> usize {
    if wanted.is_empty() {
        0
    } else {
        haystack.matches(wanted).count()
    }
}

impl<W: 'static> Dialog<W> for FindBar<W> {
    fn size(&self) -> (usize, usize) {
        (usize::from(u16::MAX), 1)
    }

    fn place(&mut self, inside: Rect, charset: Charset) {
        place_field(&mut self.field, inside, charset);
    }

    fn draw(&self, canvas: &mut Canvas) {
        let count = match self.matches {
            _ if self.field.text().is_empty() => Line::default(),
            0 => Line::of("no match", Role::Error),
            1 => Line::of("1 match", Role::Muted),
            many => Line::of(format!("{} matches", grouped(many as u64)), Role::Muted),
        };
        canvas.title("Find", count);
        canvas.footer("↑↓", "previous and next");
        draw_field(canvas, &self.field, None);
    }

    fn key(&mut self, key: Key) -> Response<W> {
        match key.code {
            KeyCode::Esc | KeyCode::Enter => Response::Close(None),
            KeyCode::Up => self.search(Search::Previous),
            KeyCode::Down => self.search(Search::Next),
            _ if key == Key::ctrl('f') => self.search(Search::Next),
            _ => match self.field.key(key) {
                Some(_) => self.search(Search::Here),
                None => Response::Stay(None),
            },
        }
    }

    fn paste(&mut self, text: &str) -> Response<W> {
        self.field.paste(text);
        self.search(Search::Here)
    }
}
