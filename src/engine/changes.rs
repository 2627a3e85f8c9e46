//! Which states of an automaton an edit has changed.
//!
//! Most constructions number their states from left to right, so a letter typed in the middle
//! renumbers all later states without changing them. The two automata are therefore aligned like two
//! texts: states before a *split* keep their numbers, those that were added or removed come next, and
//! the rest are counted from the end. The split is the one that leaves the fewest changes.

use super::RowSource;
use crate::automaton::State;
use crate::construct::RowWindow;

pub struct Changes {
    old: RowSource,
    new: RowSource,
    split: u32,
    /// How many states have changed, if the automaton is small enough to tell.
    pub count: Option<usize>,
}

/// The split is sought among so many states.
const WINDOW: u32 = 32;
/// Of a row that is made on demand, its length and so many transitions are compared.
const COMPARED: u64 = 16;

impl Changes {
    /// The edit was made `near` a state of the new automaton.
    pub fn new(old: RowSource, new: RowSource, near: State) -> Changes {
        let [old_count, new_count] = [&old, &new].map(state_count);
        let common = old_count.min(new_count);
        let end = (near.0 + WINDOW / 2).max(WINDOW).min(new_count);
        let window = end.saturating_sub(WINDOW)..end;
        // For each state, its row and the two that it may have had.
        let rows = Vec::from_iter(window.clone().map(|state| {
            let earlier = [Some(state), (state + old_count).checked_sub(new_count)];
            let earlier = earlier.map(|it| it.filter(|&it| it < old_count).map(|it| row(&old, it)));
            (state, row(&new, state), earlier)
        }));
        let mut changes = Changes {
            old,
            new,
            split: 0,
            count: None,
        };
        let mut best = (usize::MAX, 0);
        for split in (window.start.min(common)..=end.min(common)).rev() {
            changes.split = split;
            let changed = rows.iter().filter(|(state, row, earlier)| {
                let earlier = changes
                    .earlier(*state)
                    .and(earlier[usize::from(*state >= split)].as_ref());
                changes.differ(row, earlier)
            });
            let count = changed.count();
            if count < best.0 {
                best = (count, split);
            }
        }
        changes.split = best.1;
        changes.count = (new_count <= WINDOW).then_some(best.0);
        changes
    }

    /// Whether a state is new, or differs in its transitions or in being final.
    pub fn has(&self, State(state): State) -> bool {
        let earlier = || self.earlier(state).map(|it| row(&self.old, it));
        state < state_count(&self.new) && self.differ(&row(&self.new, state), earlier().as_ref())
    }

    /// The number that a state had.
    fn earlier(&self, state: u32) -> Option<u32> {
        if state < self.split {
            return Some(state);
        }
        let from_end = (state + state_count(&self.old)).checked_sub(state_count(&self.new));
        from_end.filter(|&earlier| earlier >= self.split)
    }

    fn differ(&self, row: &RowWindow, earlier: Option<&RowWindow>) -> bool {
        earlier.is_none_or(|earlier| {
            let mut edges = row.edges.iter().zip(&earlier.edges);
            (row.is_final, row.total) != (earlier.is_final, earlier.total)
                || edges.any(|(new, old)| new.0 != old.0 || self.earlier(new.1.0) != Some(old.1.0))
        })
    }
}

fn state_count(table: &RowSource) -> u32 {
    table.counts().states as u32
}

fn row(table: &RowSource, state: u32) -> RowWindow {
    let length = match table {
        RowSource::Built(_) => u64::MAX,
        RowSource::OnDemand(_) => COMPARED,
    };
    table.row(State(state), 0..length)
}
