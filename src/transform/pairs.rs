//! The states of a product: their names, and the table of them that grows by a row at each step.

use std::sync::Arc;

use super::subset_steps::TOLD_LETTERS;
use crate::automaton::{
    Automaton, Edge, LabelledAutomaton, QUOTED, Stage, State, StateLabels, Steps, WORKSHEET_CELLS,
    Worksheet, listed,
};
use crate::expr::{Notation, Position, Symbol};

/// Each is named `(p,q)`, after the states of the two operands.
pub struct Pairs {
    operands: [Arc<dyn StateLabels>; 2],
    /// Whether state 0 is no pair, and only leads to the initial ones.
    pub has_added_start: bool,
    /// Whether the table has a column for ε.
    has_epsilon: bool,
    pairs: Vec<[State; 2]>,
}

impl Pairs {
    pub fn new(operands: &[LabelledAutomaton; 2], has_added_start: bool) -> Pairs {
        Pairs {
            operands: operands.each_ref().map(|operand| operand.labels.clone()),
            has_added_start,
            has_epsilon: has_added_start || operands.iter().any(LabelledAutomaton::has_own_epsilon),
            pairs: Vec::new(),
        }
    }

    /// With the added start.
    pub fn count(&self) -> usize {
        self.pairs.len() + usize::from(self.has_added_start)
    }

    pub fn push(&mut self, pair: [State; 2]) -> State {
        self.pairs.push(pair);
        State(self.count() as u32 - 1)
    }

    pub fn get(&self, state: State) -> Option<[State; 2]> {
        let index = state.index().checked_sub(self.has_added_start.into())?;
        self.pairs.get(index).copied()
    }

    pub fn note_start(&self, rule: &str, is_final: impl Fn([State; 2]) -> bool, steps: &mut Steps) {
        let initial = || (self.has_added_start.into()..self.count() as u32).map(State);
        let reason = |notation| {
            let start = self.shown(initial(), notation, QUOTED);
            format!("{rule} The product starts in {start}.")
        };
        steps.note(reason, |notation| {
            let finals = initial().filter(|&state| self.get(state).is_some_and(&is_final));
            let entries = initial().filter(|_| self.has_added_start);
            let arcs = entries.map(|to| (State::INITIAL, None.into(), to));
            Stage::new(arcs, State::INITIAL, finals, initial())
                .named(|state| self.shown([state], notation, QUOTED))
        });
    }

    /// Tells of the last row of `so_far`, before which `known` states had been found.
    pub fn note_row(
        &self,
        so_far: &Automaton,
        known: usize,
        is_final: impl Fn([State; 2]) -> bool,
        steps: &mut Steps,
    ) {
        let notation = steps.notation;
        let is_final = |state| self.get(state).is_some_and(&is_final);
        let name = |state| self.shown([state], notation, QUOTED);
        let targets =
            |edges: &[Edge], cells| self.shown(edges.iter().map(|it| it.to), notation, cells);
        let current = State(so_far.state_count() as u32 - 1);
        let reason = |_| {
            let mut by_symbol = so_far.row(current).chunk_by(|a, b| a.symbol == b.symbol);
            let moves = Vec::from_iter(by_symbol.by_ref().take(TOLD_LETTERS).map(|edges| {
                let letter = so_far.alphabet().show(edges[0].symbol, notation.charset);
                format!("{letter} leads to {}", targets(edges, QUOTED))
            }));
            let from = name(current);
            let mut text = match (moves.join(", and "), by_symbol.next()) {
                (moves, _) if moves.is_empty() => {
                    format!("The two states of {from} read no letter in common.")
                }
                (moves, None) => format!("From {from}, {moves}."),
                (moves, Some(_)) => format!("From {from}, {moves}, and so on."),
            };
            let new = (known as u32..self.count() as u32).map(State);
            if new.len() > 0 {
                let verb = if new.len() == 1 { "is" } else { "are" };
                text += &format!(" {} {verb} new.", self.shown(new, notation, QUOTED));
            }
            text
        };
        steps.note(reason, |_| Stage::exploring(so_far, is_final).named(name));

        let mut heading = Worksheet::state_heading(so_far, ["pair"], notation);
        heading.extend(
            self.has_epsilon
                .then(|| so_far.alphabet().show(Symbol::EPSILON, notation.charset)),
        );
        let row = |index: usize| {
            let state = State(index as u32);
            if state > current {
                return vec![
                    Worksheet::marks(false, is_final(state), notation),
                    name(state),
                ];
            }
            let cell = |edges: &[Edge]| targets(edges, WORKSHEET_CELLS);
            let mut cells = Worksheet::state_row(so_far, state, [name(state)], notation, cell);
            if self.has_epsilon {
                cells.resize(heading.len() - 1, String::new());
                let edges = so_far.edges_on(state, Symbol::EPSILON);
                cells.push(if edges.is_empty() {
                    "-".into()
                } else {
                    cell(edges)
                });
            }
            cells
        };
        steps.show(&Worksheet {
            heading: heading.clone(),
            row_count: self.count(),
            row: &row,
            current_row: Some(current.index()),
            is_finished: so_far.state_count() == self.count(),
        });
    }

    /// `(p,q)` for one state, and `{(p,q),(p,r)}` for several.
    fn shown(
        &self,
        states: impl IntoIterator<Item = State>,
        notation: Notation,
        cells: usize,
    ) -> String {
        let name = |state| (self as &dyn StateLabels).shown_name(state, notation.charset);
        let mut names = states.into_iter().map(name).peekable();
        match (names.next(), names.peek()) {
            (Some(only), None) => only,
            (first, _) => listed(first.into_iter().chain(names), notation, cells),
        }
    }
}

impl StateLabels for Pairs {
    fn name(&self, state: State) -> Option<String> {
        let [first, second] = &self.operands;
        Some(match self.get(state) {
            Some([p, q]) => {
                let (p, q) = (first.name_or_number(p), second.name_or_number(q));
                ["(", &p, ",", &q, ")"].concat()
            }
            None => "start".into(),
        })
    }

    fn label(&self, state: State, notation: Notation, _: usize) -> String {
        let name = self.name(state).unwrap_or_default();
        notation.charset.safe(&name).into_owned()
    }

    /// Only the first operand is in the editor.
    fn positions(&self, state: State) -> Vec<Position> {
        let pair = self.get(state);
        pair.map_or(Vec::new(), |[p, _]| self.operands[0].positions(p))
    }
}
