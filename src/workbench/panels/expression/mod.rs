//! The editor's panel: the text in its `styles`, and `below` it the marked expression or what is wrong.

mod below;
mod marked;
mod panel;
mod styles;
mod tint;
mod work;

pub use panel::ExpressionPanel;
