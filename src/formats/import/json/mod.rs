//! JSON, ours and other people's, by its shape and the usual names of its keys. Unknown keys are
//! passed over. `value` takes the text apart, and `reader` finds the automaton in it.

mod reader;
mod value;

pub use reader::read;
