//! The run on the word, after some of its letters.

use std::sync::Arc;

use crate::automaton::{Edge, LabelledAutomaton, Outcome, State, Trace, TraceStep};

pub struct RunStep {
    /// The automaton that runs, for its states' names.
    pub labelled: LabelledAutomaton,
    pub trace: Arc<Trace>,
    /// The number of letters read.
    pub step: usize,
    pub before: Vec<State>,
    pub now: TraceStep,
    /// The accepting path's moves in some steps around this one, each with its step.
    pub path: Vec<(usize, State, Edge)>,
}

/// How many steps of the accepting path are listed on each side.
const PATH_CONTEXT: usize = 24;

impl RunStep {
    pub fn new(labelled: LabelledAutomaton, trace: Arc<Trace>, mut step: usize) -> RunStep {
        if let Outcome::Died { step: last, .. } = *trace.outcome() {
            step = step.min(last);
        }
        let mut path = Vec::new();
        if trace.is_accepted() {
            let last = (step + PATH_CONTEXT).min(trace.word().len());
            for at in step.saturating_sub(PATH_CONTEXT)..=last {
                path.extend(
                    trace
                        .path_at(at)
                        .into_iter()
                        .map(|(from, edge)| (at, from, edge)),
                );
            }
        }
        let before = if step > 0 {
            trace.step(step - 1).states
        } else {
            Vec::new()
        };
        RunStep {
            labelled,
            now: trace.step(step),
            trace,
            step,
            before,
            path,
        }
    }

    /// The states that a view should follow: the accepting path's, and then those just reached.
    pub fn leading_states(&self) -> impl Iterator<Item = State> {
        let on_path = self.trace.path_state(self.step);
        let reached = if self.has_died() {
            &self.before
        } else {
            &self.now.reached
        };
        on_path.into_iter().chain(reached.iter().copied())
    }

    pub fn has_died(&self) -> bool {
        self.now.states.is_empty()
    }

    /// Where the run has died, the states in which it got stuck count as active.
    pub fn is_active(&self, state: State) -> bool {
        let active = if self.has_died() {
            &self.before
        } else {
            &self.now.states
        };
        active.binary_search(&state).is_ok()
    }

    pub fn took(&self, transition: (State, Edge)) -> bool {
        self.now.taken.binary_search(&transition).is_ok()
    }

    /// Whether the accepting path makes this move in this step.
    pub fn is_on_path(&self, (from, edge): (State, Edge)) -> bool {
        self.path.contains(&(self.step, from, edge))
    }
}
