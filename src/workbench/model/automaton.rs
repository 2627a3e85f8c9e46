//! One automaton on the screen: built, drawn, and run on the word.

use super::{Picture, RunStep, TracedRun};
use crate::automaton::{Automaton, Budget, LabelledAutomaton, NoResult, State};
use crate::diagram::{self, DrawOptions};
use crate::engine::{Pipeline, PipelineKey, Query, RowSource, Version};

/// Each part may lag behind the one before it, and so comes with the key of its automaton.
#[derive(Default)]
pub struct LiveAutomaton {
    /// The rows of a large automaton, if they can be had without building it. The table, the
    /// picture, the links and the run of a short word then do not wait for `output`.
    pub on_demand: Query<PipelineKey, Option<(PipelineKey, RowSource)>>,
    pub output: Query<PipelineKey, Result<Output, NoResult>>,
    pub picture: Query<PictureKey, Result<(PipelineKey, Picture), NoResult>>,
    /// For a version of the word: its run from the rows on demand, if that can be had.
    pub partial_trace: Query<(PipelineKey, Version), Option<TracedRun>>,
    /// Otherwise its run on `output`, or if that failed, on any automaton for the language.
    pub trace: Query<(PipelineKey, Version), Result<TracedRun, NoResult>>,
    /// Without a key, it is on a substitute.
    pub run_step: Query<(PipelineKey, Version, usize), (Option<PipelineKey>, RunStep)>,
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

const HUGE_EXPRESSION: u32 = 1_000_000;

impl LiveAutomaton {
    /// The newest rows on demand, which may be of an earlier text.
    pub fn on_demand(&self) -> Option<&RowSource> {
        self.on_demand.latest()?.as_ref().map(|(_, table)| table)
    }

    /// The newest automaton, which may be of an earlier text, but not of one before `on_demand`.
    pub fn output(&self) -> Option<&Output> {
        let output = self.output.latest()?.as_ref().ok()?;
        (Some(output.pipeline.key()) == self.key()).then_some(output)
    }

    /// The rows of the automaton on screen.
    pub fn table(&self) -> Option<RowSource> {
        match self.on_demand() {
            Some(table) => Some(table.clone()),
            None => Some(RowSource::Built(self.output()?.labelled.clone())),
        }
    }

    /// Why there is no `output`.
    pub fn stop(&self) -> Option<NoResult> {
        self.output.latest()?.as_ref().err().copied()
    }

    pub fn is_current(&self) -> bool {
        matches!(self.on_demand.current(), Some(Some(_))) || self.output.current().is_some()
    }

    pub fn state_count(&self) -> usize {
        self.table()
            .map_or(0, |table| table.counts().states as usize)
    }

    /// The newest picture, and whether it is of the automaton on screen.
    pub fn picture(&self) -> Option<(&Picture, bool)> {
        let (key, picture) = self.picture.latest()?.as_ref().ok()?;
        Some((picture, *key == self.key()?))
    }

    pub fn picture_height(&self) -> usize {
        self.picture()
            .map_or(0, |(picture, _)| picture.diagram.height())
    }

    pub fn picture_width(&self) -> usize {
        self.picture()
            .map_or(0, |(picture, _)| picture.diagram.width())
    }

    /// The run of the present word, once it is known.
    pub fn run(&self) -> Option<&TracedRun> {
        match self.partial_trace.current() {
            Some(Some(run)) => Some(run),
            _ => self.trace.current()?.as_ref().ok(),
        }
    }

    pub fn run_step(&self) -> Option<&RunStep> {
        let (key, run_step) = self.run_step.latest()?;
        (key.is_some() && *key == self.key()).then_some(run_step)
    }

    /// As `run_step`, but perhaps on a substitute, whose states mean nothing to a table or a graph.
    pub fn any_run_step(&self) -> Option<&RunStep> {
        match self.run_step.latest()? {
            (None, run_step) if self.stop().is_some() => Some(run_step),
            _ => self.run_step(),
        }
    }

    /// Whether the run's step is of the present word and step, or else why there is none.
    pub fn run_status(&self) -> Result<bool, NoResult> {
        match self.trace.current() {
            Some(&Err(stop)) => Err(stop),
            _ => Ok(self.run_step.current().is_some()),
        }
    }

    /// Whether the table, the picture or the run is still to come.
    pub fn is_screen_pending(&self) -> bool {
        self.on_demand.is_running()
            || self.picture.is_running()
            || self.partial_trace.is_running()
            || self.run_step.is_running()
    }

    pub fn is_working(&self) -> bool {
        self.is_screen_pending() || self.output.is_running() || self.trace.is_running()
    }

    /// Of the automaton on screen.
    fn key(&self) -> Option<PipelineKey> {
        match self.on_demand.latest() {
            Some(Some((key, _))) => Some(key.clone()),
            _ => Some(self.output.latest()?.as_ref().ok()?.pipeline.key()),
        }
    }
}

impl Output {
    pub fn build(pipeline: Pipeline, budget: &Budget) -> Result<Output, NoResult> {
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
