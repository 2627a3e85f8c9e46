//! What is known of one construction over many expressions.
//!
//! Only whole numbers are added up, so the order of the samples cannot change a digit.

use crate::automaton::Counts;
use crate::construct::Construction;

/// One construction on the expressions of one size. Samples over the limit are in no summary.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statistics {
    /// Of the expressions as drawn.
    pub size: u32,
    pub construction: Construction,
    pub samples: u64,
    pub over_limit: u64,
    pub states: Summary,
    pub transitions: Summary,
    /// The samples on which no construction had fewer states plus transitions.
    pub smallest: u64,
    /// The samples on which no construction had fewer states.
    pub fewest_states: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Summary {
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
            states: Summary::default(),
            transitions: Summary::default(),
            smallest: 0,
            fewest_states: 0,
        }
    }

    /// Adds one expression, with the counts for each of the rows. `None` is over the limit.
    pub(super) fn add_sample(rows: &mut [Statistics], counts: &[Option<Counts>]) {
        let least = |measure: fn(&Counts) -> u64| counts.iter().flatten().map(measure).min();
        let least_size = least(|counts| counts.size());
        let least_states = least(|counts| counts.states);
        for (row, counts) in rows.iter_mut().zip(counts) {
            row.samples += 1;
            let Some(counts) = counts else {
                row.over_limit += 1;
                continue;
            };
            row.states.add(counts.states);
            row.transitions.add(counts.transitions);
            row.smallest += u64::from(Some(counts.size()) == least_size);
            row.fewest_states += u64::from(Some(counts.states) == least_states);
        }
    }
}

impl Summary {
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
