//! What the commands do, as methods of the workbench: one file for each kind of thing.

mod appearance;
mod experiments;
mod export;
mod files;
mod language;
mod navigation;
mod player;
mod settings;
mod task;
mod timeline;

pub use player::Player;
pub use task::Task;
