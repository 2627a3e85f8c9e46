//! The one place that starts background work.
//!
//! [`Jobs`] owns the threads. A new job is a `Query` in the model, counted in `Model::is_working`,
//! and a function in `requests.rs`.

mod automata;
mod requests;
mod scheduler;

pub use scheduler::Jobs;
