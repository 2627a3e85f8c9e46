//! Letters, classes and expressions.

mod alphabet;
mod class;
mod label;

pub use alphabet::{Alphabet, Split, Symbol};
pub use class::Class;
pub use label::{Label, Letter};
