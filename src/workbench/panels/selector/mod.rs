//! The automata to choose from, in groups that fold, with their live numbers of states and transitions.

mod panel;
mod rows;

pub use panel::SelectorPanel;
