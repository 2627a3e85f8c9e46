//! A conversion that the student does by hand, in the editor.

use std::fmt;

use super::other::OtherInput;
use crate::transform::Operation;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Work {
    pub operation: Operation,
    /// Its operands. They stay in view, and the editor has the student's table.
    pub sources: Vec<OtherInput>,
}

/// All that is asked, to tell one exercise from another.
impl fmt::Display for Work {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.operation)?;
        let mut texts = self.sources.iter().filter_map(OtherInput::text);
        texts.try_for_each(|source| write!(out, "\n{}", source.text))
    }
}
