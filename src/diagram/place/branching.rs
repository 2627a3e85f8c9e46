//! Rows for any automaton, as a tree whose main line runs straight to a final state.
//!
//! Each state hangs from the last state on its longest way in. Of a state's branches, one goes straight
//! on, those that only loop back lie above it, and the other alternatives below.

use std::cmp::Reverse;

use super::flow::Flow;
use super::grid::Spot;
use super::nested::pile;

pub fn place(flow: &Flow) -> Vec<Spot> {
    // A virtual root, above the states that have no parent.
    let top = flow.order.len();
    let parent = |state: usize| {
        flow.previous[state]
            .iter()
            .copied()
            .find(|&other| flow.depth[other] + 1 == flow.depth[state])
            .unwrap_or(top)
    };
    let mut children = vec![Vec::new(); top + 1];
    for state in 0..top {
        children[parent(state)].push(state);
    }
    let mut reach = vec![(0, 0); top + 1];
    let mut rows = vec![0; top + 1];
    let mut columns = flow.depth.clone();
    // How far back each state leads: by any links that run right, and by its own branches only.
    let mut escapes = vec![usize::MAX; top];
    // The least such escape along each branch, and its length. The lowest goes straight on.
    let mut merits = vec![(usize::MAX, Reverse(0)); top];
    for &state in flow.order.iter().rev() {
        let own = own_escape(flow, state);
        escapes[state] = flow.next[state]
            .iter()
            .fold(own, |least, &to| least.min(escapes[to]));
        let stack = &mut children[state];
        let only_returns = |child: usize| escapes[child] > flow.depth[state];
        let Some(main) = stack
            .iter()
            .copied()
            .min_by_key(|&child| (only_returns(child), merits[child]))
        else {
            merits[state] = (own, Reverse(0));
            continue;
        };
        merits[state] = (own.min(merits[main].0), Reverse(merits[main].1.0 + 1));
        let loops_back = |child: usize| child != main && only_returns(child);
        if stack.len() == 2 || stack.iter().any(|&child| loops_back(child)) {
            stack.sort_by_key(|&child| (!loops_back(child), child != main));
        }
        // A lone state on a loop of two stands right above the other.
        if stack.get(1) == Some(&main)
            && flow.neighbours[stack[0]]
                .iter()
                .all(|neighbour| neighbour.other == state)
        {
            columns[stack[0]] -= usize::from(flow.neighbours[stack[0]].len() == 2);
        }
        reach[state] = pile(
            stack,
            stack.iter().position(|&child| child == main),
            &reach,
            &mut rows,
        );
    }
    pile(&children[top], Some(0), &reach, &mut rows);
    for &state in &flow.order {
        rows[state] += rows[parent(state)];
    }
    (0..top)
        .map(|state| Spot {
            column: columns[state] as i32,
            row: rows[state],
        })
        .collect()
}

/// 0 for a final state, and otherwise one more than the first column that it has a link to.
fn own_escape(flow: &Flow, state: usize) -> usize {
    let columns = flow.targets[state].iter().map(|&to| flow.depth[to] + 1);
    if flow.is_final[state] {
        0
    } else {
        columns.min().unwrap_or(usize::MAX)
    }
}
