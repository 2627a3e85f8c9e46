//! The notations that people type. None says what it is, so each has a parser of the whole text,
//! and `choice` has the one rule that decides among them.
//!
//! | files | read |
//! | --- | --- |
//! | `lines`, `names`, `declaration`, `states` | what the notations share |
//! | `cells`, `layout`, `tables`, `table` | a table, whatever stands between its cells |
//! | `written` | the same row by row, for work by hand |
//! | `arc`, `statements`, `survey`, `arcs` | arcs, δ equations and five-tuples |
//! | `rules`, `grammar` | a right-linear grammar |

mod arc;
mod arcs;
mod cells;
mod choice;
mod declaration;
mod grammar;
mod layout;
mod lines;
mod names;
mod rules;
mod statements;
mod states;
mod survey;
mod table;
mod tables;
mod written;

pub use choice::{is_automaton, read};
pub use written::read_written_table;
