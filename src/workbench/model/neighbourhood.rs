//! An automaton that has not been built, as something to take an excerpt from.
//!
//! Only the first arcs of the states that are shown are asked for, so the cost does not depend on
//! the size of the automaton.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::automaton::{Budget, NoResult, SketchArc, SketchState, State};
use crate::diagram::{Excerpt, Whole};
use crate::engine::RowSource;

/// The arcs that are looked at, into a state and out of it.
const ARCS_LOOKED_AT: usize = 32;

/// With no `focus`, it is what is around the initial state.
pub fn neighbourhood(
    table: &RowSource,
    focus: &[State],
    budget: &Budget,
) -> Result<Excerpt, NoResult> {
    let explored = Explored {
        table,
        arcs: RefCell::default(),
        has_more: RefCell::default(),
    };
    Excerpt::around(&explored, focus, budget)
}

struct Explored<'a> {
    table: &'a RowSource,
    /// Those found so far, each once.
    arcs: RefCell<Vec<SketchArc>>,
    /// For each state that has been looked at, whether it has further arcs.
    has_more: RefCell<FxHashMap<usize, bool>>,
}

impl Explored<'_> {
    /// Adds a state's first arcs, and says whether it has more.
    fn look_at(&self, state: State) -> bool {
        let row = self.table.row(state, 0..ARCS_LOOKED_AT as u64);
        let sources = self.table.sources(state, ARCS_LOOKED_AT);
        let leaving = row.edges.iter().map(|(label, to)| (state, label, *to));
        let arriving = sources
            .edges
            .iter()
            .map(|(from, label)| (*from, label, state));
        let mut arcs = self.arcs.borrow_mut();
        for (from, label, to) in leaving.chain(arriving) {
            let (from, to, label) = (from.index(), to.index(), label.as_ref().into());
            let arc = SketchArc { from, to, label };
            if !arcs.contains(&arc) {
                arcs.push(arc);
            }
        }
        !sources.are_all || row.total > row.edges.len() as u64
    }
}

impl Whole for Explored<'_> {
    fn size(&self) -> (usize, usize) {
        let counts = self.table.counts();
        (counts.states as usize, counts.transitions as usize)
    }

    fn state(&self, index: usize) -> SketchState {
        SketchState {
            name: index.to_string(),
            is_initial: index == 0,
            is_final: self.table.row(State(index as u32), 0..0).is_final,
        }
    }

    fn ends(&self, near: &[usize]) -> impl Iterator<Item = (usize, usize)> {
        for &state in near {
            let look = || self.look_at(State(state as u32));
            self.has_more.borrow_mut().entry(state).or_insert_with(look);
        }
        Vec::from_iter(self.arcs.borrow().iter().map(|arc| (arc.from, arc.to))).into_iter()
    }

    fn arcs(&self, indices: &[usize]) -> Vec<SketchArc> {
        let arcs = self.arcs.borrow();
        indices.iter().map(|&index| arcs[index].clone()).collect()
    }

    fn has_more_arcs(&self, state: usize) -> bool {
        self.has_more.borrow()[&state]
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automaton::Sketch;
    use crate::engine::{Engine, Input, Pipeline, Settings};
    use crate::expr::random;
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(100))]
        #[test]
        fn it_shows_real_arcs_and_marks_the_states_that_have_others(
            naive in random::expression(120, "abcε"),
            focus in 0..40_u32,
        ) {
            let budget = Budget::default();
            let snapshot = Engine::new(&naive.to_string(), Settings::default()).snapshot().unwrap();
            let pipeline = Pipeline::plain(Input::Expression(snapshot));
            let whole = Sketch::from(&*pipeline.build(&budget).unwrap().automaton);
            let focus = State(focus % whole.states.len() as u32);
            let excerpt = neighbourhood(&pipeline.table(&budget).unwrap(), &[focus], &budget).unwrap();

            let mut hidden = whole.arcs.clone();
            for arc in &excerpt.sketch.arcs {
                let in_whole = SketchArc { from: excerpt.states[arc.from], to: excerpt.states[arc.to], label: arc.label.clone() };
                let index = hidden.iter().position(|other| *other == in_whole);
                hidden.remove(index.expect("the arc is one of the automaton's"));
            }
            assert_eq!(excerpt.hidden.transitions, hidden.len() as u64);
            assert!(excerpt.index_of(focus.index()).is_some());
            for (shown, &state) in excerpt.sketch.states.iter().zip(&excerpt.states) {
                let has_hidden = hidden.iter().any(|arc| arc.from == state || arc.to == state);
                assert!(!has_hidden || shown.name.ends_with('…'));
                assert_eq!(shown.is_final, whole.states[state].is_final);
            }
        }
    }
}
