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
        let Some(why) = self.trace.rejection(out.charset) else {
            out.line(&format!("accepted, by the path {}", self.path()))?;
            if let Some(pumping) = self.trace.pumping() {
                let (split, state) = (
                    self.trace.split_in_words(&pumping, self.notation),
                    self.name(pumping.state),
                );
                out.line(&format!(
                    "{split}, where y leads from state {state} back to it, and so can be pumped"
                ))?;
            }
            return Ok(());
        };
        let states = self.set(&self.trace.step(why.letters_read).states);
        out.line(&format!(
            "rejected {}: no state of {states} {}",
            why.place, why.lack
        ))?;
        Ok(out.line(&why.expected)?)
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
