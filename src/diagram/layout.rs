//! Tries the styles of placement that look promising, and keeps the best picture.

use super::bus::{self, Bus};
use super::compact::compact;
use super::graph::Graph;
use super::paint::Figure;
use super::place::{self, Flow, Spot, Style};
use super::route::route;
use crate::automaton::{Budget, Stop};

pub fn lay_out(graph: &Graph, budget: &Budget) -> Result<Figure, Stop> {
    let buses = bus::find(graph, budget)?;
    let mut best: Option<(usize, Figure)> = None;
    for buses in [&buses[..], &[]].into_iter().take(1 + usize::from(!buses.is_empty())) {
        let flow = Flow::new(graph, buses);
        let mut seen = Vec::new();
        for style in Style::ALL {
            let Some(spots) = place::place(&flow, style, budget)? else { continue };
            if seen.contains(&spots) { continue; }
            let (cost, figure) = attempt(graph, buses, &spots, budget)?;
            if std::env::var("ALL").is_ok() { println!("{style:?} buses {} cost {cost} strain {}\n{}", buses.len(), place::strain(&flow, &spots), super::paint::paint(graph, &figure)); }
            seen.push(spots);
            if best.as_ref().is_none_or(|best| cost < best.0) { best = Some((cost, figure)); }
        }
    }
    Ok(best.unwrap().1)
}

fn attempt(graph: &Graph, buses: &[Bus], spots: &[Spot], budget: &Budget) -> Result<(usize, Figure), Stop> {
    let plan = route(graph, buses, spots, budget)?;
    let figure = compact(graph, &plan, budget)?;
    let length: usize = figure.strokes.iter().map(|[a, b]| b[0] - a[0] + 2 * (b[1] - a[1])).sum();
    let cost = figure.width * figure.height / 4 + 8 * figure.height + figure.width + length / 2 + 20 * plan.crossings + 3 * plan.strokes.len() + 4 * plan.junctions + 30 * buses.len();
    Ok((cost, figure))
}
