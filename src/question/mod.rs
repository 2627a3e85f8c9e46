//! Questions about inputs, one to a file, and the [`catalogue`] that lists them.
//!
//! A question runs the algorithms of `check/` on a [`Subject`], and words what they find as an
//! [`Answer`]. The command line prints that, the workbench draws it, and the library returns it.

mod ambiguity;
mod answer;
mod backtracking;
mod catalogue;
mod comparison;
mod entry;
mod extent;
mod fewest;
mod first_match;
mod overlap;
mod phrases;
mod subject;

pub use ambiguity::{FOR_XML, parse_graph};
pub use answer::{Answer, Found, Tone, Unanswered};
pub use catalogue::Question;
pub use entry::{About, Command, Shown};
pub use subject::Subject;
