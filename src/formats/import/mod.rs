//! A reader for each kind of text. Each fills a `Draft`, which checks the result for `slips`, and
//! reports through a `Context`. `read` picks the reader of a format that says what it is, and leaves
//! any other text to `typed`.

mod content;
mod context;
mod dot;
mod draft;
mod fado;
mod foreign;
mod jflap;
mod json;
mod keywords;
mod latex;
mod letters;
mod mata;
mod read;
mod slips;
mod symbols;
mod tikz;
mod typed;
mod xml;

pub use content::Content;
use content::{ReadAutomaton, TableOutline};
use context::{Attempt, Context, Fallible, quote};
use draft::Draft;
use keywords::Key;
pub use read::{
    EXTENSIONS, MAX_FILE_BYTES, import, import_over, looks_like_automaton, read_automaton,
};
use symbols::LabelLists;
pub use typed::read_written_table;
