//! construct

mod to_expression;

pub use to_expression::{NoExpression, to_expression};
