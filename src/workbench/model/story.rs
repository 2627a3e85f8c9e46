//! The steps of the selected construction, around the one that is looked at.
//!
//! Nothing is stored of the other steps: each move runs the construction again, with a observer.

use super::{Identity, Picture};
use crate::automaton::{Budget, Observer, Stage, Steps, Stop};
use crate::construct::Construction;
use crate::diagram::Excerpt;
use crate::engine::{Input, Pipeline, Query, Snapshot, Worker};
use crate::expr::Notation;
use crate::session::{Scene, View};

#[derive(Default)]
pub struct Story {
    told: Query<(Identity, Option<usize>, Notation), Result<Page, Stop>>,
}

pub struct Page {
    /// The step looked at, from 0, and how many there are.
    pub step: usize,
    pub total: usize,
    /// The reasons from step `first` on.
    pub first: usize,
    pub reasons: Vec<String>,
    pub picture: Picture,
    /// The states of the stage that the step was about.
    pub focus: Vec<usize>,
    /// Why the steps end before the automaton is finished.
    pub stop: Option<Stop>,
}

/// Reasons kept on each side of the step.
const CONTEXT: usize = 60;

#[derive(Default)]
struct Reader {
    wanted: Option<usize>,
    count: usize,
    reasons: Vec<String>,
    stage: Stage,
}

impl Story {
    pub fn refresh(
        &mut self,
        scene: &Scene,
        snapshot: Option<&Snapshot>,
        notation: Notation,
        worker: &Worker,
    ) {
        let Some(snapshot) = snapshot.filter(|_| scene.view == View::Steps) else {
            return self.told.cancel();
        };
        let (construction, step) = (scene.construction, scene.construction_step);
        self.told.request(
            ((snapshot.version, Some(construction)), step, notation),
            worker,
            || {
                let snapshot = snapshot.clone();
                move |budget, _| Page::new(&snapshot, construction, step, notation, budget)
            },
        );
    }

    pub fn page(&self) -> Option<&Result<Page, Stop>> {
        self.told.latest()
    }

    pub fn total(&self) -> usize {
        self.page()
            .and_then(|page| page.as_ref().ok())
            .map_or(0, |page| page.total)
    }

    pub fn is_working(&self) -> bool {
        self.told.is_running()
    }
}

impl Page {
    fn new(
        snapshot: &Snapshot,
        construction: Construction,
        wanted: Option<usize>,
        notation: Notation,
        budget: &Budget,
    ) -> Result<Page, Stop> {
        let read = |wanted| {
            let mut reader = Reader {
                wanted,
                ..Reader::default()
            };
            let stop = Pipeline::plain(Input::Expression(snapshot.clone()))
                .only(construction)
                .build_observed(budget, &mut Steps::observed(&mut reader, notation))
                .err()
                .map(|error| error.stop);
            budget.poll().map(|()| (reader, stop))
        };
        let (mut reader, stop) = read(wanted)?;
        let last = reader
            .count
            .checked_sub(1)
            .ok_or(stop.unwrap_or(Stop::Cancelled))?;
        let step = wanted.unwrap_or(last).min(last);
        if wanted != Some(step) {
            reader = read(Some(step))?.0;
        }
        let Stage { sketch, focus } = reader.stage;
        let picture = Picture::new(
            Excerpt::of_sketch(&sketch, &focus, budget)?,
            notation.charset,
            budget,
        )?;
        Ok(Page {
            step,
            total: reader.count,
            first: step.saturating_sub(CONTEXT),
            reasons: reader.reasons,
            picture,
            focus,
            stop,
        })
    }
}

impl Observer for Reader {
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
