//! Automata that answer for one state at a time, without being built.

use std::ops::Range;

use crate::automaton::{Counts, Edge, LabelledAutomaton, State};
use crate::expr::{Alphabet, Label, Letter, Notation, Position};

/// Numbers and labels are those of the built automaton. A state that is asked about must exist.
pub trait OnDemand: Send + Sync {
    fn counts(&self) -> Counts;

    /// A window of a state's row, by the indices of its transitions.
    fn row(&self, state: State, window: Range<u64>) -> RowWindow;

    /// What the state stands for. What would lie beyond `cells` may be left out.
    fn label(&self, state: State, notation: Notation, cells: usize) -> String;

    /// The positions that belong to the state, in order.
    fn positions(&self, state: State) -> Members<'_>;

    /// `None` for a position that has no state.
    fn state_of(&self, position: Position) -> Option<State>;

    /// The transitions into a state, in no order and perhaps with repeats.
    fn incoming(&self, state: State) -> Incoming<'_>;

    /// Adds the states that `letter` leads to, perhaps with repeats.
    fn add_targets(&self, state: State, letter: Letter, targets: &mut Vec<State>) {
        for (label, to) in self.row(state, 0..u64::MAX).edges {
            if label.is_some_and(|label| label.matches(letter)) {
                targets.push(to);
            }
        }
    }

    /// Whether any transition may be on ε.
    fn may_have_epsilon(&self) -> bool {
        false
    }
}

pub type Members<'a> = Box<dyn Iterator<Item = Position> + 'a>;
/// Each source with its label, which is `None` for ε.
pub type Incoming<'a> = Box<dyn Iterator<Item = (State, Option<Label>)> + 'a>;

/// Some consecutive transitions of a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowWindow {
    pub is_final: bool,
    /// The length of the whole row.
    pub total: u64,
    /// `None` is ε.
    pub edges: Vec<(Option<Label>, State)>,
}

impl RowWindow {
    pub fn empty(is_final: bool) -> RowWindow {
        RowWindow {
            is_final,
            total: 0,
            edges: Vec::new(),
        }
    }

    /// The window of a row that is written out.
    pub fn of(row: &[Edge], is_final: bool, alphabet: &Alphabet, window: Range<u64>) -> RowWindow {
        let mut shown = RowWindow::empty(is_final);
        for index in shown.reach(row.len() as u32, &window) {
            let Edge { symbol, to } = row[index as usize];
            shown.edges.push((alphabet.label(symbol).cloned(), to));
        }
        shown
    }

    /// Counts a run of `length` more transitions, and says which of them lie in the window.
    pub fn reach(&mut self, length: u32, window: &Range<u64>) -> Range<u32> {
        let within = |bound: u64| bound.saturating_sub(self.total).min(length.into()) as u32;
        let wanted = within(window.start)..within(window.end);
        self.total += u64::from(length);
        wanted
    }

    pub fn add(&mut self, label: Option<&Label>, to: State, window: &Range<u64>) {
        if !self.reach(1, window).is_empty() {
            self.edges.push((label.cloned(), to));
        }
    }
}

/// An automaton that has been built answers the same questions.
impl OnDemand for LabelledAutomaton {
    fn counts(&self) -> Counts {
        self.automaton.counts()
    }

    fn row(&self, state: State, window: Range<u64>) -> RowWindow {
        let automaton = &self.automaton;
        let is_final = automaton.is_final(state);
        RowWindow::of(automaton.row(state), is_final, automaton.alphabet(), window)
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        self.labels.label(state, notation, cells)
    }

    fn positions(&self, state: State) -> Members<'_> {
        Box::new(self.labels.positions(state).into_iter())
    }

    fn state_of(&self, position: Position) -> Option<State> {
        self.labels.state_of(position)
    }

    fn incoming(&self, state: State) -> Incoming<'_> {
        let label = |edge: Edge| self.automaton.alphabet().label(edge.symbol).cloned();
        let entering = self
            .automaton
            .transitions()
            .filter(move |(_, edge)| edge.to == state);
        Box::new(entering.map(move |(from, edge)| (from, label(edge))))
    }

    fn may_have_epsilon(&self) -> bool {
        true
    }
}
