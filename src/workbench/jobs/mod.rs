//! The one place that starts background work.
//!
//! [`Jobs`] owns the threads. A new job is a `Query` in the model and a function in `requests.rs`.
//! A new question needs neither.

mod automata;
mod requests;
mod scheduler;

pub use scheduler::Jobs;
