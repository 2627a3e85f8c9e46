//! The common follow sets automaton (Hromkovič, Seibert and Wilke): O(n log² n) transitions and time
//! for width n, and at most 2n states.
//!
//! Each set gets one flag: it is final if every position that uses it is in last. A position in
//! last that is left without a final state also leads to the empty set, which is final.

mod decompose;

use super::PreparedExpr;
use crate::automaton::{
    Budget, LabelledAutomaton, NoResult, QUOTED, RowBuilder, Sets, Stage, State, StateLabels,
    Steps, last_row, listed,
};
use crate::expr::{Notation, Position};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let tree = prepared.try_tree(budget)?;
    let zpc = prepared.try_zpc(budget)?;
    let decomposition = decompose::decompose(tree, budget)?;
    let mut sets = decomposition.sets;
    let dec = |position| {
        decomposition
            .by_position
            .members(State(position))
            .iter()
            .map(|at| decomposition.used[at.index()])
    };
    let first = sets.intern(&zpc.sorted_follow(0));
    let nothing = sets.intern(&[]);
    let mut flags = vec![true; sets.count() as usize];
    for x in (1..=tree.width()).filter(|&x| !zpc.is_final(x)) {
        for set in dec(x) {
            flags[set as usize] = false;
        }
    }

    let mut states = vec![(first, zpc.is_final(0))];
    let mut state_of = vec![None; flags.len()];
    if flags[first as usize] == zpc.is_final(0) {
        state_of[first as usize] = Some(State::INITIAL);
    }
    let mut rows = RowBuilder::new(tree.alphabet().clone(), budget);
    while let Some(&(set, flag)) = states.get(rows.so_far().state_count()) {
        for &x in sets.get(set) {
            let must_end = zpc.is_final(x) && !dec(x).any(|set| flags[set as usize]);
            for target in dec(x).chain(must_end.then_some(nothing)) {
                let to = state_of[target as usize].get_or_insert_with(|| {
                    states.push((target, flags[target as usize]));
                    State(states.len() as u32 - 1)
                });
                rows.push(tree.symbol(x), *to);
            }
        }
        rows.end_row(flag)?;
        let reason = |notation| {
            let state = rows.so_far().state_count() - 1;
            let set = listed(sets.get(set), notation, QUOTED);
            format!(
                "Each position of {state} = {set} leads to the sets that make up its follow set: {}.",
                last_row(rows.so_far(), notation)
            )
        };
        steps.note(reason, |_| {
            Stage::exploring(rows.so_far(), |state| states[state.index()].1)
        });
    }
    Ok(LabelledAutomaton::new(
        rows.finish(),
        CommonSets { sets, states },
    ))
}

struct CommonSets {
    sets: Sets,
    states: Vec<(u32, bool)>,
}

impl StateLabels for CommonSets {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        let (set, flag) = self.states[state.index()];
        listed(self.sets.get(set), notation, cells) + if flag { " or end" } else { "" }
    }

    fn positions(&self, state: State) -> Vec<Position> {
        self.sets.get(self.states[state.index()].0).to_vec()
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        let next = self.label(state, notation, QUOTED);
        Some(format!(
            "What is read next is one of {next}. Follow sets are unions of such sets, which many positions share."
        ))
    }
}
