//! An ε-free NFA with one initial state and the fewest states, after Kameda and Weiner.
//!
//! Every NFA for a language maps into its universal automaton, whose states are the maximal grids
//! of one matrix. So the search is for the fewest grids that cover the matrix and still accept the
//! language. The problem is PSPACE-complete: beyond the budget there is a bound on either side,
//! the lower one from a [`fooling`] set.

mod bits;
mod construction;
mod fewest;
mod fooling;
mod grids;
mod matrix;
mod search;

pub use construction::build;
pub use fewest::fewest_states;
