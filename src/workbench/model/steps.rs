//! The steps that build the selected automaton, around the one that is looked at.
//!
//! Nothing is stored of the other steps: each move runs the pipeline again, with an observer.

use super::Picture;
use crate::automaton::{Budget, Observer, Stage, State, Steps, Stop};
use crate::diagram::Excerpt;
use crate::engine::Pipeline;
use crate::expr::Notation;

pub struct StepsPage {
    /// The step looked at, from 0, and how many there are.
    pub step: usize,
    pub total: usize,
    /// The reasons from step `first` on.
    pub first: usize,
    pub reasons: Vec<String>,
    pub picture: Picture,
    /// The states that the step was about, in order.
    pub focus: Vec<State>,
    /// Why the steps end before the automaton is finished.
    pub stop: Option<Stop>,
}

/// Reasons kept on each side of the step.
const CONTEXT: usize = 60;

/// Counts the steps, and keeps those around the wanted one.
#[derive(Default)]
struct Collector {
    wanted: Option<usize>,
    count: usize,
    reasons: Vec<String>,
    stage: Stage,
    stop: Option<Stop>,
}

impl StepsPage {
    /// With no `wanted` step, it is the last. `None` if the pipeline takes no steps.
    pub fn new(
        pipeline: &Pipeline,
        wanted: Option<usize>,
        notation: Notation,
        budget: &Budget,
    ) -> Result<Option<StepsPage>, Stop> {
        let mut collected = collect(pipeline, wanted, notation, budget)?;
        if collected.count == 0 {
            return collected.stop.map_or(Ok(None), Err);
        }
        let step = wanted.unwrap_or(usize::MAX).min(collected.count - 1);
        if wanted != Some(step) {
            collected = collect(pipeline, Some(step), notation, budget)?;
        }
        let stage = collected.stage;
        let excerpt = Excerpt::of_sketch(&stage.sketch, &stage.focus, budget)?;
        let mut focus: Vec<State> = stage
            .focus
            .iter()
            .map(|&index| State(index as u32))
            .collect();
        focus.sort_unstable();
        Ok(Some(StepsPage {
            step,
            total: collected.count,
            first: step.saturating_sub(CONTEXT),
            reasons: collected.reasons,
            picture: Picture::new(excerpt, notation.charset, budget)?,
            focus,
            stop: collected.stop,
        }))
    }
}

fn collect(
    pipeline: &Pipeline,
    wanted: Option<usize>,
    notation: Notation,
    budget: &Budget,
) -> Result<Collector, Stop> {
    let mut collector = Collector {
        wanted,
        ..Collector::default()
    };
    let result = pipeline.build_observed(budget, &mut Steps::observed(&mut collector, notation));
    budget.poll()?;
    collector.stop = result.err().map(|error| error.stop);
    Ok(collector)
}

impl Observer for Collector {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        if self
            .wanted
            .is_some_and(|wanted| wanted.abs_diff(self.count) <= CONTEXT)
        {
            self.reasons.push(reason());
        }
        if self.wanted == Some(self.count) {
            self.stage = stage();
        }
        self.count += 1;
    }
}
