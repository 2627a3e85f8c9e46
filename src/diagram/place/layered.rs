//! Columns and rows for any automaton: the median heuristic puts each state as level as it can
//! with those that lead to it.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::flow::Flow;
use super::grid::Spot;

/// In a fuller column the states are only sorted.
const MAX_FITTED: usize = 64;

/// Breadth-first columns. What does not fit into `height` rows moves on to the next column.
pub fn shallow_columns(flow: &Flow, height: usize) -> Vec<usize> {
    let mut columns = vec![usize::MAX; flow.order.len()];
    let mut filled = vec![0; flow.order.len() + 1];
    let mut queue = VecDeque::new();
    let mut settle = |earliest: usize| {
        let column = (earliest..filled.len())
            .find(|&column| filled[column] < height)
            .unwrap_or(earliest);
        filled[column] += 1;
        column
    };
    for &root in &flow.roots {
        columns[root] = settle(0);
        queue.push_back(root);
        while let Some(from) = queue.pop_front() {
            for &to in &flow.targets[from] {
                if columns[to] == usize::MAX {
                    columns[to] = settle(columns[from] + 1);
                    queue.push_back(to);
                }
            }
        }
    }
    columns
}

/// Rows for states whose columns are given.
pub fn place(flow: &Flow, columns: &[usize]) -> Vec<Spot> {
    let mut spots: Vec<_> = columns
        .iter()
        .map(|&column| Spot {
            column: column as i32,
            row: 0,
        })
        .collect();
    let mut states: Vec<_> = (0..columns.len()).collect();
    // The longest chain chooses first, and so stays straight.
    states.sort_by_key(|&state| (columns[state], Reverse(flow.height[state])));
    let mut top = 0;
    let mut bottom = 0;
    for column in states.chunk_by(|&a, &b| columns[a] == columns[b]) {
        let mut wishes: Vec<_> = column
            .iter()
            .map(|&state| (median_row(flow, state, &spots), state))
            .collect();
        let mut taken = Vec::new();
        if column.len() > MAX_FITTED {
            wishes.sort_unstable();
        }
        for (at, (wish, state)) in wishes.into_iter().enumerate() {
            let row = if column.len() > MAX_FITTED {
                at as i32 - column.len() as i32 / 2
            } else {
                let reach = column.len() as i32;
                let free = (wish - reach..=wish + reach).filter(|row| !taken.contains(row));
                let cost = |&row: &i32| {
                    (
                        (row - wish).abs() + i32::from(row < top || row > bottom),
                        row < wish,
                    )
                };
                free.min_by_key(cost).unwrap_or(wish)
            };
            taken.push(row);
            top = top.min(row);
            bottom = bottom.max(row);
            spots[state].row = row;
        }
    }
    spots
}

/// The median row of the nearest neighbours on the left.
fn median_row(flow: &Flow, state: usize, spots: &[Spot]) -> i32 {
    let left = || {
        flow.neighbours[state]
            .iter()
            .map(|neighbour| spots[neighbour.other])
            .filter(|s| s.column < spots[state].column)
    };
    let nearest = left().map(|spot| spot.column).max();
    let mut rows: Vec<_> = left()
        .filter(|spot| Some(spot.column) == nearest)
        .map(|spot| spot.row)
        .collect();
    rows.sort_unstable();
    rows.get(rows.len().saturating_sub(1) / 2)
        .copied()
        .unwrap_or(0)
}
