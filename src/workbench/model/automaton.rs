//! One automaton on the screen: built, drawn, and run on the word.

use std::sync::Arc;

use super::{Picture, RunStep};
use crate::automaton::{Automaton, Budget, LabelledAutomaton, State, Stop, Trace};
use crate::diagram::{self, DrawOptions};
use crate::engine::{Pipeline, PipelineKey, Query, Recognizer, Version};
use crate::expr::Letter;

/// Each part may lag behind the one before it, and so comes with the key of its automaton.
#[derive(Default)]
pub struct LiveAutomaton {
    pub output: Query<PipelineKey, Result<Output, Stop>>,
    pub picture: Query<PictureKey, Result<(PipelineKey, Picture), Stop>>,
    /// For a version of the word.
    pub trace: Query<(PipelineKey, Version), Result<Arc<Trace>, Stop>>,
    /// In place of `trace` while there is no `output`: the run on any automaton for the language.
    pub substitute: Query<(PipelineKey, Version), Result<SubstituteRun, Stop>>,
    pub run_step: Query<(PipelineKey, Version, usize), (PipelineKey, RunStep)>,
}

/// An automaton, the states that its picture must show, and how it is drawn.
type PictureKey = (PipelineKey, Vec<State>, DrawOptions);

/// A pipeline with the automaton that it gave.
#[derive(Clone)]
pub struct Output {
    pub pipeline: Pipeline,
    pub labelled: LabelledAutomaton,
    /// Whether its picture shows all of it.
    pub is_readable: bool,
}

pub struct SubstituteRun {
    pub labelled: LabelledAutomaton,
    pub trace: Arc<Trace>,
}

const HUGE_EXPRESSION: u32 = 1_000_000;

impl LiveAutomaton {
    /// The newest automaton, which may be of an earlier text.
    pub fn output(&self) -> Option<&Output> {
        self.output.latest()?.as_ref().ok()
    }

    /// Why there is none.
    pub fn stop(&self) -> Option<Stop> {
        self.output.latest()?.as_ref().err().copied()
    }

    pub fn is_current(&self) -> bool {
        self.output.current().is_some()
    }

    pub fn state_count(&self) -> usize {
        self.output()
            .map_or(0, |output| output.automaton().state_count())
    }

    /// The newest picture, and whether it is of the newest automaton.
    pub fn picture(&self) -> Option<(&Picture, bool)> {
        let (key, picture) = self.picture.latest()?.as_ref().ok()?;
        Some((picture, *key == self.output()?.pipeline.key()))
    }

    pub fn run_step(&self) -> Option<&RunStep> {
        let (key, run_step) = self.run_step.latest()?;
        (*key == self.output()?.pipeline.key()).then_some(run_step)
    }

    /// As `run_step`, but perhaps on a substitute, whose states mean nothing to a table or a graph.
    pub fn any_run_step(&self) -> Option<&RunStep> {
        match self.stop() {
            Some(_) => self.run_step.latest().map(|(_, run_step)| run_step),
            None => self.run_step(),
        }
    }

    /// Whether the run's step is of the present word and step, or else why there is none.
    pub fn run_status(&self) -> Result<bool, Stop> {
        match (self.substitute.current(), self.trace.current()) {
            (Some(&Err(stop)), _) | (_, Some(&Err(stop))) => Err(stop),
            _ => Ok(self.run_step.current().is_some()),
        }
    }

    pub fn is_working(&self) -> bool {
        self.output.is_running()
            || self.picture.is_running()
            || self.trace.is_running()
            || self.substitute.is_running()
            || self.run_step.is_running()
    }
}

impl SubstituteRun {
    pub fn new(
        pipeline: &Pipeline,
        word: Arc<[Letter]>,
        budget: &Budget,
    ) -> Result<SubstituteRun, Stop> {
        let mut recognizer =
            Recognizer::new(&pipeline.language(), budget).map_err(|error| error.stop)?;
        let labelled = recognizer.along(&word, budget)?;
        let trace = Trace::new(labelled.automaton.clone(), word, budget)?.into();
        Ok(SubstituteRun { labelled, trace })
    }
}

impl Output {
    pub fn build(pipeline: Pipeline, budget: &Budget) -> Result<Output, Stop> {
        let labelled = pipeline.build(budget).map_err(|error| error.stop)?;
        // The first question about a state may index them all, which typing must not wait for.
        labelled.positions(State::INITIAL);
        Ok(Output {
            is_readable: diagram::is_readable(&labelled.automaton),
            pipeline,
            labelled,
        })
    }

    /// Too large to stay on screen, and so in memory, while the next is built.
    pub fn is_huge(&self) -> bool {
        let expression = self.pipeline.input.expression();
        expression.is_some_and(|snapshot| snapshot.prepared.expr().size() > HUGE_EXPRESSION)
    }

    pub fn automaton(&self) -> &Automaton {
        &self.labelled.automaton
    }
}
