//! The panels. Each draws one part of the model, and owns how far it is scrolled.
//!
//! A new one implements [`Panel`], and gets a `Slot` in `layout/slot.rs` and a row in `all.rs`.

mod all;
mod bars;
mod counts;
mod experiment;
mod expression;
mod graph;
mod inspector;
mod language;
mod laws;
mod motion;
mod pair;
mod panel;
mod reuse;
mod selector;
mod steps;
mod table;
mod test_words;
mod tree;
mod viewport;
mod word;
mod worksheet;

pub use all::Panels;
pub use motion::Motion;
pub use panel::Panel;
