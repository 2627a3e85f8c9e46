//! The experiment on the members of a family.

use rayon::prelude::*;

use super::growth::Point;
use super::setup::{Throttle, measure};
use super::{Claim, Family, Growth, Setup};
use crate::automaton::{Budget, Counts, NoResult};
use crate::construct::{Construction, PreparedExpr};
use crate::expr::{Interner, Syntax};

#[derive(Clone, Debug)]
pub struct FamilyExperiment {
    pub family: &'static Family,
    /// Rising, from 1 to the family's `largest_n`.
    pub ns: Vec<u32>,
    pub setup: Setup,
}

#[derive(Clone, Debug)]
pub struct FamilyResult {
    pub family: &'static Family,
    pub setup: Setup,
    /// Those measured so far, by rising n.
    pub members: Vec<Member>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    pub n: u32,
    /// Of the expression, in the form that was measured.
    pub size: u32,
    pub width: u32,
    /// One for each of the setup's constructions. `None` is over the limit.
    pub counts: Vec<Option<Counts>>,
}

/// How one construction fares over the members.
#[derive(Clone, Debug)]
pub struct Trend {
    pub construction: Construction,
    /// Of states plus transitions, if there are enough members within the limit.
    pub growth: Option<Growth>,
    pub claim: Option<Claim>,
    /// Whether the members bear the claim out, if there is one and they can tell.
    pub agrees: Option<bool>,
}

impl FamilyExperiment {
    pub fn run(
        &self,
        budget: &Budget,
        mut report: impl FnMut(&FamilyResult),
    ) -> Result<FamilyResult, NoResult> {
        let mut result = FamilyResult {
            family: self.family,
            setup: self.setup.clone(),
            members: Vec::new(),
        };
        let budget = budget.with_turns();
        let mut throttle = Throttle::default();
        for &n in &self.ns {
            let mut interner = Interner::default();
            let expr = Syntax::Textbook.parse(&self.family.member(n), &mut interner);
            let expr = expr.expect("members are within the limits");
            let prepared = PreparedExpr::new(&expr, self.setup.form, &mut interner);
            let count = |(at, &construction): (usize, _)| {
                // Members only grow, and finding each over the limit again would take seconds.
                if let Some(last) = result.members.last()
                    && last.counts[at].is_none()
                {
                    return Ok(None);
                }
                let budget = budget.one_of(rayon::current_num_threads());
                measure(construction, &prepared, &budget)
            };
            let counts = self.setup.constructions.par_iter().enumerate().map(count);
            let counts = budget.poll().and_then(|()| counts.collect());
            let counts = counts.inspect_err(|_| report(&result))?;
            result.members.push(Member {
                n,
                size: prepared.expr().size(),
                width: prepared.expr().width(),
                counts,
            });
            if throttle.is_due() {
                report(&result);
            }
        }
        Ok(result)
    }
}

impl FamilyResult {
    /// One for each construction.
    pub fn trends(&self) -> Vec<Trend> {
        let mut trends = Vec::new();
        for (at, &construction) in self.setup.constructions.iter().enumerate() {
            let mut sizes = Vec::new();
            let mut points = Vec::new();
            for member in &self.members {
                if let Some(counts) = member.counts[at] {
                    sizes.push(Point {
                        n: member.n.into(),
                        width: member.width.into(),
                        size: counts.size() as f64,
                    });
                    points.push((member.n, counts));
                }
            }
            let growth = Growth::fit(&sizes);
            let claim = self.family.claim(construction);
            let agrees = claim.and_then(|claim| claim.agrees(&points, growth));
            trends.push(Trend {
                construction,
                growth,
                claim,
                agrees,
            });
        }
        trends
    }
}
