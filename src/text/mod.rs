//! Text on its way in and out: decoding files, pointing at errors, and making text safe to show.

mod charset;
mod diagnostic;

pub use charset::{Charset, clip, grouped, plural, width};
pub use diagnostic::{Diagnostic, Span};
