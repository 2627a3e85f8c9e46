//! The transition table. Only the rows in view are ever worked out.
//!
//! It has a column for each letter, or, where those would be many and mostly empty, a list for each
//! state. A large automaton whose rows are known on demand is read without waiting for it.

mod panel;
mod rows;

pub use panel::TablePanel;
