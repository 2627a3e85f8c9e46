//! The steps that a scene's `construction_step` counts: those of the last link in its chain.

use crate::automaton::{Budget, Observer, Stage, Steps, TreeMarks, Worksheet};
use crate::engine::Pipeline;
use crate::expr::{Expr, Notation};
use crate::transform::Worked;

pub struct Narration<'a> {
    pipeline: &'a Pipeline,
    /// Set if the steps are those from the result to an expression.
    elimination: Option<&'a Worked>,
    notation: Notation,
    /// How many steps come before the last operation.
    earlier: usize,
}

/// Passes on all but the first steps.
#[derive(Default)]
struct Skip<'a> {
    skipped: usize,
    count: usize,
    observer: Option<&'a mut dyn Observer>,
}

impl<'a> Narration<'a> {
    pub fn new(
        pipeline: &'a Pipeline,
        elimination: Option<&'a Worked>,
        notation: Notation,
        budget: &Budget,
    ) -> Narration<'a> {
        let mut counter = Skip::default();
        let mut earlier = pipeline.clone();
        earlier.plan.complete = false;
        if elimination.is_none() && earlier.plan.operations.pop().is_some() {
            // A failure comes again when the whole chain is run.
            _ = earlier.build_observed(budget, &mut Steps::observed(&mut counter, notation));
        }
        Narration {
            pipeline,
            elimination,
            notation,
            earlier: counter.count,
        }
    }

    /// Does the work. An error is a sentence.
    pub fn run(&self, observer: &mut dyn Observer, budget: &Budget) -> Result<(), String> {
        let mut skip = Skip {
            skipped: self.earlier,
            count: 0,
            observer: Some(observer),
        };
        let steps = &mut Steps::observed(&mut skip, self.notation);
        let Some(worked) = self.elimination else {
            let result = self.pipeline.build_observed(budget, steps);
            return result.map(drop).map_err(|error| error.to_string());
        };
        let labelled = self
            .pipeline
            .build(budget)
            .map_err(|error| error.to_string())?;
        worked
            .expression(&labelled, self.notation, budget, steps)
            .map(drop)
    }
}

impl<'a> Skip<'a> {
    /// The observer, once the skipped steps are over.
    fn listener(&mut self) -> Option<&mut &'a mut dyn Observer> {
        self.observer.as_mut().filter(|_| self.count > self.skipped)
    }
}

impl Observer for Skip<'_> {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        self.count += 1;
        if let Some(observer) = self.listener() {
            observer.step(reason, stage);
        }
    }

    fn worksheet(&mut self, worksheet: &Worksheet) {
        if let Some(observer) = self.listener() {
            observer.worksheet(worksheet);
        }
    }

    fn tree(&mut self, expr: &Expr, marks: &dyn Fn() -> TreeMarks) {
        if let Some(observer) = self.listener() {
            observer.tree(expr, marks);
        }
    }
}
