//! Automata as pictures made of characters, from which every arc can be read back.
//!
//! | stage | decides |
//! | --- | --- |
//! | `excerpt` | how much of a large automaton to show |
//! | `graph`, `caption` | one link with one text for all parallel arcs |
//! | `bus` | which links share one wire |
//! | `place` | each state's spot on a coarse grid |
//! | `route` | the way of each wire, and so the order of everything |
//! | `compact` | the least columns and rows that keep that order |
//! | `layout` | which of several such attempts is best |
//! | `paint`, `picture` | the characters, and how they look when lit |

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

pub use picture::{Diagram, Part, Rect};

use crate::automaton::{Budget, Sketch, Stop};
use crate::text::Charset;
use graph::Graph;
use place::Flow;

/// The picture of a sketch, with every arc. The same sketch always gives the same picture.
pub fn draw(sketch: &Sketch, charset: Charset, budget: &Budget) -> Result<Diagram, Stop> {
    let graph = Graph::new(sketch, charset, budget)?;
    let figure = layout::lay_out(&graph, budget)?;
    budget.admit_bytes(figure.width * figure.height * size_of::<picture::Ink>())?;
    Ok(paint::paint(&graph, &figure))
}

/// Each state's column and row, counted from the top left, for formats that draw their own arcs.
/// No two states share a place.
pub fn coordinates(sketch: &Sketch) -> Vec<(usize, usize)> {
    let budget = Budget::default();
    let spots = Graph::new(sketch, Charset::Unicode, &budget)
        .and_then(|graph| layout::likeliest(&graph, &Flow::new(&graph, &[]), &budget))
        .expect("nothing can cancel a budget of our own");
    spots
        .iter()
        .map(|spot| (spot.column as usize, spot.row as usize))
        .collect()
}
