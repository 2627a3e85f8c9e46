//! The experiment on uniformly random expressions.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::setup::{Throttle, measure};
use super::syntax_tree::SyntaxTree;
use super::{Setup, Statistics};
use crate::automaton::{Budget, Counts, Stop};
use crate::construct::PreparedExpr;
use crate::expr::Interner;

/// About what a node of a random expression takes, with all that is derived from it.
const NODE_BYTES: u64 = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RandomExperiment {
    /// Each from 1 to `MAX_RANDOM_SIZE`.
    pub sizes: Vec<u32>,
    pub letters: u32,
    /// For each size.
    pub samples: u32,
    pub seed: u64,
    pub setup: Setup,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RandomResult {
    pub experiment: RandomExperiment,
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
        let budget = budget.with_turns();
        let constructions = &self.setup.constructions;
        let result = RandomResult {
            experiment: self.clone(),
            rows: Vec::new(),
            done: 0,
        };
        let progress = Mutex::new((result, Throttle::default(), report));
        for (at, &size) in self.sizes.iter().enumerate() {
            let rows = constructions
                .iter()
                .map(|&construction| Statistics::new(size, construction));
            locked(&progress).0.rows.extend(rows);
            // Handed out one by one, since one sample may cost as much as a thousand others.
            (0..self.samples).par_bridge().try_for_each(|sample| {
                let budget = budget.one_of(rayon::current_num_threads());
                let counts = self.measure(size, sample, &budget)?;
                let (result, throttle, report) = &mut *locked(&progress);
                Statistics::add_sample(&mut result.rows[at * constructions.len()..], &counts);
                result.done += 1;
                if throttle.is_due() {
                    report(result);
                }
                Ok(())
            })?;
        }
        Ok(locked(&progress).0.clone())
    }

    fn measure(
        &self,
        size: u32,
        sample: u32,
        budget: &Budget,
    ) -> Result<Vec<Option<Counts>>, Stop> {
        budget.make_room(u64::from(size) * NODE_BYTES)?;
        let mut interner = Interner::default();
        let expr = SyntaxTree::draw(size, self.letters, self.seed, sample).expr(&mut interner);
        let prepared = PreparedExpr::new(&expr, self.setup.form, &mut interner);
        drop(interner);
        self.setup
            .constructions
            .iter()
            .map(|&construction| measure(construction, &prepared, budget))
            .collect()
    }
}

/// A panic on another thread is reported by `rayon`, and need not cause a second one.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
