//! The run on the word, after some of its letters.

use std::sync::Arc;

use crate::automaton::{
    Budget, Edge, LabelledAutomaton, NoResult, Outcome, Pumping, State, Trace, TraceStep,
};
use crate::engine::{Pipeline, Recognizer, RowSource, WordPart};
use crate::expr::{Label, Letter, Symbol};

/// A word's run on an automaton, or on a part of one.
#[derive(Clone)]
pub struct TracedRun {
    labelled: LabelledAutomaton,
    pub trace: Arc<Trace>,
    /// For a part, the numbers that its states have in the whole.
    numbers: Option<Arc<[State]>>,
}

/// Its fields speak of the states of `labelled`, and its methods of those of the whole.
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
    /// Once the whole word is read: the path's first loop, if it has one, and the moves of that.
    pub pumping: Option<Pumping>,
    pumped: Vec<(State, Edge)>,
    numbers: Option<Arc<[State]>>,
}

/// How many steps of the accepting path are listed on each side.
const PATH_CONTEXT: usize = 24;

impl TracedRun {
    pub fn new(
        labelled: LabelledAutomaton,
        word: Arc<[Letter]>,
        budget: &Budget,
    ) -> Result<TracedRun, NoResult> {
        let trace = Trace::new(labelled.automaton.clone(), word, budget)?.into();
        Ok(TracedRun {
            labelled,
            trace,
            numbers: None,
        })
    }

    /// From rows on demand. `None` if the run is too wide for that.
    pub fn on_table(table: &RowSource, word: Arc<[Letter]>, budget: &Budget) -> Option<TracedRun> {
        let part = WordPart::along(table, &word, budget).ok()??;
        let run = TracedRun::new(part.labelled, word, budget).ok()?;
        Some(TracedRun {
            numbers: Some(part.states.into()),
            ..run
        })
    }

    /// On any automaton for the pipeline's language.
    pub fn on_substitute(
        pipeline: &Pipeline,
        word: Arc<[Letter]>,
        budget: &Budget,
    ) -> Result<TracedRun, NoResult> {
        let mut recognizer =
            Recognizer::new(&pipeline.language(), budget).map_err(|error| error.stop)?;
        TracedRun::new(recognizer.along(&word, budget)?, word, budget)
    }
}

impl RunStep {
    pub fn new(run: TracedRun, mut step: usize) -> RunStep {
        let TracedRun {
            labelled,
            trace,
            numbers,
        } = run;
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
        let pumping = (step == trace.word().len())
            .then(|| trace.pumping())
            .flatten();
        RunStep {
            pumped: pumping.as_ref().map_or(Vec::new(), |it| trace.loop_of(it)),
            pumping,
            labelled,
            now: trace.step(step),
            trace,
            step,
            before,
            path,
            numbers,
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
        let states = on_path.into_iter().chain(reached.iter().copied());
        states.map(|state| self.in_whole(state))
    }

    /// The states just reached, and then those before them.
    pub fn recent_states(&self) -> impl Iterator<Item = State> {
        self.now
            .reached
            .iter()
            .chain(&self.before)
            .map(|&state| self.in_whole(state))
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
        self.in_part(state)
            .is_some_and(|state| active.binary_search(&state).is_ok())
    }

    /// No label means ε.
    pub fn took(&self, from: State, label: Option<&Label>, to: State) -> bool {
        self.moves(from, label, to)
            .iter()
            .any(|taken| self.now.taken.binary_search(taken).is_ok())
    }

    /// Whether the accepting path takes this transition in this step.
    pub fn is_on_path(&self, from: State, label: Option<&Label>, to: State) -> bool {
        self.moves(from, label, to)
            .iter()
            .any(|&(from, edge)| self.path.contains(&(self.step, from, edge)))
    }

    /// Whether the transition is on the loop that can be pumped.
    pub fn is_pumped(&self, from: State, label: Option<&Label>, to: State) -> bool {
        let alphabet = self.trace.automaton().alphabet();
        self.pumped.iter().any(|&(source, edge)| {
            let reads = match (label, alphabet.label(edge.symbol)) {
                (Some(label), Some(own)) => label.matches(own.example()),
                (label, own) => label == own,
            };
            reads && [source, edge.to].map(|it| self.in_whole(it)) == [from, to]
        })
    }

    /// What a transition of the whole may be in this step. A part may have the letter for a class.
    fn moves(&self, from: State, label: Option<&Label>, to: State) -> Vec<(State, Edge)> {
        let (Some(from), Some(to)) = (self.in_part(from), self.in_part(to)) else {
            return Vec::new();
        };
        let alphabet = self.trace.automaton().alphabet();
        let mut symbols = Vec::new();
        match (label, self.step.checked_sub(1)) {
            (None, _) => symbols.push(Symbol::EPSILON),
            (Some(label), Some(read)) if label.matches(self.trace.word()[read]) => {
                symbols.extend(alphabet.symbol(label));
                if self.numbers.is_some() {
                    symbols.extend(alphabet.symbol(&Label::Letter(self.trace.word()[read])));
                }
            }
            _ => {}
        }
        symbols
            .into_iter()
            .map(|symbol| (from, Edge { symbol, to }))
            .collect()
    }

    fn in_whole(&self, state: State) -> State {
        self.numbers
            .as_ref()
            .map_or(state, |numbers| numbers[state.index()])
    }

    fn in_part(&self, state: State) -> Option<State> {
        match &self.numbers {
            Some(numbers) => Some(State(numbers.binary_search(&state).ok()? as u32)),
            None => Some(state),
        }
    }
}
