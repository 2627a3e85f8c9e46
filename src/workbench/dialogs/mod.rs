//! Pop-ups that ask something. One is open at a time, and it takes all keys.
//!
//! A dialog does not know the workbench `W`: it answers with something to do to it.

mod numbers;
mod picker;
mod prompt;
mod reader;

use ratatui::layout::{Position, Rect};

pub use numbers::Number;
pub use picker::{Choice, Picker};
pub use prompt::Prompt;
pub use reader::Reader;

use super::canvas::{Canvas, Line};
use super::editor::Editor;
use super::keys::Key;
use super::theme::Role;
use crate::text::{Charset, Span};

pub type Deed<W> = Box<dyn FnOnce(&mut W)>;

pub enum Answer<W> {
    Stay(Option<Deed<W>>),
    Close(Option<Deed<W>>),
}

pub trait Dialog<W> {
    /// The inner width and height that it would like.
    fn size(&self) -> (usize, usize);
    /// Takes its place before a frame.
    fn place(&mut self, inside: Rect, charset: Charset);
    fn draw(&self, canvas: &mut Canvas);
    fn key(&mut self, key: Key) -> Answer<W>;

    fn paste(&mut self, _text: &str) {}

    /// `at` is counted from its top left corner.
    fn click(&mut self, _at: Position) -> Answer<W> {
        Answer::Stay(None)
    }
}

/// The line that is typed in, at the top of a dialog.
fn place_field(field: &mut Editor, inside: Rect, charset: Charset) {
    field.set_charset(charset);
    field.place(Rect::new(inside.x + 3, inside.y, inside.width, 1).intersection(inside));
}

fn draw_field(canvas: &mut Canvas, field: &Editor, mistake: Option<Span>) {
    canvas.write(1, 0, &Line::of("›", Role::Accent));
    let underlined = mistake.map(|span| (span, canvas.theme.style(Role::ErrorSpan)));
    canvas.cursor = field.render(canvas.cells, canvas.theme, underlined.as_slice());
}
