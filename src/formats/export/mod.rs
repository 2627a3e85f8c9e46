//! A writer for each format, listed in `catalogue`. `figure` lays out those with coordinates.

mod caption;
mod catalogue;
mod csv;
mod dot;
mod fado;
mod figure;
mod footprint;
mod geometry;
mod grammar;
mod jflap;
mod json;
mod mata;
mod mermaid;
mod source;
mod spelling;
mod svg;
mod tikz;

pub use catalogue::Format;
pub use source::{Export, ExportError};
pub use svg::svg;
