//! Rows for automata that have the shape of an expression.
//!
//! All that can be reached only through a state is that state's block: its subtree in the dominator
//! tree. Alternatives are blocks stacked evenly above and below it, and where they meet again the line goes on in
//! the row where they parted. Rows are spent freely, since compaction takes back what is not needed.

use super::flow::Flow;
use super::grid::Spot;

/// `None` if the blocks do not nest, so that two states would share a spot.
pub fn place(flow: &Flow) -> Option<Vec<Spot>> {
    let top = flow.order.len();
    let parents = dominators(flow);
    let mut children = vec![Vec::new(); top + 1];
    for state in 0..top {
        children[parents[state]].push(state);
    }
    // The rows that each block takes above and below its first state, and that state's row in its parent's.
    let mut reach = vec![(0, 0); top + 1];
    let mut rows = vec![0; top + 1];
    for &parent in flow.order.iter().rev().chain([&top]) {
        children[parent].sort_by_key(|&child| flow.depth[child]);
        for stack in children[parent].chunk_by(|&a, &b| flow.depth[a] == flow.depth[b]) {
            let level = (stack.len() % 2 == 1).then_some(stack.len() / 2);
            let (above, below) = pile(stack, level, &reach, &mut rows);
            reach[parent] = (above.max(reach[parent].0), below.max(reach[parent].1));
        }
    }
    for &state in &flow.order {
        rows[state] += rows[parents[state]];
    }
    let spots: Vec<_> = (0..top)
        .map(|state| Spot {
            column: flow.depth[state] as i32,
            row: rows[state],
        })
        .collect();
    let mut sorted = spots.clone();
    sorted.sort_unstable();
    sorted.is_sorted_by(|a, b| a < b).then_some(spots)
}

/// Each state's immediate dominator, or the number of states if it has none. In an acyclic graph
/// that is the lowest common ancestor of its predecessors.
fn dominators(flow: &Flow) -> Vec<usize> {
    let top = flow.order.len();
    // Skew-binary jump pointers (Myers) reach any ancestor in logarithmic time.
    let mut parents = vec![top; top + 1];
    let mut jumps = vec![top; top + 1];
    let mut depths = vec![0; top + 1];
    for &state in &flow.order {
        let common = |mut a: usize, mut b: usize| {
            if depths[a] < depths[b] {
                std::mem::swap(&mut a, &mut b);
            }
            while depths[a] > depths[b] {
                a = if depths[jumps[a]] >= depths[b] {
                    jumps[a]
                } else {
                    parents[a]
                };
            }
            while a != b {
                let up = if jumps[a] == jumps[b] {
                    &parents
                } else {
                    &jumps
                };
                a = up[a];
                b = up[b];
            }
            a
        };
        let parent = flow.previous[state]
            .iter()
            .copied()
            .reduce(common)
            .unwrap_or(top);
        let (near, far) = (jumps[parent], jumps[jumps[parent]]);
        jumps[state] = if depths[parent] - depths[near] == depths[near] - depths[far] {
            far
        } else {
            parent
        };
        parents[state] = parent;
        depths[state] = depths[parent] + 1;
    }
    parents
}

/// Stacks blocks so that the one at `level`, or else a gap in the middle, is in row 0. Returns the rows that the
/// stack takes above and below.
pub fn pile(
    stack: &[usize],
    level: Option<usize>,
    reach: &[(i32, i32)],
    rows: &mut [i32],
) -> (i32, i32) {
    let mut height = 0;
    let mut zero = 0;
    for (at, &block) in stack.iter().enumerate() {
        if level.is_none() && at == stack.len() / 2 {
            zero = height;
            height += 1;
        }
        rows[block] = height + reach[block].0;
        height = rows[block] + reach[block].1 + 1;
        if level == Some(at) {
            zero = rows[block];
        }
    }
    for &block in stack {
        rows[block] -= zero;
    }
    (zero, height - zero - 1)
}
