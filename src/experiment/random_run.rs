//! The experiment on uniformly random expressions.

use std::sync::Mutex;

use rayon::prelude::*;

use super::measure::{Meter, Pace, locked};
use super::uniform::RandomTree;
use super::{Contest, Statistics};
use crate::automaton::{Budget, Counts, Stop};
use crate::construct::PreparedExpr;
use crate::expr::Interner;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RandomExperiment {
    /// Each from 1 to `MAX_RANDOM_SIZE`.
    pub sizes: Vec<u32>,
    pub letters: u32,
    /// For each size.
    pub samples: u32,
    pub seed: u64,
    pub contest: Contest,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RandomResult {
    /// For each size begun so far, one for each construction.
    pub rows: Vec<Statistics>,
    /// The expressions measured so far, out of the experiment's `total`.
    pub done: u64,
}

impl RandomExperiment {
    pub fn total(&self) -> u64 {
        self.sizes.len() as u64 * u64::from(self.samples)
    }

    /// `report` is called on the threads that do the work, one at a time.
    pub fn run(
        &self,
        budget: &Budget,
        report: impl FnMut(&RandomResult) + Send,
    ) -> Result<RandomResult, Stop> {
        let meter = Meter::new(budget);
        let constructions = &self.contest.constructions;
        let progress = Mutex::new((RandomResult::default(), Pace::default(), report));
        for (at, &size) in self.sizes.iter().enumerate() {
            let rows = constructions
                .iter()
                .map(|&construction| Statistics::new(size, construction));
            locked(&progress).0.rows.extend(rows);
            // Handed out one by one, since one sample may cost as much as a thousand others.
            (0..self.samples).par_bridge().try_for_each(|sample| {
                budget.poll()?;
                let counts = self.measure(size, sample, &meter)?;
                let (result, pace, report) = &mut *locked(&progress);
                Statistics::add_sample(&mut result.rows[at * constructions.len()..], &counts);
                result.done += 1;
                if pace.is_due() {
                    report(result);
                }
                Ok(())
            })?;
        }
        Ok(std::mem::take(&mut locked(&progress).0))
    }

    fn measure(&self, size: u32, sample: u32, meter: &Meter) -> Result<Vec<Option<Counts>>, Stop> {
        let _room = meter.room_for(size);
        let mut interner = Interner::default();
        let expr = RandomTree::draw(size, self.letters, self.seed, sample).expr(&mut interner);
        let prepared = PreparedExpr::new(&expr, self.contest.form, &mut interner);
        drop(interner);
        self.contest
            .constructions
            .iter()
            .map(|&construction| meter.counts(construction, &prepared))
            .collect()
    }
}
