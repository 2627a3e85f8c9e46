//! The notations that people type. None says what it is, so each has a parser of the whole text,
//! and `choice` has the one rule that decides among them.
//!
//! | files | read |
//! | --- | --- |
//! | `lines`, `names`, `declaration`, `states` | what the notations share |
//! | `cells`, `layout`, `tables`, `table` | a table, whatever stands between its cells |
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

pub use choice::{is_automaton, read};
