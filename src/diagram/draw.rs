//! From a sketch to its picture, through all the stages.

use super::bus;
use super::fold::fold;
use super::graph::Graph;
use super::layout::lay_out;
use super::options::{DrawOptions, Fold};
use super::paint::paint;
use super::picture::Diagram;
use crate::automaton::{Budget, NoResult, Sketch};

/// The picture of a sketch, with every arc. The same sketch always gives the same picture.
pub fn draw(
    sketch: &Sketch,
    options: impl Into<DrawOptions>,
    budget: &Budget,
) -> Result<Diagram, NoResult> {
    let options = options.into();
    let graph = Graph::new(sketch, options, budget)?;
    let buses = bus::find(&graph, budget)?;
    let mut drawing = fold(
        &graph,
        lay_out(&graph, &buses, budget)?,
        options.fold,
        budget,
    )?;
    if let (Fold::IfClear(width), spare @ 1..) = (options.fold, options.spare_columns) {
        drawing = fold(&graph, drawing, Fold::IfClear(width + spare), budget)?;
    }
    paint(&graph, &drawing.geometry, budget)
}
