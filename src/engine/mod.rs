//! Edits in, results out: what is remembered, what is recomputed, and what runs in the background.
//!
//! An [`Engine`] does the incremental part on the caller's thread and yields a [`Snapshot`]. Whatever
//! is global starts from a snapshot, and in the workbench runs as a [`Query`] on a [`Worker`].

mod incremental;
mod outline;
mod snapshot;
mod table;
#[cfg(test)]
mod tests;
mod worker;

pub use incremental::{Engine, Settings};
pub use outline::{OutlineRow, outline};
pub use snapshot::{Snapshot, Version};
pub use table::Table;
pub use worker::{Query, Worker};
