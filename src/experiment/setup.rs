//! What the two kinds of experiment have in common.

use std::time::{Duration, Instant};

use crate::automaton::{Budget, Counts, NoResult};
use crate::construct::{Construction, PreparedExpr};
use crate::expr::Form;

/// The constructions to measure, and the form of the expression that they are given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    pub constructions: Vec<Construction>,
    pub form: Form,
}

impl Default for Setup {
    fn default() -> Setup {
        Setup {
            constructions: Construction::all().collect(),
            form: Form::default(),
        }
    }
}

/// `None` is over the limit. The only error is cancellation.
pub fn measure(
    construction: Construction,
    prepared: &PreparedExpr,
    budget: &Budget,
) -> Result<Option<Counts>, NoResult> {
    let counts = construction.counts(prepared, budget);
    budget.poll()?;
    Ok(counts.ok())
}

/// Spaces out the reports of partial results.
#[derive(Default)]
pub struct Throttle(Option<Instant>);

impl Throttle {
    const INTERVAL: Duration = Duration::from_millis(100);

    pub fn is_due(&mut self) -> bool {
        let is_due = self.0.is_none_or(|last| last.elapsed() >= Self::INTERVAL);
        if is_due {
            self.0 = Some(Instant::now());
        }
        is_due
    }
}
