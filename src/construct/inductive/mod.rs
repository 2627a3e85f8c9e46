//! Constructions by induction on the expression, with one rule for each kind of node.
//!
//! Such a construction is a table of [`Rules`]. Its automaton and its steps, its counts and any one
//! of its rows all follow from that table.
//!
//! A rule adds a fixed number of states, so a subexpression's states follow from how many nodes of
//! each kind it has, which its measures say. States are numbered from left to right, so a
//! subexpression's numbers are a range, but for a final state that it shares with the node above.
//! Thus one descent finds any state, and only the rules on that path can give it a transition. That is
//! why these constructions need no summaries to follow an edit.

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
