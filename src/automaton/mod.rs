//! The automaton type, and what can be done to one without knowing its expression.

mod blocks;
mod budget;
mod congruence;
mod dead;
mod equivalence;
mod explore;
mod isomorphism;
mod join;
mod matcher;
mod nfa;
mod paths;
mod quotient;
mod refine;
mod reverse;
mod run;
#[cfg(test)]
pub mod samples;
mod sketch;
mod state_set;
mod trace;
mod turns;
mod words;

pub use budget::{Budget, Cancel, Limits, Stop};
pub use equivalence::{Difference, Relation, Side};
pub use join::Direction;
pub use matcher::Matcher;
pub use nfa::{Automaton, Counts, Edge, Rows, State};
pub use paths::Extent;
pub use quotient::Partition;
pub use refine::Refinement;
pub use run::Run;
pub use sketch::{ArcLabel, Sketch, SketchArc, SketchState};
pub use trace::{Outcome, Trace, TraceStep};
pub use turns::Turns;
