//! The interactive workbench: input, update, draw.
//!
//! [`input`] gives each key to a dialog, a text field or one of the [`commands`], which change the
//! scene in the [`model`]. In [`update`] the scene is read, [`jobs`] starts the slow work on it, and
//! the [`panels`] take their places. [`frame`] then draws, and changes nothing.
//!
//! Each group of modules below uses only those above it.

mod canvas;
mod config;
mod editor;
mod keys;
mod launch;
mod layout;
mod player;
mod terminal;
mod theme;

mod dialogs;
mod keymap;
mod loaded;
mod model;
mod text_table;

mod jobs;
mod panels;

mod app;

mod actions;
mod frame;

mod commands;
mod update;

mod input;
mod mouse;
mod start;

#[cfg(feature = "bench-internals")]
pub mod headless;
mod run;
#[cfg(test)]
mod tests;

pub use launch::{Launch, Start};
pub use run::run;
