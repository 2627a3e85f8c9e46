//! The subset construction on the position automaton (McNaughton and Yamada). Exponential at worst.
//!
//! It reads the ZPC structure, so one subset costs at most the size of the expression even where
//! the position automaton is quadratic.

use super::PreparedExpr;
use super::parts::zpc::{FollowUnion, Zpc};
use crate::automaton::{
    Budget, LabelledAutomaton, NoResult, QUOTED, Sets, State, StateLabels, Steps, listed,
};
use crate::expr::{Alphabet, Notation, Position, Symbol};
use crate::transform::{Nfa, subset_construction};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let zpc = prepared.try_zpc(budget)?;
    let mut positions = PositionAutomaton {
        zpc,
        union: zpc.union(),
    };
    let (automaton, subsets) = subset_construction(&mut positions, budget, steps)?;
    Ok(LabelledAutomaton::new(automaton, PositionSets(subsets)))
}

/// The position automaton, with its transitions computed on demand.
struct PositionAutomaton<'a> {
    zpc: &'a Zpc,
    union: FollowUnion<'a>,
}

impl Nfa for PositionAutomaton<'_> {
    fn alphabet(&self) -> &Alphabet {
        self.zpc.tree().alphabet()
    }

    fn is_final(&self, position: Position) -> bool {
        self.zpc.is_final(position)
    }

    fn visit_moves(&mut self, positions: &[Position], mut visit: impl FnMut(Symbol, Position)) {
        let tree = self.zpc.tree();
        self.union.visit(positions.iter().copied(), |target| {
            visit(tree.symbol(target), target)
        });
    }

    /// There are no ε-transitions, and a union of follow sets has no repeats.
    fn close(&mut self, positions: &mut Vec<Position>) {
        positions.sort_unstable();
    }
}

struct PositionSets(Sets);

impl StateLabels for PositionSets {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        listed(self.0.get(state.0), notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        self.0.get(state.0).to_vec()
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        let positions = self.label(state, notation, QUOTED);
        Some(format!(
            "After any word that leads here, the position automaton can be in exactly {positions}."
        ))
    }
}
