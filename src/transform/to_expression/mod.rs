//! A short expression for an automaton, by state elimination.
//!
//! The next state to go is the one whose going adds least to the expressions on the arcs, and every
//! new expression is simplified as it is made. The order matters so much that a small automaton is
//! eliminated in many slightly different orders. [`to_expression`] tries the minimal automata of
//! its language too, whereas each textbook [`Method`] keeps to the states that it is given.

mod arden;
mod elimination;
mod error;
mod gnfa;
mod kleene;
mod method;
mod shortest;
mod simplify;
#[cfg(test)]
mod tests;
mod worked;
mod writing;

pub use error::NoExpression;
pub use method::{Method, Worked};
pub use shortest::to_expression;
pub use worked::elimination_order;
