//! Local search: moves and swaps states to shorten and straighten lines, without routing them.

use std::cmp::Reverse;

use super::flow::Flow;
use super::grid::{Spot, close_gaps, extent};
use crate::automaton::{Budget, NoResult};

const MAX_SWEEPS: usize = 4;
/// How many rows a state may move at once.
const ROW_REACH: i32 = 6;

/// Moves each state by up to `column_reach` columns, within the bounds that the spots already have.
/// The first column keeps its states.
pub fn improve(
    flow: &Flow,
    spots: &mut [Spot],
    column_reach: i32,
    budget: &Budget,
) -> Result<(), NoResult> {
    let [columns, rows] = extent(spots).map(|count| count as i32);
    let index = |spot: Spot| (spot.column * rows + spot.row) as usize;
    let mut occupants = vec![None; (columns * rows) as usize];
    for (state, &spot) in spots.iter().enumerate() {
        occupants[index(spot)] = Some(state);
    }
    for _ in 0..MAX_SWEEPS {
        let mut has_moved = false;
        for &state in &flow.order {
            budget.poll()?;
            let home = spots[state];
            let (first, last) = match home.column {
                0 => (0, 0),
                column => (
                    (column - column_reach).max(1),
                    (column + column_reach).min(columns - 1),
                ),
            };
            let mut best = (0, home);
            for column in first..=last {
                for row in (home.row - ROW_REACH).max(0)..rows.min(home.row + ROW_REACH + 1) {
                    let spot = Spot { column, row };
                    let gain = gain(flow, spots, state, spot, occupants[index(spot)]);
                    if gain > best.0 {
                        best = (gain, spot);
                    }
                }
            }
            if let Some(other) = occupants[index(best.1)] {
                spots[other] = home;
            }
            spots[state] = best.1;
            occupants.swap(index(home), index(best.1));
            has_moved |= best.1 != home;
        }
        if !has_moved {
            break;
        }
    }
    Ok(())
}

/// A rough cost of all lines.
pub fn estimated_cost(flow: &Flow, spots: &[Spot]) -> usize {
    (0..spots.len())
        .map(|state| cost_at(flow, spots, state) as usize)
        .sum::<usize>()
        / 2
}

/// The placements that one move or swap leads to, perhaps into a new row. The most promising is last.
pub fn moves(flow: &Flow, spots: &[Spot]) -> Vec<Vec<Spot>> {
    let [columns, rows] = extent(spots).map(|count| count as i32);
    let mut moves = Vec::new();
    for (state, &home) in spots.iter().enumerate() {
        let reach = i32::from(home.column > 0);
        for column in (home.column - reach).max(reach)..=(home.column + reach).min(columns) {
            for spot in (-1..=rows)
                .map(|row| Spot { column, row })
                .filter(|&spot| spot != home)
            {
                let mut moved: Vec<_> = spots
                    .iter()
                    .map(|&other| if other == spot { home } else { other })
                    .collect();
                moved[state] = spot;
                close_gaps(&mut moved);
                moves.push((Reverse(estimated_cost(flow, &moved)), moved));
            }
        }
    }
    moves.sort_unstable();
    moves.dedup();
    moves.into_iter().map(|(_, moved)| moved).collect()
}

/// What it saves to move `state` to `spot`, and the occupant of that to where it was.
fn gain(flow: &Flow, spots: &mut [Spot], state: usize, spot: Spot, occupant: Option<usize>) -> i32 {
    let both = |spots: &[Spot]| {
        cost_at(flow, spots, state) + occupant.map_or(0, |o| cost_at(flow, spots, o))
    };
    let home = spots[state];
    let before = both(spots);
    if let Some(other) = occupant {
        spots[other] = home;
    }
    spots[state] = spot;
    let after = both(spots);
    if let Some(other) = occupant {
        spots[other] = spot;
    }
    spots[state] = home;
    before - after
}

fn cost_at(flow: &Flow, spots: &[Spot], state: usize) -> i32 {
    let here = spots[state];
    let mut cost = 0;
    for neighbour in &flow.neighbours[state] {
        let there = spots[neighbour.other];
        let right = if neighbour.is_outgoing {
            there.column - here.column
        } else {
            here.column - there.column
        };
        let down = (there.row - here.row).abs();
        let detour = match (right, down) {
            (1, 0) => 0,
            (0, 1) => 2,
            (1.., _) => 3,
            _ => 4,
        };
        cost += 2 * (right.abs() + down) + detour;
    }
    cost
}
