//! The work of a construction or an operation, as data.

use super::Error;
use crate::automaton::{Budget, Observer, Stage, Steps, Worksheet};
use crate::engine::Pipeline;
use crate::expr::{Notation, Syntax};
use crate::text::Charset;

/// One step of a construction or an operation, as `nfalab build --steps` prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What is done and why, in a sentence or a few.
    pub reason: String,
    /// The table that this step finishes, with its heading as the first row. Otherwise empty.
    pub table: Vec<Vec<String>>,
}

pub(super) fn of(pipeline: &Pipeline, syntax: Syntax, budget: &Budget) -> Result<Vec<Step>, Error> {
    let (built, steps) = during(syntax, |steps| pipeline.build_observed(budget, steps));
    built.map(|_| steps).map_err(Error::unbuilt)
}

/// The result of `work`, and its steps.
pub(super) fn during<T>(syntax: Syntax, work: impl FnOnce(&mut Steps) -> T) -> (T, Vec<Step>) {
    let mut collector = Collector::default();
    let result = work(&mut Steps::observed(
        &mut collector,
        Notation::shown(syntax, Charset::Unicode),
    ));
    (result, collector.0)
}

#[derive(Default)]
struct Collector(Vec<Step>);

impl Observer for Collector {
    fn step(&mut self, reason: &dyn Fn() -> String, _: &dyn Fn() -> Stage) {
        self.0.push(Step {
            reason: reason(),
            table: Vec::new(),
        });
    }

    fn worksheet(&mut self, worksheet: &Worksheet) {
        if let Some(step) = self.0.last_mut().filter(|_| worksheet.is_finished) {
            step.table.push(worksheet.heading.clone());
            step.table
                .extend((0..worksheet.row_count).map(worksheet.row));
        }
    }
}
