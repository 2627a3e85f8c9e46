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

pub use caption::{MIN_RANGE, is_next_character};
pub use excerpt::{Excerpt, is_readable};
pub use layout::{coordinates, draw};
pub use picture::{Diagram, Part, Rect};
