//! The automaton type, and what can be done to one without knowing its expression.

mod budget;
mod nfa;
mod quotient;
mod sketch;

pub use budget::{Budget, Cancel, Limits, Stop};
pub use nfa::{Automaton, Counts, Edge, Rows, State};
pub use quotient::Partition;
pub use sketch::{ArcLabel, Sketch, SketchArc, SketchState};
