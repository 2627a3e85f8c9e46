//! A conversion done by hand, judged row by row.
//!
//! The student's table names each state by what it stands for, so each row can be checked alone. A
//! [`Rule`] says what an operation gives for any such name, and [`judge`] holds a table against it.

mod blocks;
mod closures;
mod judge;
mod pairs;
mod rule;
mod source;
mod table;

pub use blocks::blocks;
pub use closures::{subsets, without_epsilon};
pub use judge::{Hint, Judgement, judge};
pub use pairs::pairs;
pub use rule::Rule;
pub use table::{Written, WrittenRow, WrittenTable};
