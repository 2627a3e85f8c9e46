//! The subset construction as a textbook sets it out: a table that grows by a row at each step.

use super::nfa::Nfa;
use crate::automaton::{
    Automaton, Edge, QUOTED, Sets, Stage, State, Steps, WORKSHEET_CELLS, Worksheet,
};
use crate::expr::Notation;

/// How many of a row's letters its sentence speaks of.
pub const TOLD_LETTERS: usize = 4;

pub struct SubsetSteps<'a, 'b> {
    steps: &'a mut Steps<'b>,
    /// Where the first letters of the present row lead, before the ε-closure.
    moves: Vec<Vec<u32>>,
    /// How many subsets there were before the present row.
    known: u32,
}

impl<'a, 'b> SubsetSteps<'a, 'b> {
    pub fn new(steps: &'a mut Steps<'b>) -> Self {
        SubsetSteps {
            steps,
            moves: Vec::new(),
            known: 1,
        }
    }

    #[inline]
    pub fn record_move(&mut self, targets: &[u32]) {
        if self.steps.is_observed() && self.moves.len() < TOLD_LETTERS {
            let mut targets = targets.to_vec();
            targets.sort_unstable();
            targets.dedup();
            self.moves.push(targets);
        }
    }

    /// Tells of the last row of `so_far`.
    #[inline]
    pub fn note_row<N: Nfa>(&mut self, nfa: &N, so_far: &Automaton, subsets: &Sets) {
        if !self.steps.is_observed() {
            return;
        }
        let notation = self.steps.notation;
        let table = SubsetTable {
            nfa,
            so_far,
            subsets,
            notation,
        };
        let stage = |_| {
            let stage = Stage::exploring(so_far, |state| nfa.has_final(subsets.get(state.0)));
            stage.named(|state| nfa.subset_name(state))
        };
        self.steps
            .note(|_| table.last_row_in_words(&self.moves, self.known), stage);
        self.steps.show(&Worksheet {
            heading: Worksheet::state_heading(so_far, [N::STATES, "DFA state"], notation),
            row_count: subsets.count() as usize,
            row: &|index| table.row(State(index as u32)),
            current_row: Some(so_far.state_count() - 1),
            is_finished: so_far.state_count() == subsets.count() as usize,
        });
        self.moves.clear();
        self.known = subsets.count();
    }
}

struct SubsetTable<'a, N> {
    nfa: &'a N,
    so_far: &'a Automaton,
    subsets: &'a Sets,
    notation: Notation,
}

impl<N: Nfa> SubsetTable<'_, N> {
    /// A subset that is found, and not yet worked out, has empty cells.
    fn row(&self, state: State) -> Vec<String> {
        let subset = self.subsets.get(state.0);
        let first_cells = [
            self.nfa.show_set(subset, self.notation, WORKSHEET_CELLS),
            self.nfa.subset_name(state),
        ];
        if state.index() >= self.so_far.state_count() {
            let marks = Worksheet::marks(false, self.nfa.has_final(subset), self.notation);
            return std::iter::once(marks).chain(first_cells).collect();
        }
        let cell = |edges: &[Edge]| self.nfa.subset_name(edges[0].to);
        Worksheet::state_row(self.so_far, state, first_cells, self.notation, cell)
    }

    /// Letters, states and positions may all be digits, so each comes with its noun.
    fn last_row_in_words(&self, moves: &[Vec<u32>], mut known: u32) -> String {
        let set = |states: &[u32]| self.nfa.show_set(states, self.notation, QUOTED);
        let state = State(self.so_far.state_count() as u32 - 1);
        let mut text = format!(
            "State {} stands for the {} {}.",
            self.nfa.subset_name(state),
            N::STATES,
            set(self.subsets.get(state.0))
        );
        let row = self.so_far.row(state);
        for (edge, moved) in row.iter().zip(moves) {
            let letter = self
                .so_far
                .alphabet()
                .show(edge.symbol, self.notation.charset);
            let closure = self.subsets.get(edge.to.0);
            let action = self.nfa.move_in_words(moved, closure, self.notation);
            text += &format!(" The letter {letter} {action}");
            let is_new = edge.to.0 >= known;
            known = known.max(edge.to.0 + 1);
            let article = if is_new { "the new " } else { "" };
            text += &format!(": {article}state {}.", self.nfa.subset_name(edge.to));
        }
        if row.is_empty() {
            text += " No letter leads on from there.";
        } else if row.len() > moves.len() {
            text += " The other letters go the same way.";
        }
        text
    }
}
