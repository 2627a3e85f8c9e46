//! Small pieces of wording that the command line, the workbench and the library share.

use std::borrow::Cow;

/// A word, in quotes if it has blanks at its ends.
pub fn visible(word: &str) -> Cow<'_, str> {
    if word.trim().len() == word.len() {
        word.into()
    } else {
        format!("\"{word}\"").into()
    }
}

/// `first` for 0, `second` for 1, and so on.
pub fn ordinal(index: usize) -> String {
    let number = index + 1;
    let ending = match (number % 10, number / 10 % 10) {
        (_, 1) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    };
    let word = ["first", "second", "third", "fourth"].get(index);
    word.map_or_else(|| format!("{number}{ending}"), |&word| word.into())
}

/// Messages name the command line's way to give an alphabet. Another reader has its own `way`.
pub fn with_alphabet_given_by(way: &str, message: &str) -> String {
    message.replace("`--alphabet`", way)
}
