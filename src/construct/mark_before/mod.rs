//! The DFA that the dragon book builds straight from an expression (Aho, Lam, Sethi and Ullman,
//! §3.9.5). Exponential at worst.
//!
//! An end marker `#` is appended to the expression, as one more position. A state is the set of
//! positions that may be read next, where `dfa` has those that may have been read last.

mod followpos;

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
    if steps.is_observed() {
        followpos::note_functions(zpc.tree(), budget, steps)?;
    }
    let marker = zpc.tree().width() + 1;
    let mut nfa = NextPositions {
        zpc,
        marker,
        union: zpc.union(),
        read: Vec::new(),
    };
    let (automaton, sets) = subset_construction(&mut nfa, budget, steps)?;
    Ok(LabelledAutomaton::new(automaton, NextSets { sets, marker }))
}

/// A letter picks out the positions that read it, and closing those replaces them by their followpos.
struct NextPositions<'a> {
    zpc: &'a Zpc,
    marker: Position,
    union: FollowUnion<'a>,
    /// Scratch.
    read: Vec<Position>,
}

impl Nfa for NextPositions<'_> {
    fn alphabet(&self) -> &Alphabet {
        self.zpc.tree().alphabet()
    }

    fn is_final(&self, position: Position) -> bool {
        position == self.marker
    }

    fn visit_moves(&mut self, positions: &[Position], mut visit: impl FnMut(Symbol, Position)) {
        for &position in positions
            .iter()
            .filter(|&&position| position != self.marker)
        {
            // Before an ∅, followpos can be empty, and the empty set is no state.
            if self.zpc.follow_size(position) > 0 || self.zpc.is_final(position) {
                visit(self.zpc.tree().symbol(position), position);
            }
        }
    }

    fn close(&mut self, positions: &mut Vec<Position>) {
        std::mem::swap(&mut self.read, positions);
        positions.clear();
        self.union
            .visit(self.read.iter().copied(), |next| positions.push(next));
        positions.sort_unstable();
        if self.read.iter().any(|&read| self.zpc.is_final(read)) {
            positions.push(self.marker);
        }
    }

    fn move_in_words(&self, read: &[Position], next: &[Position], notation: Notation) -> String {
        let next = listed(next, notation, QUOTED);
        match read {
            [only] => format!("is at position {only}, whose followpos is {next}"),
            _ => {
                let read = listed(read, notation, QUOTED);
                format!("is at the positions {read}, whose followpos together are {next}")
            }
        }
    }
}

struct NextSets {
    sets: Sets,
    marker: Position,
}

impl StateLabels for NextSets {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        listed(self.sets.get(state.0), notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        let set = self.sets.get(state.0);
        set.strip_suffix(&[self.marker]).unwrap_or(set).to_vec()
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        let positions = self.label(state, notation, QUOTED);
        Some(format!(
            "After any word that leads here, exactly {positions} can come next. Position {} is the end marker #.",
            self.marker
        ))
    }
}
