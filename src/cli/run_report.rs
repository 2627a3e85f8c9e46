//! A word's run, told for people: the states after each letter, and why it ends as it does.

use super::output::row;
use super::{Failure, Output};
use crate::automaton::{LabelledAutomaton, Outcome, State, Trace};
use crate::expr::{Notation, Symbol};
use crate::text::grouped;

/// A longer run or path is shown by its two ends.
const WHOLE_STEPS: usize = 200;
const END_STEPS: usize = 10;
const SET_CELLS: usize = 64;

pub struct RunReport<'a> {
    pub trace: &'a Trace,
    pub labelled: &'a LabelledAutomaton,
    pub notation: Notation,
}

impl RunReport<'_> {
    pub fn print(&self, out: &mut Output) -> Result<(), Failure> {
        let word = self.trace.word();
        let last = match self.trace.outcome() {
            Outcome::Died { step, .. } => *step,
            _ => word.len(),
        };
        let has_closures = self.trace.automaton().has_epsilon();
        let mut rows = vec![row![
            "step",
            "letter",
            "states",
            if has_closures { "ε-closure" } else { "" }
        ]];
        for step in by_its_ends(last + 1) {
            rows.push(step.map_or(row!["…"], |step| {
                let letter = step
                    .checked_sub(1)
                    .map(|at| word[at].show(out.charset))
                    .unwrap_or_default();
                let moment = self.trace.step(step);
                let closure = if has_closures {
                    self.set(&moment.states)
                } else {
                    String::new()
                };
                row![
                    grouped(step as u64),
                    letter,
                    self.set(&moment.reached),
                    closure
                ]
            }));
        }
        out.table("><<<", &rows)?;
        out.line("")?;
        match self.trace.outcome() {
            Outcome::Accepted => out.line(&format!("accepted, by the path {}", self.path()))?,
            Outcome::Died { step, expected } => {
                let (letter, before) = (
                    word[step - 1].show(out.charset),
                    self.trace.step(step - 1).states,
                );
                let (step, before) = (grouped(*step as u64), self.set(&before));
                out.line(&format!(
                    "rejected at letter {step}: no state of {before} reads {letter}"
                ))?;
                out.line(&self.ways_on(expected))?;
            }
            Outcome::NotFinal { expected } => {
                let states = self.set(&self.trace.step(last).states);
                out.line(&format!(
                    "rejected at the word's end: no state of {states} is final"
                ))?;
                out.line(&self.ways_on(expected))?;
            }
        }
        Ok(())
    }

    fn name(&self, state: State) -> String {
        self.labelled
            .labels
            .shown_name(state, self.notation.charset)
    }

    fn set(&self, states: &[State]) -> String {
        self.labelled
            .labels
            .shown_set(states.iter().copied(), self.notation, SET_CELLS)
    }

    fn label(&self, symbol: Symbol) -> String {
        self.trace
            .automaton()
            .alphabet()
            .show(symbol, self.notation.charset)
    }

    fn path(&self) -> String {
        let mut text = self.name(State::INITIAL);
        for step in by_its_ends(self.trace.word().len() + 1) {
            let moves = step
                .map(|step| self.trace.path_at(step))
                .unwrap_or_default();
            let shown = by_its_ends(moves.len()).map(|at| match at.map(|at| moves[at].1) {
                Some(edge) => format!(" ─{}→ {}", self.label(edge.symbol), self.name(edge.to)),
                None => " …".into(),
            });
            text.extend(shown.chain(step.is_none().then(|| " …".into())));
        }
        text
    }

    fn ways_on(&self, expected: &[Symbol]) -> String {
        let labels = by_its_ends(expected.len())
            .map(|at| at.map_or("…".into(), |at| self.label(expected[at])));
        match Vec::from_iter(labels).as_slice() {
            [] => "no letter can come there".into(),
            [only] => format!("only {only} can come there"),
            [others @ .., last] => format!("only {} or {last} can come there", others.join(", ")),
        }
    }
}

/// The numbers below `count`, or the first and last of many with `None` between them.
fn by_its_ends(count: usize) -> impl Iterator<Item = Option<usize>> {
    let (head, tail) = if count <= WHOLE_STEPS {
        (count, count)
    } else {
        (END_STEPS, count - END_STEPS)
    };
    (0..head)
        .map(Some)
        .chain((head < count).then_some(None))
        .chain((tail..count).map(Some))
}
