//! The library's public face: opaque types over the insides, which stay free to change.
//!
//! Each value carries the [`Options`] that it was made with, and passes them on to what is made of it.

mod answer;
mod automaton;
mod builder;
mod error;
mod expression;
mod options;
mod patterns;
mod run;
mod steps;
#[cfg(test)]
mod tests;
mod transition;
mod words;
mod work;

pub use answer::{Ambiguity, Answer, Difference, Input};
pub use automaton::Automaton;
pub use builder::AutomatonBuilder;
pub use error::{Error, ErrorKind};
pub use expression::Expression;
pub use options::Options;
pub use run::{Matcher, Trace};
pub use steps::Step;
pub use transition::{Label, State, Transition};
pub use work::MarkedWork;
