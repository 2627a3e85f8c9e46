//! Explorations as steps: recording them, going back through them, and keeping them in files.
//!
//! A [`Scene`] is what is on the screen, a [`Step`] changes it, and a [`Session`] is a list of steps. The
//! [`Recorder`] makes steps of what the user does, and [`Work`] ties a recorder to its file and its autosave.

mod autosave;
mod change;
mod file;
mod inputs;
mod library;
mod overrides;
mod recorder;
mod replay;
mod scene;
mod step;
#[cfg(test)]
mod tests;
mod timeline;
mod value;
mod work;

pub use file::MOST_BYTES;
pub use inputs::Inputs;
pub use library::{BUNDLED, Bundled, autosaved_files, recent_files, remember_file};
pub use overrides::Overrides;
pub use recorder::{Recorded, Recorder};
pub use replay::{Measurement, Replay};
pub use scene::{Imported, Pane, Scene, TestWord, View};
pub use step::Step;
pub use timeline::Session;
pub use work::{Keeper, SaveError, Work};
