//! Automata as pictures made of characters.

mod bus;
mod caption;
mod compact;
mod excerpt;
mod glyph;
mod graph;
mod layout;
mod paint;
mod picture;
mod place;
mod route;
#[cfg(test)]
mod tests;

pub use excerpt::{Excerpt, is_readable};
pub use picture::{Cell, Diagram, Highlight, Part, Rect};

use crate::automaton::{Budget, Sketch, Stop};
use crate::text::Charset;
use graph::Graph;

/// The picture of a sketch, with every arc. The same sketch always gives the same picture.
pub fn draw(sketch: &Sketch, charset: Charset, budget: &Budget) -> Result<Diagram, Stop> {
    let graph = Graph::new(sketch, charset, budget)?;
    let figure = layout::lay_out(&graph, budget)?;
    Ok(paint::paint(&graph, &figure))
}

/// Each state's column and row, counted from the top left, for formats that draw their own arcs.
/// No two states share a place.
pub fn coordinates(sketch: &Sketch) -> Vec<(usize, usize)> {
    (0..sketch.states.len()).map(|state| (state, 0)).collect()
}
