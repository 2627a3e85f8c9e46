//! The pipeline from an input to an automaton, and what it remembers between edits.
//!
//! An [`Engine`] keeps a text parsed while it is edited, on the caller's thread. Its result is an
//! [`Input`], which a [`Pipeline`] turns into one labelled automaton. In the workbench that runs as
//! a [`Query`] on a [`Worker`].

mod changes;
mod conversion;
#[cfg(test)]
mod corpus_tests;
mod incremental;
mod input;
mod node_facts;
mod part;
mod pipeline;
mod position_spans;
mod recognizer;
mod snapshot;
mod table;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod work_tests;
#[cfg(feature = "terminal")]
mod worker;

pub use changes::Changes;
pub use conversion::Conversion;
pub use incremental::{Engine, Settings};
pub use input::Input;
pub use node_facts::{describe_climb, describe_node};
pub use part::WordPart;
pub use pipeline::{Pipeline, PipelineError, PipelineKey, Plan};
pub use position_spans::PositionSpans;
pub use recognizer::Recognizer;
pub use snapshot::{Snapshot, Version};
pub use table::RowSource;
#[cfg(feature = "terminal")]
pub use worker::{Query, Worker};
