//! Other tools' files: automata written out for them, and automata and expressions read from them.

mod export;
mod import;
#[cfg(test)]
mod tests;

pub use export::{Export, ExportError, Format};
pub use import::{Content, MAX_FILE_BYTES, import};
