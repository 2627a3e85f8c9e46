//! The whole workbench, driven by keys and read from its screen, without a terminal.

mod ambiguity;
mod any_input;
mod automata;
mod by_hand;
mod driver;
mod editing;
mod extended;
mod files;
mod finding;
mod graphs;
mod homework;
mod jobs;
mod large;
mod lessons;
mod panes;
mod patterns;
mod replay;
mod room;
mod screens;
mod tree;
mod warnings;
