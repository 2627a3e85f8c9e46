//! TikZ figures: `lexer` and `parser` give nodes and edges, and `reader` finds the automaton in them.

mod lexer;
mod parser;
mod reader;

pub use parser::recognises;
pub use reader::read;
