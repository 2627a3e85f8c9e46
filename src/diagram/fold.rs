//! Breaks a wide picture into bands, one under the other, as a paragraph is broken into lines.
//!
//! The breaks are chosen by dynamic programming, after Knuth and Plass: few bands, and few links
//! across a break. The states then get new spots and are routed afresh, so a band's true width is
//! known only afterwards, and narrower bands are tried until the picture fits.

use std::ops::Range;

use super::graph::Graph;
use super::layout::{Candidate, Drawing};
use super::options::Fold;
use super::place::{Spot, close_gaps, extent};
use crate::automaton::{Budget, NoResult};

const BAND_COST: usize = 10;
const BROKEN_LINK_COST: usize = 4;
/// The columns that a line takes on its way out of one band and into the next.
const MARGINS: usize = 4;
/// A picture stays clear with one more crossing for so many bands.
const BANDS_PER_CROSSING: usize = 3;
/// Each wire that a break cuts runs down to the next band in a lane of its own, about this wide.
const LANE: usize = 2;
/// So few wires are quickly routed, so a fold is tried even if their lanes do not fit.
const FEW_WIRES: usize = 16;

pub fn fold<'a>(
    graph: &Graph,
    flat: Drawing<'a>,
    fold: Fold,
    budget: &Budget,
) -> Result<Drawing<'a>, NoResult> {
    let limit = fold.width();
    if flat.geometry.width <= limit {
        return Ok(flat);
    }
    let columns = columns(graph, &flat);
    let mut narrowest: Option<Drawing> = None;
    let mut tried = Vec::new();
    let mut room = limit.saturating_sub(MARGINS);
    while tried.len() < columns.len() {
        let bands = bands(&columns, room);
        room = room * 7 / 8;
        if bands == tried {
            continue;
        }
        // Routing such a fold takes many times as long as the flat picture did, and it cannot fit.
        let cut = bands.iter().map(|band| columns[band.start].wires).max();
        if cut > Some(FEW_WIRES.max(limit / LANE)) {
            break;
        }
        let spots = stacked(&flat.candidate.spots, &bands);
        let folded = Candidate {
            spots,
            buses: flat.candidate.buses,
        }
        .draw(graph, budget)?;
        let is_clear = folded.crossings <= flat.crossings + bands.len() / BANDS_PER_CROSSING;
        if !is_clear && matches!(fold, Fold::IfClear(_)) {
            break;
        }
        if folded.geometry.width <= limit {
            return Ok(folded);
        }
        if folded.geometry.width < narrowest.as_ref().unwrap_or(&flat).geometry.width {
            narrowest = Some(folded);
        }
        tried = bands;
    }
    Ok(match (fold, narrowest) {
        (Fold::Always(_), Some(narrowest)) => narrowest,
        _ => flat,
    })
}

/// A column of states in the flat picture.
#[derive(Clone)]
struct Column {
    left: usize,
    right: usize,
    /// How many links a break before it would cut.
    broken_links: usize,
    /// The same, counting the links of a bus as one.
    wires: usize,
}

fn columns(graph: &Graph, flat: &Drawing) -> Vec<Column> {
    let spots = &flat.candidate.spots;
    let mut columns = vec![
        Column {
            left: usize::MAX,
            right: 0,
            broken_links: 0,
            wires: 0,
        };
        extent(spots)[0]
    ];
    for (spot, rect) in spots.iter().zip(&flat.geometry.boxes) {
        let column = &mut columns[spot.column as usize];
        column.left = column.left.min(rect.x);
        column.right = column.right.max(rect.x + rect.width);
    }
    let spanned = |links: &[usize]| {
        let ends = links
            .iter()
            .flat_map(|&link| [graph.links[link].from, graph.links[link].to]);
        let ends = ends.map(|state| spots[state].column as usize);
        ends.clone().min().unwrap_or(0) + 1..=ends.max().unwrap_or(0)
    };
    let mut is_on_bus = vec![false; graph.links.len()];
    for bus in flat.candidate.buses {
        bus.links.iter().for_each(|&link| is_on_bus[link] = true);
        for column in &mut columns[spanned(&bus.links)] {
            column.wires += 1;
        }
    }
    for (link, is_on_bus) in is_on_bus.into_iter().enumerate() {
        for column in &mut columns[spanned(&[link])] {
            column.broken_links += 1;
            column.wires += usize::from(!is_on_bus);
        }
    }
    columns
}

/// The cheapest bands that are at most `room` wide, or have one column. The first are the fullest.
fn bands(columns: &[Column], room: usize) -> Vec<Range<usize>> {
    // For each column, the cost of all from there on, and where its band then ends.
    let mut best = vec![(0, 0); columns.len() + 1];
    for start in (0..columns.len()).rev() {
        best[start] = (usize::MAX, start + 1);
        for end in start + 1..=columns.len() {
            // Compaction can put a column left of the one before. That must not count as no width,
            // or no room would be small enough to part them.
            let width = columns[end - 1]
                .right
                .saturating_sub(columns[start].left)
                .max(1);
            if end > start + 1 && width > room {
                break;
            }
            let broken_links = columns.get(end).map_or(0, |next| next.broken_links);
            let cost = BAND_COST + BROKEN_LINK_COST * broken_links + best[end].0;
            if cost <= best[start].0 {
                best[start] = (cost, end);
            }
        }
    }
    let mut bands = Vec::new();
    let mut start = 0;
    while start < columns.len() {
        bands.push(start..best[start].1);
        start = best[start].1;
    }
    bands
}

fn stacked(spots: &[Spot], bands: &[Range<usize>]) -> Vec<Spot> {
    let [_, rows] = extent(spots);
    let mut moved = spots.to_vec();
    for spot in &mut moved {
        let band = bands.partition_point(|band| band.end <= spot.column as usize);
        spot.column -= bands[band].start as i32;
        spot.row += (band * rows) as i32;
    }
    close_gaps(&mut moved);
    moved
}
