//! Other tools' files: automata written out for them, and automata and expressions read from them.

mod described;
mod export;
mod import;
#[cfg(test)]
mod tests;

pub use described::Described;
pub use export::{Export, ExportError, Format, Origin, json_string};
pub use import::{Content, MAX_FILE_BYTES, NamedAutomaton, import};
