//! The smallest expression for which a condition on sizes holds, by trying every syntax tree.

mod condition;
mod parser;
mod search;
mod shapes;

pub use parser::parse_condition;
pub use search::{Finding, LARGEST_SIZE, Search};
