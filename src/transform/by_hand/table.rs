//! A table as it was written, before anything is made of its names.

use crate::expr::Label;

/// A name, or names in brackets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Written {
    /// All of it, without blanks between the members.
    pub text: String,
    /// `{` for a set, and `(` for a pair.
    pub bracket: Option<char>,
    pub members: Vec<Written>,
}

pub struct WrittenTable {
    /// The letters over each column. `None` is ε.
    pub columns: Vec<Vec<Option<Label>>>,
    pub rows: Vec<WrittenRow>,
}

pub struct WrittenRow {
    /// Counted from 1.
    pub line: usize,
    /// A name or a cell is a list, which is empty for `-` or `∅`.
    pub name: Vec<Written>,
    pub is_initial: bool,
    pub is_final: bool,
    /// One for each column, or why the line is no row.
    pub cells: Result<Vec<Vec<Written>>, String>,
}
