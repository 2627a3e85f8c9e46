//! From an expression to an automaton: one file a construction, and the [`catalogue`] that lists them.
//!
//! A construction takes a [`PreparedExpr`] and gives a labelled automaton. While it works it reports
//! its steps, at no cost if nobody observes them. What several constructions share is in [`parts`],
//! and in [`inductive`] for those that are a table of rules. An extended expression is built by
//! [`derivation`].

mod antimirov;
mod antimirov_derivation;
mod bisimulation;
mod brzozowski;
mod common_follow;
mod continuation;
mod dfa;
mod follow;
mod follow_elimination;
mod follow_epsilon;
mod gulan_fernau;
mod mark_before;
mod minimal;
mod position;
mod prefix;
mod simulation;
mod sippu;
mod sipser;
mod smallest;
mod suffix;
mod thompson;
mod thompson_dragon;
mod unified;
mod unified_both;
mod unified_joined;

mod catalogue;
mod construction;
mod derivation;
mod entry;
mod fallback;
mod inductive;
mod inspect;
mod laws;
mod parts;
mod patch;
#[cfg(test)]
mod tests;

pub use construction::Construction;
pub use derivation::LazyDfa;
pub use entry::Group;
pub use inspect::{Fact, inspect};
pub use laws::{LAWS, Law, Verdict};
pub use parts::on_demand::{OnDemand, RowWindow};
pub use parts::position_sets::{first_positions, last_positions};
pub use parts::prepared::PreparedExpr;
pub use parts::rewrites::note_rewrites;
pub use smallest::fewest_states;
