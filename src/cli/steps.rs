//! `--steps`: each step printed as it is taken.

use std::io::Write;

use super::{Failure, Output, picture};
use crate::automaton::{Budget, Observer, Stage, Steps};
use crate::diagram::Excerpt;
use crate::expr::Notation;

/// Runs `work`, printing its steps. If it `draws`, each step has its graph.
pub fn narrate<T>(
    notation: Notation,
    draws: bool,
    budget: &Budget,
    out: &mut Output,
    work: impl FnOnce(&mut Steps) -> T,
) -> Result<T, Failure> {
    let mut printer = StepPrinter {
        out,
        budget,
        draws,
        printed: 0,
        failure: None,
    };
    let result = work(&mut Steps::observed(&mut printer, notation));
    if let Some(failure) = printer.failure {
        return Err(failure);
    }
    if printer.printed > 0 && !draws {
        out.line("")?;
    }
    Ok(result)
}

struct StepPrinter<'a> {
    out: &'a mut Output,
    budget: &'a Budget,
    draws: bool,
    printed: u64,
    /// An observer cannot fail, so it keeps its failure and cancels the work.
    failure: Option<Failure>,
}

impl StepPrinter<'_> {
    fn print(&mut self, reason: &str, stage: &dyn Fn() -> Stage) -> Result<(), Failure> {
        self.printed += 1;
        self.out.line(&format!("{:>3}. {reason}", self.printed))?;
        if self.draws {
            let Stage { sketch, focus } = stage();
            self.out.line("")?;
            picture::print(
                Excerpt::of_sketch(&sketch, &focus, self.budget),
                self.budget,
                self.out,
            )?;
            self.out.line("")?;
            self.out.flush()?;
        }
        Ok(())
    }
}

impl Observer for StepPrinter<'_> {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        if self.failure.is_none()
            && let Err(failure) = self.print(&reason(), stage)
        {
            self.failure = Some(failure);
            self.budget.cancel.cancel();
        }
    }
}
