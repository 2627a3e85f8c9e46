//! The interactive workbench: its state, commands, panes and themes.

mod config;
mod editor;
mod keys;
mod launch;
mod terminal;
mod theme;

pub use launch::{Launch, Start};

/// Runs the workbench until the user leaves. The error is a message for standard error.
pub fn run(_: Launch) -> Result<(), Box<dyn std::error::Error>> {
    Ok(terminal::Terminal::open(false)?.close()?)
}
