//! The steps of the last link in the chain, around the one that is looked at.
//!
//! Nothing is kept from one move to the next: each does the work again, with an observer.

use super::Picture;
use crate::automaton::{Budget, Observer, Stage, State, TreeMarks, Worksheet};
use crate::diagram::{DrawOptions, Excerpt, Storyboard};
use crate::engine::Pipeline;
use crate::expr::{Expr, Notation};
use crate::session::Narration;
use crate::transform::Worked;

/// What the steps are of.
#[derive(Clone)]
pub struct StepsSource {
    pub pipeline: Pipeline,
    /// Set if the steps are those from the result to an expression.
    pub elimination: Option<Worked>,
    pub notation: Notation,
    pub options: DrawOptions,
}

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
    /// The syntax tree, from the first step on that works on one.
    pub tree: Option<(Expr, TreeMarks)>,
    pub worksheet: Option<WorksheetPage>,
    /// The most lines that any step's worksheet has, so that the panels need not move.
    pub worksheet_height: usize,
    /// Why the steps end before the work is finished.
    pub failure: Option<String>,
}

/// The rows of a worksheet around the one that the step filled in.
pub struct WorksheetPage {
    pub heading: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// Among `rows`.
    pub current: Option<usize>,
    pub row_count: usize,
}

/// Reasons kept on each side of the step.
const CONTEXT: usize = 60;
const MOST_WORKSHEET_ROWS: usize = 400;

/// Counts the steps, and keeps those around the wanted one.
#[derive(Default)]
struct Collector {
    wanted: Option<usize>,
    count: usize,
    reasons: Vec<String>,
    stage: Stage,
    storyboard: Storyboard,
    tree: Option<(Expr, TreeMarks)>,
    worksheet: Option<WorksheetPage>,
    worksheet_height: usize,
    failure: Option<String>,
}

impl StepsPage {
    /// With no `wanted` step, it is the last. `None` if there are no steps; an error is a sentence.
    pub fn new(
        source: &StepsSource,
        wanted: Option<usize>,
        budget: &Budget,
    ) -> Result<Option<StepsPage>, String> {
        let elimination = source.elimination.as_ref();
        let narration = Narration::new(&source.pipeline, elimination, source.notation, budget);
        let mut collected = collect(&narration, wanted, budget);
        if collected.count == 0 {
            return collected.failure.map_or(Ok(None), Err);
        }
        let step = wanted.unwrap_or(usize::MAX).min(collected.count - 1);
        if wanted != Some(step) {
            collected = collect(&narration, Some(step), budget);
        }
        let stage = collected.stage;
        let too_large = |stop| format!("the picture is {stop}");
        let excerpt = Excerpt::of_sketch(&stage.sketch, &stage.focus, budget).map_err(too_large)?;
        let diagram = collected
            .storyboard
            .draw(step, &excerpt, source.options, budget)
            .map_err(too_large)?;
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
            picture: Picture { excerpt, diagram },
            focus,
            tree: collected.tree,
            worksheet: collected.worksheet,
            worksheet_height: collected.worksheet_height,
            failure: collected.failure,
        }))
    }
}

fn collect(narration: &Narration, wanted: Option<usize>, budget: &Budget) -> Collector {
    let mut collector = Collector {
        wanted,
        ..Collector::default()
    };
    collector.failure = narration.run(&mut collector, budget).err();
    collector
}

impl Observer for Collector {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        if self
            .wanted
            .is_some_and(|wanted| wanted.abs_diff(self.count) <= CONTEXT)
        {
            self.reasons.push(reason());
        }
        if self.wanted.is_some() {
            self.storyboard.step(reason, stage);
        }
        if self.wanted == Some(self.count) {
            self.stage = stage();
        }
        self.count += 1;
    }

    fn tree(&mut self, expr: &Expr, marks: &dyn Fn() -> TreeMarks) {
        match self.wanted {
            Some(wanted) if wanted == self.count - 1 => self.tree = Some((expr.clone(), marks())),
            Some(wanted) if wanted >= self.count => {
                self.tree = Some((expr.clone(), TreeMarks::default()))
            }
            _ => {}
        }
    }

    fn worksheet(&mut self, worksheet: &Worksheet) {
        self.worksheet_height = self.worksheet_height.max(worksheet.row_count + 1);
        if self.wanted != Some(self.count - 1) {
            return;
        }
        let first = worksheet
            .current_row
            .unwrap_or(0)
            .saturating_sub(MOST_WORKSHEET_ROWS / 2);
        let rows = (first..worksheet.row_count).take(MOST_WORKSHEET_ROWS);
        self.worksheet = Some(WorksheetPage {
            heading: worksheet.heading.clone(),
            rows: rows.map(worksheet.row).collect(),
            current: worksheet.current_row.map(|row| row - first),
            row_count: worksheet.row_count,
        });
    }
}
