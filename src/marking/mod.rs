//! Marking a class: many answers against one reference, with like mistakes put together.

mod marks;
mod rows;
mod sheet;

pub use marks::{HandedIn, Mark, Marking, Verdict};
pub use sheet::{Columns, read_sheet};
