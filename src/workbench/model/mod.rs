//! The scene, and everything that is worked out from it.
//!
//! What is slow is held as a `Query`, with a plain function here that works it out. Nothing here
//! owns a thread: `jobs/` starts that work, and lends a worker to `reading.rs` and `word.rs`.

mod answers;
mod automaton;
mod candidate;
mod checks;
mod edits;
mod experiment;
mod links;
mod neighbourhood;
mod picture;
mod reading;
mod reuse;
mod run_step;
mod selection;
mod sizes;
mod state;
mod steps;
mod word;

pub use automaton::{LiveAutomaton, Output};
pub use candidate::Candidate;
pub use checks::test_verdicts;
pub use experiment::{Curve, Experiment, ExperimentPlan, Point};
pub use links::{counterparts, node_path};
pub use neighbourhood::neighbourhood;
pub use picture::Picture;
pub use run_step::{RunStep, TracedRun};
pub use sizes::Size;
pub use state::Model;
pub use steps::{StepsPage, StepsSource, WorksheetPage};
pub use word::Word;
