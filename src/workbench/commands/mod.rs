//! Everything that the user can ask for. One [`table`] feeds the keys, the footer, help, the palette,
//! the config file and the manual. A new command is a row there, and a method in `actions/`.

mod command;
mod help;
mod palette;
mod table;
#[cfg(test)]
mod tests;

#[cfg(test)]
pub use table::is_move;
pub use table::{all, named};
