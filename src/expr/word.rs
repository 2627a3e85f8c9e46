//! Words as text, in either syntax.

use super::{Letter, Notation, Syntax, textbook};
use crate::text::Diagnostic;

impl Syntax {
    pub(crate) fn parse_word(self, text: &str) -> Result<Vec<Letter>, Diagnostic> {
        match self {
            Syntax::Textbook | Syntax::Automaton => textbook::parse_word(text),
            Syntax::Regex => Ok(text.chars().map(Letter::from).collect()),
        }
    }

    /// A word as data, which `parse_word` reads back.
    pub(crate) fn write_word(self, word: &[Letter]) -> String {
        match self {
            Syntax::Textbook | Syntax::Automaton if !word.is_empty() => {
                Notation::default().word(word, usize::MAX)
            }
            _ => word.iter().map(Letter::to_string).collect(),
        }
    }
}
