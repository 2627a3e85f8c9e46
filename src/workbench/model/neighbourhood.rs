//! What is around some states of an automaton that has not been built.
//!
//! `Excerpt` finds a neighbourhood by passes over all arcs. This asks only for the first arcs of
//! the states that it shows, so its cost does not depend on the size of the automaton.

use std::collections::BTreeSet;

use crate::automaton::{ArcLabel, Budget, Counts, Sketch, SketchArc, SketchState, State, Stop};
use crate::diagram::Excerpt;
use crate::engine::Table;
use crate::expr::Label;

/// The states shown beside those of the focus.
const OTHERS: usize = 11;
/// The arcs that are looked at, into a state and out of it.
const ARCS_LOOKED_AT: usize = 32;
/// More lines than this for each state would tangle the picture.
const PAIRS_PER_STATE: usize = 2;

type Transition = (State, Option<Label>, State);

/// With no `focus`, it is what is around the initial state.
pub fn neighbourhood(table: &Table, focus: &[State], budget: &Budget) -> Result<Excerpt, Stop> {
    let counts = table.counts();
    let mut states: Vec<State> = Vec::new();
    for &state in focus {
        if u64::from(state.0) < counts.states && !states.contains(&state) {
            states.push(state);
        }
    }
    if states.is_empty() {
        states.push(State::INITIAL);
    }
    let capacity = states.len() + OTHERS;

    // Breadth first. The states of a ring take turns, so that no busy one crowds out the rest.
    let mut incident: Vec<(Vec<Transition>, bool)> = Vec::new();
    let mut pairs: Vec<(State, State)> = Vec::new();
    while incident.len() < states.len() {
        budget.poll()?;
        let ring = incident.len();
        incident.extend(states[ring..].iter().map(|&state| arcs_at(table, state)));
        for turn in 0..2 * ARCS_LOOKED_AT {
            for &(from, _, to) in incident[ring..]
                .iter()
                .filter_map(|(arcs, _)| arcs.get(turn))
            {
                let other = if states.contains(&from) { to } else { from };
                if states.len() < capacity && !states.contains(&other) {
                    states.push(other);
                    pairs.push((from, to));
                }
            }
        }
    }
    for &(from, _, to) in incident.iter().flat_map(|(arcs, _)| arcs) {
        let is_inside = states.contains(&from) && states.contains(&to);
        if is_inside && pairs.len() < PAIRS_PER_STATE * capacity && !pairs.contains(&(from, to)) {
            pairs.push((from, to));
        }
    }

    let is_shown = |(from, _, to): &&Transition| pairs.contains(&(*from, *to));
    let shown: BTreeSet<&Transition> = incident
        .iter()
        .flat_map(|(arcs, _)| arcs)
        .filter(is_shown)
        .collect();
    let mut ordered: Vec<_> = states.iter().copied().zip(&incident).collect();
    ordered.sort_unstable_by_key(|&(state, _)| state);
    let index = |state| ordered.partition_point(|&(other, _)| other < state);
    let mut sketch = Sketch::default();
    for &(state, (arcs, are_all)) in &ordered {
        let is_cut = !are_all || !arcs.iter().all(|arc| is_shown(&arc));
        sketch.states.push(SketchState {
            name: format!("{state}{}", if is_cut { "…" } else { "" }),
            is_initial: state == State::INITIAL,
            is_final: table.row(state, 0..0).is_final,
        });
    }
    for (from, label, to) in &shown {
        sketch.arcs.push(SketchArc {
            from: index(*from),
            to: index(*to),
            label: ArcLabel::from(label.as_ref()),
        });
    }
    Ok(Excerpt {
        states: ordered.iter().map(|(state, _)| state.index()).collect(),
        arcs: Vec::new(),
        hidden: Counts {
            states: counts.states - states.len() as u64,
            transitions: counts.transitions - shown.len() as u64,
        },
        sketch,
    })
}

/// A state's first arcs, leaving and arriving by turns, and whether it has no others.
fn arcs_at(table: &Table, state: State) -> (Vec<Transition>, bool) {
    let row = table.row(state, 0..ARCS_LOOKED_AT as u64);
    let sources = table.sources(state, ARCS_LOOKED_AT);
    let are_all = sources.are_all && row.total == row.edges.len() as u64;
    let mut leaving = row.edges.into_iter().map(|(label, to)| (state, label, to));
    let mut arriving = sources
        .edges
        .into_iter()
        .map(|(from, label)| (from, label, state));
    let mut arcs = Vec::new();
    for _ in 0..ARCS_LOOKED_AT {
        arcs.extend(leaving.next());
        arcs.extend(arriving.next());
    }
    (arcs, are_all)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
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
