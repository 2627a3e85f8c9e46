//! What `benches/` needs. Not part of the stable interface.

mod sketch;

pub use sketch::*;
