//! The forms that people type: a table, a list of arcs, and a right-linear grammar.
//!
//! | files | read |
//! | --- | --- |
//! | `lines`, `latex`, `names`, `declaration` | what all three share |
//! | `cells`, `layout`, `heading`, `table` | a table, whatever stands between its cells |
//! | `arc`, `statements`, `arcs` | arcs and δ equations |
//! | `rules`, `grammar` | a grammar |
//! | `states` | the names of a table or a list, as states of a draft |
//! | `evidence`, `recognise` | which of the three a text is, if any |

mod arc;
mod arcs;
mod cells;
mod declaration;
mod evidence;
mod grammar;
mod heading;
mod latex;
mod layout;
mod lines;
mod names;
mod recognise;
mod rules;
mod statements;
mod states;
mod table;

pub use recognise::{evident, guess};
