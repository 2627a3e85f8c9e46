//! What the commands do, as methods of the workbench: one file for each kind of thing.

mod appearance;
mod chain;
mod exercises;
mod experiments;
mod export;
mod files;
mod language;
mod lesson;
mod locate;
mod navigation;
mod offered_files;
mod opening;
mod others;
mod paths;
mod playback;
mod search;
mod settings;
mod timeline;
mod work;

pub use settings::example;
