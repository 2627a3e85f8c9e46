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

    /// Whether each character of a word is sure to be one letter, so that it need not be parsed.
    #[inline]
    pub(crate) fn is_plain_word(self, text: &str) -> bool {
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'\'';
        self == Syntax::Regex || text.bytes().all(is_plain)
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

#[cfg(test)]
mod tests {
    use proptest::proptest;

    use super::*;
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(500))]

        #[test]
        fn a_plain_word_is_what_the_lexer_makes_of_it(text in "[a-zA-Z0-9']{0,6}|eps|[ -~]{0,3}") {
            for syntax in Syntax::ALL {
                if syntax.is_plain_word(&text) {
                    let letters = text.chars().map(Letter::from).collect();
                    assert_eq!(syntax.parse_word(&text), Ok(letters));
                }
            }
        }
    }
}
