//! The experiment on uniformly random expressions.
//!
//! A construction that may take exponential time can cost a thousand times all the others together.
//! So the others are measured first, on all samples, and then each slow one has a pass of its own.
//! Whenever the run ends, each construction has been measured on the first so many samples.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::setup::{Throttle, measure};
use super::statistics::Leaders;
use super::syntax_tree::SyntaxTree;
use super::{Setup, Statistics};
use crate::automaton::{Budget, Counts, NoResult};
use crate::construct::{Construction, Group, PreparedExpr};
use crate::expr::Interner;

/// About what a node of a random expression takes, with all that is derived from it.
const NODE_BYTES: u64 = 500;
/// Up to this size a deterministic automaton costs little more than drawing the expression again.
const SMALL: u32 = 100;
/// Something of each sample is kept from pass to pass, so the passes take this many at a time.
const BATCH: u64 = 1 << 20;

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
    /// How far it has come, out of the experiment's `total`. Each pass is an equal part of that.
    pub done: u64,
    /// The slow construction whose pass it is.
    pub slow: Option<Construction>,
}

impl RandomExperiment {
    pub fn total(&self) -> u64 {
        self.sizes.len() as u64 * u64::from(self.samples)
    }

    /// `report` is called on the threads that do the work, one at a time.
    pub fn run(
        &self,
        budget: &Budget,
        mut report: impl FnMut(&RandomResult) + Send,
    ) -> Result<RandomResult, NoResult> {
        let budget = budget.with_turns();
        let (constructions, passes) = (&self.setup.constructions, self.passes());
        let mut progress = Progress {
            result: RandomResult {
                experiment: self.clone(),
                rows: Vec::new(),
                done: 0,
                slow: None,
            },
            leaders: Vec::new(),
            measured: 0,
        };
        let mut throttle = Throttle::default();
        let mut run_pass = |progress: &mut Progress, batch: Range<u64>, pass: &[usize]| {
            progress.result.slow = Some(constructions[pass[0]]).filter(|it| it.is_slow());
            if progress.result.slow.is_some() {
                report(&progress.result);
            }
            let shared = Mutex::new((progress, &mut throttle, &mut report));
            // Handed out one by one, since one sample may cost as much as a thousand others.
            batch.par_bridge().try_for_each(|number| {
                let budget = budget.one_of(rayon::current_num_threads());
                let counts = self.measure(number, pass, &budget)?;
                // `rayon` reports a panic on another thread, which need not cause a second one.
                let mut shared = shared.lock().unwrap_or_else(PoisonError::into_inner);
                let (progress, throttle, report) = &mut *shared;
                progress.add(number, pass, counts);
                progress.result.done = progress.measured / passes.len() as u64;
                if throttle.is_due() {
                    report(&progress.result);
                }
                Ok(())
            })
        };
        let outcome = (0..self.total())
            .step_by(BATCH as usize)
            .try_for_each(|start| {
                let batch = start..self.total().min(start + BATCH);
                progress.leaders = vec![Leaders::default(); (batch.end - start) as usize];
                (passes.iter()).try_for_each(|pass| run_pass(&mut progress, batch.clone(), pass))
            });
        if outcome.is_err() {
            report(&progress.result);
        }
        outcome.map(|()| progress.result)
    }

    /// For each pass, the indices of its constructions.
    fn passes(&self) -> Vec<Vec<usize>> {
        let constructions = &self.setup.constructions;
        let are_small = self.sizes.iter().all(|&size| size <= SMALL);
        let is_search = |at: usize| constructions[at].entry().group == Group::Search;
        let is_slow = |&at: &usize| is_search(at) || (constructions[at].is_slow() && !are_small);
        let (mut slow, quick): (Vec<_>, Vec<_>) = (0..constructions.len()).partition(is_slow);
        // The catalogue lists the deterministic automata from the largest to the smallest.
        slow.sort_by_key(|&at| (is_search(at), Reverse(at)));
        let passes = std::iter::once(quick).chain(slow.into_iter().map(|at| vec![at]));
        passes.filter(|pass| !pass.is_empty()).collect()
    }

    /// Of a sample, by its number among those of all sizes: the index of its size, and its number there.
    fn place(&self, number: u64) -> (usize, u32) {
        let samples = u64::from(self.samples);
        ((number / samples) as usize, (number % samples) as u32)
    }

    fn measure(
        &self,
        number: u64,
        pass: &[usize],
        budget: &Budget,
    ) -> Result<Vec<Option<Counts>>, NoResult> {
        let (at, sample) = self.place(number);
        let size = self.sizes[at];
        budget.make_room(u64::from(size) * NODE_BYTES)?;
        let mut interner = Interner::default();
        let expr = SyntaxTree::draw(size, self.letters, self.seed, sample).expr(&mut interner);
        let prepared = PreparedExpr::new(&expr, self.setup.form, &mut interner);
        drop(interner);
        let count = |&at: &usize| measure(self.setup.constructions[at], &prepared, budget);
        pass.iter().map(count).collect()
    }
}

struct Progress {
    result: RandomResult,
    /// For each sample of the batch.
    leaders: Vec<Leaders>,
    /// The samples of all passes together.
    measured: u64,
}

impl Progress {
    fn add(&mut self, number: u64, pass: &[usize], counts: Vec<Option<Counts>>) {
        let RandomResult {
            experiment, rows, ..
        } = &mut self.result;
        let constructions = &experiment.setup.constructions;
        let (size_at, _) = experiment.place(number);
        for &size in (experiment.sizes[..=size_at].iter()).skip(rows.len() / constructions.len()) {
            rows.extend(constructions.iter().map(|&it| Statistics::new(size, it)));
        }
        let rows = &mut rows[size_at * constructions.len()..];
        let leaders = &mut self.leaders[(number % BATCH) as usize];
        for (&at, counts) in pass.iter().zip(counts) {
            Statistics::add_sample(rows, at, counts, leaders);
        }
        self.measured += 1;
    }
}
