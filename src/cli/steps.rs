//! `--steps`: each step printed as it is taken.

use std::io::Write;

use super::picture::{self, too_large};
use super::{Failure, Output};
use crate::automaton::{Budget, Observer, Stage, Steps, Worksheet};
use crate::diagram::{DrawOptions, Excerpt, Storyboard};
use crate::expr::Notation;

/// Runs `work`, printing its steps. With `draws`, each step has its graph, and `work` is run once
/// before to learn where the states must stand.
pub fn narrate<T>(
    notation: Notation,
    draws: Option<DrawOptions>,
    budget: &Budget,
    out: &mut Output,
    work: impl Fn(&mut Steps) -> T,
) -> Result<T, Failure> {
    let mut storyboard = Storyboard::default();
    if draws.is_some() {
        work(&mut Steps::observed(&mut storyboard, notation));
    }
    let mut printer = StepPrinter {
        out,
        budget,
        draws,
        storyboard,
        printed: 0,
        ends_in_blank_line: true,
        failure: None,
    };
    let result = work(&mut Steps::observed(&mut printer, notation));
    if let Some(failure) = printer.failure {
        return Err(failure);
    }
    if !printer.ends_in_blank_line {
        out.line("")?;
    }
    Ok(result)
}

struct StepPrinter<'a> {
    out: &'a mut Output,
    budget: &'a Budget,
    draws: Option<DrawOptions>,
    storyboard: Storyboard,
    printed: usize,
    ends_in_blank_line: bool,
    /// An observer cannot fail, so it keeps its failure and cancels the work.
    failure: Option<Failure>,
}

impl StepPrinter<'_> {
    fn attempt(&mut self, print: impl FnOnce(&mut Self) -> Result<(), Failure>) {
        if self.failure.is_none()
            && let Err(failure) = print(self)
        {
            self.failure = Some(failure);
            self.budget.cancel.cancel();
        }
    }

    fn print_worksheet(&mut self, worksheet: &Worksheet) -> Result<(), Failure> {
        if !self.ends_in_blank_line {
            self.out.line("")?;
        }
        let rows = (0..worksheet.row_count).map(worksheet.row);
        self.out
            .streamed_table("     ", worksheet.heading.clone(), rows)?;
        self.ends_in_blank_line = true;
        Ok(self.out.line("")?)
    }

    fn print(&mut self, reason: &str, stage: &dyn Fn() -> Stage) -> Result<(), Failure> {
        self.printed += 1;
        self.out.line(&format!("{:>3}. {reason}", self.printed))?;
        self.ends_in_blank_line = self.draws.is_some();
        if let Some(options) = self.draws {
            let Stage { sketch, focus, .. } = stage();
            self.out.line("")?;
            let excerpt = Excerpt::of_sketch(&sketch, &focus, self.budget).map_err(too_large)?;
            let diagram = self
                .storyboard
                .draw(self.printed - 1, &excerpt, options, self.budget);
            picture::print(&excerpt, &diagram.map_err(too_large)?, self.out)?;
            self.out.line("")?;
            self.out.flush()?;
        }
        Ok(())
    }
}

impl Observer for StepPrinter<'_> {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        self.attempt(|printer| printer.print(&reason(), stage));
    }

    /// A table that grows is printed once, when it is whole.
    fn worksheet(&mut self, worksheet: &Worksheet) {
        if worksheet.is_finished {
            self.attempt(|printer| printer.print_worksheet(worksheet));
        }
    }
}
