//! Automata as text: written out for people and other tools, and read from what they write.

mod editable;
mod export;
mod greek;
mod import;
mod table_names;
#[cfg(test)]
mod tests;
mod transition_table;

pub use editable::{editable_table, table_heading, text_to_edit};
pub use export::{Export, ExportError, Format, svg};
pub use import::{
    Content, EXTENSIONS, MAX_FILE_BYTES, import, import_over, looks_like_automaton, read_automaton,
    read_written_table,
};
pub use transition_table::TransitionTable;
