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
//! | `fold` | where a wide picture is broken into bands |
//! | `paint`, `picture` | the characters, and how they look when lit |
//!
//! `draw` runs these in turn. For the steps of a construction, `storyboard` and `phase` run them so
//! that states keep their places. [`tree`] draws an expression's syntax tree with the same lines.

mod bus;
mod caption;
mod compact;
mod draw;
mod excerpt;
mod fold;
mod glyph;
mod graph;
mod layout;
mod options;
mod paint;
mod phase;
mod picture;
mod place;
mod route;
mod storyboard;
#[cfg(test)]
mod tests;
mod tree;

pub use caption::{MIN_RANGE, is_next_character, united};
pub use draw::draw;
pub use excerpt::{Excerpt, Whole, is_readable};
pub use layout::coordinates;
pub use options::{DrawOptions, Fold};
pub use picture::{CellOwner, Diagram, Rect};
pub use storyboard::Storyboard;
pub use tree::{Light, TreeDrawing, TreePart, TreePicture};
