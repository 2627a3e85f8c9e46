//! Explorations as steps: recording them, going back through them, and keeping them in files.
//!
//! A [`Scene`] is what is on the screen, a [`Step`] changes it, and a [`Session`] is a list of steps. The
//! recorder makes steps of what the user does, and an [`OpenSession`] ties a recorder to its file and
//! its autosave.

mod autosave;
mod change;
mod exercise;
mod file;
mod handout;
mod inputs;
mod library;
mod narration;
mod open;
mod other;
mod overrides;
mod piece;
mod recorder;
mod replay;
mod revise;
mod scene;
mod solved;
mod step;
mod subject;
#[cfg(test)]
mod tests;
mod timeline;
mod upgrade;
mod value;
mod versions;
mod work;

pub use autosave::AutosaveConfig;
pub use exercise::Exercise;
pub use file::MAX_SESSION_BYTES;
pub use handout::{Graphs, handout};
pub use inputs::{Inputs, LONG_TEXT, starts_like_automaton};
pub use library::{BUNDLED, Bundled, autosaved_files, recent_files};
pub use narration::Narration;
pub use open::{OpenSession, SaveError};
pub use other::{OtherInput, OtherText};
pub use overrides::Overrides;
pub use recorder::Recorded;
pub use replay::{Measurement, Replay};
pub use scene::{Pane, Scene, TestWord, View};
pub use solved::SolvedExercises;
pub use step::Step;
pub use timeline::Session;
pub use work::Work;
