//! Operations on automata, one to a file, and the [`catalogue`] of those that users chain.
//!
//! None asks where its input came from. The constructions call the same algorithms: `dfa` is
//! [`subset_construction`] on the ZPC structure, and `minimal` is that and then [`minimize_dfa`].
//! [`to_expression`](mod@to_expression) goes the other way, from an automaton to an expression.

mod blocks;
mod by_hand;
mod canonical;
mod catalogue;
mod closures;
mod complement;
mod complete;
mod concatenate;
mod derived;
mod determinize;
mod entry;
mod join;
mod minimize;
mod nfa;
mod operation;
mod pairs;
mod product;
mod reduce;
mod refine;
mod remove_epsilon;
mod reverse;
mod rounds;
mod search;
mod simulation;
mod subset_steps;
mod subsets;
mod table_filling;
#[cfg(test)]
mod tests;
mod to_expression;
mod trim;

pub use by_hand::{Hint, Judgement, Rule, Written, WrittenRow, WrittenTable, judge};
pub use canonical::canonical_dfa;
pub use catalogue::Operation;
pub use complete::MoreLetters;
pub use join::{Direction, equal_row_classes};
pub use minimize::minimize_dfa;
pub use nfa::Nfa;
pub use refine::{bisimulation_classes, nerode_classes};
pub use reverse::{determinized_reversal, reversed};
pub use search::searched;
pub use subsets::subset_construction;
pub use to_expression::{Method, NoExpression, Worked, elimination_order, to_expression};
