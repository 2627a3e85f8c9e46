//! The strongly connected components of the part of a graph that can be reached.

use super::moves::MoveTable;
use crate::automaton::{Budget, NoResult, State, strongly_connected};

/// Components are numbered in topological order.
pub struct Components {
    /// In increasing order.
    pub members: Vec<Vec<State>>,
    /// The other components that have a move into each.
    pub predecessors: Vec<Vec<usize>>,
    /// Whether each has a cycle.
    pub is_loop: Vec<bool>,
    of_state: Vec<usize>,
}

impl Components {
    pub fn new(moves: &MoveTable, budget: &Budget) -> Result<Components, NoResult> {
        let mut arcs = Vec::new();
        let mut is_reached = vec![false; moves.state_count()];
        is_reached[State::INITIAL.index()] = true;
        let mut pending = vec![State::INITIAL];
        while let Some(from) = pending.pop() {
            let mut targets = Vec::from_iter(moves.of(from).iter().map(|step| step.to));
            targets.sort_unstable();
            targets.dedup();
            for to in targets {
                arcs.push((from, to));
                if !std::mem::replace(&mut is_reached[to.index()], true) {
                    pending.push(to);
                }
            }
            budget.admit_bytes(3 * size_of_val(&arcs[..]))?;
        }
        let components = strongly_connected(moves.state_count(), arcs.iter().copied());
        let mut members: Vec<Vec<State>> = components.rev().collect();
        let mut of_state = vec![0; moves.state_count()];
        for (component, states) in members.iter_mut().enumerate() {
            states.sort_unstable();
            for state in states {
                of_state[state.index()] = component;
            }
        }
        let mut predecessors = vec![Vec::new(); members.len()];
        let mut is_loop = vec![false; members.len()];
        for (from, to) in arcs {
            let [from, to] = [from, to].map(|state| of_state[state.index()]);
            if from == to {
                is_loop[to] = true;
            } else {
                predecessors[to].push(from);
            }
        }
        Ok(Components {
            members,
            predecessors,
            is_loop,
            of_state,
        })
    }

    pub fn of(&self, state: State) -> usize {
        self.of_state[state.index()]
    }
}
