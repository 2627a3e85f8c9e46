//! What is known of one construction over many expressions.
//!
//! Only whole numbers are added up, so the order of the samples cannot change a digit.

use crate::automaton::Counts;
use crate::construct::Construction;

/// One construction on the expressions of one size. Samples over the limit are in no mean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statistics {
    /// Of the expressions as drawn.
    pub size: u32,
    pub construction: Construction,
    pub samples: u64,
    pub over_limit: u64,
    pub states: Moments,
    pub transitions: Moments,
    /// The samples on which no construction had fewer states plus transitions.
    pub smallest: u64,
    /// The samples on which no construction had fewer states.
    pub fewest_states: u64,
}

/// The constructions that are smallest on one expression, of those measured so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Leaders {
    by_size: Lead,
    by_states: Lead,
}

#[derive(Clone, Copy, Default)]
struct Lead {
    least: u64,
    /// A bit for each row that has it.
    holders: u64,
}

/// What the mean, the deviation and the maximum of some numbers follow from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Moments {
    count: u64,
    sum: u128,
    sum_of_squares: u128,
    max: Option<u64>,
}

impl Statistics {
    pub(super) fn new(size: u32, construction: Construction) -> Statistics {
        Statistics {
            size,
            construction,
            samples: 0,
            over_limit: 0,
            states: Moments::default(),
            transitions: Moments::default(),
            smallest: 0,
            fewest_states: 0,
        }
    }

    /// Adds the counts of one of the rows on an expression, which has these leaders. `None` is over
    /// the limit.
    pub(super) fn add_sample(
        rows: &mut [Statistics],
        at: usize,
        counts: Option<Counts>,
        Leaders { by_size, by_states }: &mut Leaders,
    ) {
        rows[at].samples += 1;
        let Some(counts) = counts else {
            rows[at].over_limit += 1;
            return;
        };
        rows[at].states.add(counts.states);
        rows[at].transitions.add(counts.transitions);
        by_size.challenge(rows, at, counts.size(), |row| &mut row.smallest);
        by_states.challenge(rows, at, counts.states, |row| &mut row.fewest_states);
    }
}

impl Lead {
    /// Keeps `wins` of each row at the number of leads that it holds.
    fn challenge(
        &mut self,
        rows: &mut [Statistics],
        at: usize,
        value: u64,
        wins: fn(&mut Statistics) -> &mut u64,
    ) {
        if self.holders == 0 || value < self.least {
            while self.holders != 0 {
                *wins(&mut rows[self.holders.trailing_zeros() as usize]) -= 1;
                self.holders &= self.holders - 1;
            }
            self.least = value;
        }
        if value == self.least {
            self.holders |= 1 << at;
            *wins(&mut rows[at]) += 1;
        }
    }
}

impl Moments {
    fn add(&mut self, value: u64) {
        self.count += 1;
        self.sum += u128::from(value);
        self.sum_of_squares += u128::from(value).pow(2);
        self.max = self.max.max(Some(value));
    }

    pub fn mean(&self) -> Option<f64> {
        (self.count > 0).then(|| self.sum as f64 / self.count as f64)
    }

    /// The sample standard deviation, which takes two values.
    pub fn deviation(&self) -> Option<f64> {
        (self.count > 1).then(|| {
            // Around the whole part of the mean the squares are exact, and little is left to cancel.
            let count = u128::from(self.count);
            let whole = self.sum / count;
            let rest = self.sum % count;
            let squares = self.sum_of_squares - whole * (self.sum + rest);
            ((squares as f64 - (rest as f64).powi(2) / count as f64) / (count - 1) as f64).sqrt()
        })
    }

    pub fn max(&self) -> Option<u64> {
        self.max
    }
}
