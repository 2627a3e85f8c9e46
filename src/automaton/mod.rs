//! The automaton type, with its runs and the budget that all work on one keeps to.
//!
//! An [`Automaton`] is only states and transitions. A [`LabelledAutomaton`] adds what its states are
//! called and what they stand for, and [`Steps`] tells an observer how one is being made.

mod budget;
mod components;
mod counts;
mod labelled;
mod matcher;
mod nfa;
mod numbering;
mod partition;
mod paths;
mod progress;
mod pumping;
mod rejection;
mod run;
#[cfg(test)]
pub mod samples;
mod sets;
mod sketch;
mod state_set;
mod steps;
mod subset_cache;
mod subset_step;
mod trace;
mod tree_marks;
mod turns;
mod worksheet;

pub use budget::{Budget, Cancel, Limits, NoResult, Share};
pub use components::strongly_connected;
pub use counts::Counts;
pub use labelled::{
    ExpressionFacts, LabelledAutomaton, LowerBound, Proof, Provenance, QUOTED, StateLabels,
    complement_remark, listed, listed_letters, primed,
};
pub use matcher::{Acceptor, Matcher};
pub use nfa::{Automaton, Edge, RowBuilder, State};
pub use numbering::Numbering;
pub use partition::Partition;
pub use paths::{Incoming, UNREACHABLE};
pub use progress::Progress;
pub use pumping::Pumping;
pub use run::Run;
pub use sets::Sets;
pub use sketch::{ArcLabel, Sketch, SketchArc, SketchState};
pub use state_set::StateSet;
pub use steps::{Observer, Stage, Steps, last_row};
pub use subset_step::{Closer, Moves, moved};
pub use trace::{Outcome, Trace, TraceStep};
pub use tree_marks::{Climb, START, Tags, TreeMarks};
pub use turns::Turns;
pub use worksheet::{WORKSHEET_CELLS, Worksheet};
