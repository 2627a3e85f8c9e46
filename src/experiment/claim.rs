//! What a paper says of one construction on a family, in a form that can be checked.

use std::fmt;

use super::Growth;
use crate::automaton::Counts;

/// A formula in n, as text and as code.
pub type Formula = (&'static str, fn(u64) -> u64);

/// Size is states plus transitions.
#[derive(Clone, Copy, Debug)]
pub enum Claim {
    SizeGrows(Growth),
    Size(Formula),
    SizeAtLeast(Formula),
    States(Formula),
}

impl Claim {
    /// Whether the counts for each n, and their fitted growth, bear it out. `None` if they cannot tell.
    pub(super) fn agrees(self, points: &[(u32, Counts)], fitted: Option<Growth>) -> Option<bool> {
        let everywhere = |holds: &dyn Fn(u64, Counts) -> bool| {
            (!points.is_empty()).then(|| points.iter().all(|&(n, counts)| holds(n.into(), counts)))
        };
        match self {
            Claim::SizeGrows(claimed) => fitted.map(|fitted| fitted == claimed),
            Claim::Size((_, size)) => everywhere(&|n, counts| counts.size() == size(n)),
            Claim::SizeAtLeast((_, size)) => everywhere(&|n, counts| counts.size() >= size(n)),
            Claim::States((_, states)) => everywhere(&|n, counts| counts.states == states(n)),
        }
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Claim::SizeGrows(growth) => write!(f, "order {growth}"),
            Claim::Size((formula, _)) => write!(f, "{formula}"),
            Claim::SizeAtLeast((formula, _)) => write!(f, "≥ {formula}"),
            Claim::States((formula, _)) => write!(f, "{formula} states"),
        }
    }
}
