//! Counts automata on many threads, in little more memory than one of them may take.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::MAX_RANDOM_SIZE;
use crate::automaton::{Budget, Counts, Stop};
use crate::construct::{Construction, PreparedExpr};
use crate::expr::Form;

/// The constructions to measure, and the form of the expression that they are given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contest {
    pub constructions: Vec<Construction>,
    pub form: Form,
}

impl Default for Contest {
    fn default() -> Contest {
        Contest {
            constructions: Construction::all().collect(),
            form: Form::default(),
        }
    }
}

/// Each thread first tries within a share of the limits. What needs more waits for its turn to have
/// all of them, so the result does not depend on the number of threads.
pub struct Meter<'a> {
    budget: &'a Budget,
    share: Budget,
    shares: u64,
    large_automaton: Mutex<()>,
    large_expression: Mutex<()>,
}

impl Meter<'_> {
    pub fn new(budget: &Budget) -> Meter<'_> {
        let shares = 4 * rayon::current_num_threads() as u64;
        let share = budget.with_limits(budget.limits.share(shares));
        Meter {
            budget,
            share,
            shares,
            large_automaton: Mutex::default(),
            large_expression: Mutex::default(),
        }
    }

    /// To be held while a thread has an expression of this size to itself.
    pub fn room_for(&self, size: u32) -> Option<MutexGuard<'_, ()>> {
        (u64::from(size) * self.shares > 4 * u64::from(MAX_RANDOM_SIZE))
            .then(|| locked(&self.large_expression))
    }

    /// `None` is over the limit. The only error is cancellation.
    pub fn counts(
        &self,
        construction: Construction,
        prepared: &PreparedExpr,
    ) -> Result<Option<Counts>, Stop> {
        let counts = construction.counts(prepared, &self.share).or_else(|_| {
            let _turn = locked(&self.large_automaton);
            self.budget.poll()?;
            construction.counts(prepared, self.budget)
        });
        self.budget.poll()?;
        Ok(counts.ok())
    }
}

/// A panic on another thread is reported by `rayon`, and need not cause a second one.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Spaces out the reports of partial results.
#[derive(Default)]
pub struct Pace(Option<Instant>);

impl Pace {
    const INTERVAL: Duration = Duration::from_millis(100);

    pub fn is_due(&mut self) -> bool {
        let is_due = self.0.is_none_or(|last| last.elapsed() >= Self::INTERVAL);
        if is_due {
            self.0 = Some(Instant::now());
        }
        is_due
    }
}
