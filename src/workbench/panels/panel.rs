//! What every panel does. Only the update may change it or the model; drawing reads.

use ratatui::layout::{Position, Rect};

use super::Motion;
use crate::workbench::canvas::Canvas;
use crate::workbench::model::Model;

pub trait Panel {
    /// How many rows it would like at a width.
    fn rows(&self, _model: &Model, _width: usize) -> usize {
        0
    }

    /// How many columns it would like, if it stands beside another panel.
    fn columns(&self, _model: &Model) -> usize {
        0
    }

    /// Takes its place before a frame: keeps its scrolling in range, and follows the selection.
    fn place(&mut self, inside: Rect, model: &mut Model);

    fn draw(&self, canvas: &mut Canvas, model: &Model);

    /// An arrow key or the like.
    fn go(&mut self, motion: Motion, model: &mut Model);

    /// The wheel; right and down are positive. Unless a panel knows better, it acts as an arrow key.
    fn scroll(&mut self, _columns: isize, rows: isize, model: &mut Model) {
        self.go(if rows < 0 { Motion::Up } else { Motion::Down }, model);
    }

    /// `at` is counted from its top left corner.
    fn click(&mut self, _at: Position, _model: &mut Model) {}
}
