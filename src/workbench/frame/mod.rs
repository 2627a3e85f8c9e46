//! One frame: the borders, the panels within them, and around them tabs, footer and dialog.
//!
//! All of it only reads the workbench. The functions that say what is under the mouse work that out
//! in the way that drawing does.

mod draw;
pub mod footer;
pub mod tabs;
pub mod timeline;

pub use draw::draw;
