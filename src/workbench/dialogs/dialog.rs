//! What every dialog does.

use ratatui::layout::{Position, Rect};

use crate::text::Charset;
use crate::workbench::canvas::Canvas;
use crate::workbench::keys::Key;

pub type Callback<W> = Box<dyn FnOnce(&mut W)>;

/// Whether the dialog stays open after an input, and what is to be done to the workbench.
pub enum Response<W> {
    Stay(Option<Callback<W>>),
    Close(Option<Callback<W>>),
}

pub trait Dialog<W> {
    /// The inner width and height that it would like. A dialog of one row is a bar at the bottom,
    /// for which the panels make room.
    fn size(&self) -> (usize, usize);

    /// Takes its area and scrolls, before each frame.
    fn place(&mut self, inside: Rect, charset: Charset);

    fn draw(&self, canvas: &mut Canvas);

    fn key(&mut self, key: Key) -> Response<W>;

    fn paste(&mut self, _text: &str) -> Response<W> {
        Response::Stay(None)
    }

    /// `at` is counted from its top left corner.
    fn click(&mut self, _at: Position) -> Response<W> {
        Response::Stay(None)
    }
}
