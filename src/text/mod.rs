//! Text on its way in and out: decoding files, pointing at errors, and making text safe to show.

mod charset;
mod csv;
mod diagnostic;
#[cfg(feature = "terminal")]
mod directories;
mod edit;
mod file_error;
#[cfg(feature = "terminal")]
mod files;
mod json;
mod locale;
pub mod markdown;
mod names;
mod rows;
mod scale;
#[cfg(feature = "terminal")]
mod shared;
#[cfg(feature = "terminal")]
mod toml;
mod wording;

pub use charset::{Charset, clip, grouped, plural, width};
pub use csv::{csv_cell, csv_text, without_formula_guard};
pub use diagnostic::{Cure, Diagnostic, Span};
#[cfg(feature = "terminal")]
pub use directories::Directories;
pub use edit::{Edit, OutOfRange, byte_offset, offset_in};
pub use file_error::FileError;
#[cfg(feature = "terminal")]
pub use files::{
    file_name, is_standard_input, names_a_file, read_text, read_text_or_windows_1252,
    unix_line_ends, write_atomically, write_new,
};
pub use json::{Streamed, write_json};
pub use names::{UnknownName, by_name, is_among, unknown_name};
pub(crate) use rows::table_of_rows;
pub use scale::Scale;
#[cfg(feature = "terminal")]
pub use shared::SharedText;
#[cfg(feature = "terminal")]
pub use toml::{FORMAT, Field, TomlFile, set_keeping_comments};
pub use wording::{ordinal, visible, with_alphabet_given_by};
