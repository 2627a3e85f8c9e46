//! Gives every state a spot on a coarse grid, after Sugiyama's layered drawing: `flow` breaks the
//! cycles and assigns layers, one of several styles chooses the rows, and `improve` searches locally.

mod branching;
mod flow;
mod grid;
mod improve;
mod layered;
mod nested;
mod style;

pub use flow::Flow;
pub use grid::{Spot, close_gaps, extent};
pub use improve::{estimated_cost, moves};
pub use style::{Style, place};
