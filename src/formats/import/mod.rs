//! A reader for each kind of text. Each fills a `Draft`, and reports through a `Context`; `read`
//! chooses among them.

mod automata_lib;
mod content;
mod context;
mod dot;
mod draft;
mod fado;
mod foreign;
mod jflap;
mod json;
mod letters;
mod mata;
mod read;
mod symbols;
mod typed;
mod xml;

pub use content::Content;
pub use read::{EXTENSIONS, MAX_FILE_BYTES, import, looks_like_automaton, read_automaton};
