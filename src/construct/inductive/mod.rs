//! Constructions by induction on the expression, with one rule for each kind of node.
//!
//! Such a construction is a table of [`Rules`]. Its automaton and its steps, its counts and any one
//! of its rows all follow from that table.

mod builder;
mod endpoints;
mod incoming;
mod on_demand;
mod path;
mod rules;
mod sequence;

pub use builder::{Transitions, build};
pub use endpoints::{Endpoint, EndpointLabels, Endpoints};
pub use on_demand::{ByRules, on_demand};
pub use rules::{Ends, Inductive, LETTER, Port, Ports, Rule, Rules};
