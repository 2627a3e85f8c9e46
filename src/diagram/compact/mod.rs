//! One-dimensional compaction, once for each axis: the least columns and rows that keep the order
//! which routing fixed. `compactor` states the constraints, and `spacing` solves them.

mod compactor;
mod rim;
mod runs;
mod spacing;

pub use compactor::{Pins, compact};
