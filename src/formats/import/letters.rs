//! How a letter is spelt in a file.

use crate::expr::Letter;

/// A letter as our exports write it: `a` or `a_12`.
pub fn letter(text: &str) -> Option<Letter> {
    let mut chars = text.chars();
    let base = chars.next()?;
    match chars.as_str() {
        "" => Some(base.into()),
        rest => Letter::indexed(base, rest.strip_prefix('_')?),
    }
}
