//! The styles of placement, and the packing of unconnected parts that they share.

use petgraph::unionfind::UnionFind;

use super::flow::Flow;
use super::grid::{Spot, close_gaps, extent};
use super::{branching, improve, layered, nested};
use crate::automaton::{Budget, NoResult};

/// Unconnected parts stand side by side up to this many columns, or the square root of the states.
const SHELF_COLUMNS: i32 = 6;
/// Larger automata are only ever exported, and their first placement must do.
const MAX_IMPROVED: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Nested blocks, with alternatives spread evenly.
    Nested,
    /// A straight main line with side branches.
    Branching,
    /// Every link that closes no cycle runs to the right.
    Deep,
    /// Breadth first, and about as high as wide: for tangled automata.
    Shallow,
    /// All states in one row.
    Line,
}

impl Style {
    pub const ALL: [Style; 5] = [
        Style::Branching,
        Style::Deep,
        Style::Nested,
        Style::Shallow,
        Style::Line,
    ];
}

/// Distinct spots that leave no column or row empty, or `None` if the style does not apply.
pub fn place(flow: &Flow, style: Style, budget: &Budget) -> Result<Option<Vec<Spot>>, NoResult> {
    let count = flow.order.len();
    let (spots, column_reach) = match style {
        Style::Nested => (nested::place(flow), None),
        Style::Branching => (Some(branching::place(flow)), None),
        Style::Deep => (Some(layered::place(flow, &flow.depth)), Some(0)),
        Style::Shallow => {
            let columns = layered::shallow_columns(flow, count.isqrt().max(3));
            (Some(layered::place(flow, &columns)), Some(2))
        }
        Style::Line => (Some(line(flow)), None),
    };
    let Some(mut spots) = spots else {
        return Ok(None);
    };
    close_gaps(&mut spots);
    if let Some(column_reach) = column_reach
        && count <= MAX_IMPROVED
    {
        improve::improve(flow, &mut spots, column_reach, budget)?;
    }
    shelve(flow, &mut spots);
    Ok(Some(spots))
}

/// The states in the order of their numbers, as far as the flow allows.
fn line(flow: &Flow) -> Vec<Spot> {
    let mut latest: Vec<_> = (0..flow.order.len()).collect();
    for &state in &flow.order {
        latest[state] = flow.previous[state]
            .iter()
            .fold(state, |most, &other| most.max(latest[other]));
    }
    let mut states = flow.order.clone();
    states.sort_by_key(|&state| latest[state]);
    let mut spots = vec![Spot::default(); states.len()];
    for (state, column) in states.into_iter().zip(0..) {
        spots[state].column = column;
    }
    spots
}

/// Shelf packing of the connected components, in the order of their first states.
fn shelve(flow: &Flow, spots: &mut [Spot]) {
    let mut parts = UnionFind::new(spots.len());
    for (state, neighbours) in flow.neighbours.iter().enumerate() {
        for neighbour in neighbours {
            parts.union(state, neighbour.other);
        }
    }
    let mut members = vec![Vec::new(); spots.len()];
    for state in 0..spots.len() {
        members[parts.find_mut(state)].push(state);
    }
    members.retain(|part| !part.is_empty());
    members.sort_unstable();
    let shelf_columns = SHELF_COLUMNS.max(spots.len().isqrt() as i32);
    let mut corner = Spot::default();
    let mut shelf_rows = 0;
    for part in members {
        let mut own: Vec<_> = part.iter().map(|&state| spots[state]).collect();
        close_gaps(&mut own);
        let [columns, rows] = extent(&own).map(|count| count as i32);
        if corner.column + columns > shelf_columns {
            corner.column = 0;
            corner.row += shelf_rows;
            shelf_rows = 0;
        }
        for (state, spot) in part.into_iter().zip(own) {
            spots[state] = Spot {
                column: corner.column + spot.column,
                row: corner.row + spot.row,
            };
        }
        corner.column += columns;
        shelf_rows = shelf_rows.max(rows);
    }
}
