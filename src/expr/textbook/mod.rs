//! The tokens of the `textbook` syntax, with its errors and its warnings; also words and alphabets.

mod checks;
mod context;
mod cursor;
mod doubt;
mod latex;
mod lexer;
mod literal;
mod mistakes;
mod spelling;
mod suspects;
#[cfg(test)]
mod tests;
mod word;

pub use checks::Checks;
pub use context::Context;
pub use lexer::Lexer;
pub use mistakes::closes_nothing;
pub use spelling::{is_reserved, latex_sign, mentions_alphabet, would_run_together};
pub use word::{parse_alphabet, parse_word};
