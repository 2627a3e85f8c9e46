//! Pop-ups that ask something. One is open at a time, and it takes all keys.
//!
//! A dialog does not know the workbench `W`: it responds with a callback that is run on it.

mod dialog;
mod field;
mod find;
mod numbers;
mod picker;
mod prompt;
mod reader;

pub use dialog::{Dialog, Response};
pub use find::FindBar;
pub use numbers::Number;
pub use picker::{Choice, Picker};
pub use prompt::Prompt;
pub use reader::Reader;
