//! The whole workbench, driven by keys and read from its screen, without a terminal.

mod any_input;
mod driver;
mod files;
mod panes;
mod replay;
mod screens;
