//! Automata as pictures made of characters.

mod caption;
mod excerpt;
mod glyph;
mod graph;
mod paint;
mod picture;

pub use excerpt::{Excerpt, is_readable};
pub use picture::{Cell, Diagram, Highlight, Part, Rect};

use crate::automaton::{Budget, Sketch, Stop};
use crate::text::Charset;
use graph::Graph;
use paint::Figure;

/// The picture of a sketch, with every arc. The same sketch always gives the same picture.
pub fn draw(sketch: &Sketch, charset: Charset, budget: &Budget) -> Result<Diagram, Stop> {
    let graph = Graph::new(sketch, charset, budget)?;
    let mut figure = Figure { height: 3 + 2 * graph.links.len(), ..Figure::default() };
    figure.ends = vec![[[0, 2]; 2]; graph.links.len()];
    for (state, node) in graph.nodes.iter().enumerate() {
        let left = figure.width + 3;
        let mut x = left + 2;
        for (link, ends) in graph.links.iter().zip(&mut figure.ends) {
            for end in (0..2).filter(|&end| [link.from, link.to][end] == state) {
                ends[end][0] = x;
                x += graph.captions[link.caption].width + 3;
            }
        }
        figure.width = (x + 1).max(left + node.name.width + 4);
        figure.boxes.push(Rect { x: left, y: 0, width: figure.width - left, height: 3 });
    }
    for (row, (link, &[[a, _], [b, _]])) in graph.links.iter().zip(&figure.ends).enumerate() {
        let (left, right, y) = (a.min(b), a.max(b), 3 + 2 * row);
        figure.strokes.extend([[[a, 2], [a, y]], [[b, 2], [b, y]], [[left, y], [right, y]]]);
        figure.captions.push(([left + 2 + (graph.captions[link.caption].width - 1) / 2, y], link.caption));
    }
    Ok(paint::paint(&graph, &figure))
}

/// Each state's column and row, counted from the top left, for formats that draw their own arcs.
/// No two states share a place.
pub fn coordinates(sketch: &Sketch) -> Vec<(usize, usize)> {
    (0..sketch.states.len()).map(|state| (state, 0)).collect()
}
