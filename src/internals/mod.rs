//! What `benches/` needs. Not part of the stable interface.

mod sketch;
pub mod speed;

pub use sketch::*;

pub use crate::workbench::headless::Headless;
