//! Graphviz's DOT: `lexer` and `parser` give a graph, and `reader` finds the automaton in it.
//!
//! The parser is our own because messages must point into the text, and nesting must be bounded.

mod lexer;
mod parser;
mod reader;

pub use lexer::recognises;
pub use reader::read;
