//! An experiment as a chart that fills in while it runs, with the ranking at one point of it.

mod chart;
mod panel;
mod ranking;
mod ticks;

pub use panel::ExperimentPanel;
