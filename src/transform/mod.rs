//! Operations on automata, one to a file, and the [`Transform`]s that users chain.
//!
//! None knows about expressions. The constructions call the same algorithms: `dfa` is
//! [`subset_construction`] on the ZPC structure, and `minimal` is that and then [`minimize`].

mod blocks;
mod catalogue;
mod complete;
mod derived;
mod determinize;
mod join;
mod minimize;
mod refine;
mod reverse;
#[cfg(test)]
mod tests;
mod to_expression;
mod trim;

pub use catalogue::Transform;
pub use determinize::{Nfa, subset_construction};
pub use join::{Direction, equal_row_classes};
pub use minimize::minimize_dfa;
pub use refine::{bisimulation_classes, nerode_classes};
pub use to_expression::to_expression;
