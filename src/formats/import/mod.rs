//! A reader for each kind of file. Each fills a `Draft`, and reports through a `Context`.

mod content;
mod context;
mod draft;
mod fado;
mod jflap;
mod json;
mod letters;
mod read;

pub use content::Content;
pub use read::{MAX_FILE_BYTES, import};
