//! The interactive workbench: its state, commands, panes and themes.

mod config;
mod editor;
mod keys;
mod terminal;
mod theme;
