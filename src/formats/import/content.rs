//! What a file may hold.

use crate::automaton::LabelledAutomaton;
use crate::expr::Syntax;

#[derive(Debug)]
pub enum Content {
    Automaton(LabelledAutomaton),
    /// `syntax` is `None` for a plain expression file, which does not say.
    Expression {
        text: String,
        syntax: Option<Syntax>,
    },
}
