//! Joins states with equal rows until none are left (Yamamoto and Fujiwara, Definition 2).

use std::hash::BuildHasher;

use hashbrown::HashTable;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxBuildHasher;

use crate::automaton::{Automaton, Budget, Edge, NoResult, Partition, State};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forwards,
    /// On the reverse automaton, where the initial state is the final one.
    Backwards,
}

impl Direction {
    /// A transition's source and target, as this direction has them.
    pub fn ends(self, from: State, to: State) -> (State, State) {
        match self {
            Direction::Forwards => (from, to),
            Direction::Backwards => (to, from),
        }
    }

    /// Whether words end at the state, when they are read in this direction.
    pub fn is_end(self, automaton: &Automaton, state: State) -> bool {
        match self {
            Direction::Forwards => automaton.is_final(state),
            Direction::Backwards => state == State::INITIAL,
        }
    }
}

/// A join changes only the rows that lead into the joined states, so only those are read
/// again. `observe` hears of each join, as a state of each of the two classes.
pub fn equal_row_classes(
    automaton: &Automaton,
    direction: Direction,
    budget: &Budget,
    mut observe: impl FnMut(State, State),
) -> Result<Partition, NoResult> {
    let mut rows: Vec<Vec<Edge>> = vec![Vec::new(); automaton.state_count()];
    let mut leading_to: Vec<Vec<State>> = vec![Vec::new(); automaton.state_count()];
    for (from, edge) in automaton.transitions() {
        budget.poll()?;
        let (from, to) = direction.ends(from, edge.to);
        rows[from.index()].push(Edge { to, ..edge });
        leading_to[to.index()].push(from);
    }
    let ends = |state| direction.is_end(automaton, state);
    let mut classes = UnionFind::<u32>::new(automaton.state_count());
    let mut by_row: HashTable<(u64, State)> = HashTable::new();
    let mut changed: Vec<State> = automaton.states().collect();
    while !changed.is_empty() {
        let mut next = Vec::new();
        for state in changed {
            budget.poll()?;
            if classes.find_mut(state.0) != state.0 {
                continue;
            }
            let row = &mut rows[state.index()];
            if let Ok(entry) =
                by_row.find_entry(FxBuildHasher.hash_one(&*row), |&(_, owner)| owner == state)
            {
                entry.remove();
            }
            for edge in row.iter_mut() {
                edge.to = State(classes.find_mut(edge.to.0));
            }
            row.sort_unstable();
            row.dedup();
            let hash = FxBuildHasher.hash_one(&*row);
            let is_twin = |&(_, other): &(u64, State)| {
                rows[other.index()] == rows[state.index()] && ends(other) == ends(state)
            };
            let Some((_, twin)) = by_row.find_mut(hash, is_twin) else {
                by_row.insert_unique(hash, (hash, state), |&(hash, _)| hash);
                continue;
            };
            observe(*twin, state);
            classes.union(twin.0, state.0);
            let kept = State(classes.find_mut(state.0));
            let gone = if kept == state {
                std::mem::replace(twin, state)
            } else {
                state
            };
            let sources = std::mem::take(&mut leading_to[gone.index()]);
            next.extend(&sources);
            leading_to[kept.index()].extend(sources);
        }
        changed = next
            .into_iter()
            .map(|state: State| State(classes.find_mut(state.0)))
            .collect();
        changed.sort_unstable();
        changed.dedup();
    }
    Ok(Partition::by_number(
        classes
            .into_labeling()
            .into_iter()
            .map(|class| class as usize),
    ))
}
