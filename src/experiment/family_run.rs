//! The experiment on the members of a family.

use rayon::prelude::*;

use super::growth::Point;
use super::measure::{Meter, Pace};
use super::{Claim, Contest, Family, Growth};
use crate::automaton::{Budget, Counts, Stop};
use crate::construct::{Construction, PreparedExpr};
use crate::expr::{Interner, Syntax};

#[derive(Clone, Debug)]
pub struct FamilyExperiment {
    pub family: &'static Family,
    /// Rising, from 1 to the family's `largest_n`.
    pub ns: Vec<u32>,
    pub contest: Contest,
}

#[derive(Clone, Debug)]
pub struct FamilyResult {
    pub family: &'static Family,
    pub constructions: Vec<Construction>,
    /// Those measured so far, by rising n.
    pub members: Vec<Member>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    pub n: u32,
    /// Of the expression, in the form that was measured.
    pub size: u32,
    pub width: u32,
    /// One for each of the result's constructions. `None` is over the limit.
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
    ) -> Result<FamilyResult, Stop> {
        let Contest {
            constructions,
            form,
        } = &self.contest;
        let mut result = FamilyResult {
            family: self.family,
            constructions: constructions.clone(),
            members: Vec::new(),
        };
        let (meter, mut pace) = (Meter::new(budget), Pace::default());
        for &n in &self.ns {
            budget.poll()?;
            let mut interner = Interner::default();
            let expr = Syntax::Textbook.parse(&self.family.member(n), &mut interner);
            let prepared = PreparedExpr::new(
                &expr.expect("members are within the limits"),
                *form,
                &mut interner,
            );
            // Members only grow, and finding each over the limit again would take seconds.
            let was_over = |at: usize| {
                result
                    .members
                    .last()
                    .is_some_and(|last| last.counts[at].is_none())
            };
            let counts = constructions
                .par_iter()
                .enumerate()
                .map(|(at, &construction)| {
                    if was_over(at) {
                        Ok(None)
                    } else {
                        meter.counts(construction, &prepared)
                    }
                });
            let counts = counts.collect::<Result<_, Stop>>()?;
            result.members.push(Member {
                n,
                size: prepared.expr().size(),
                width: prepared.expr().width(),
                counts,
            });
            if pace.is_due() {
                report(&result);
            }
        }
        Ok(result)
    }
}

impl FamilyResult {
    /// One for each construction.
    pub fn trends(&self) -> Vec<Trend> {
        let trend = |(at, &construction): (usize, &Construction)| {
            let within = || {
                self.members
                    .iter()
                    .filter_map(|member| Some((member, member.counts[at]?)))
            };
            let growth = Growth::fit(&Vec::from_iter(within().map(|(member, counts)| Point {
                n: member.n.into(),
                width: member.width.into(),
                size: counts.size() as f64,
            })));
            let points: Vec<_> = within()
                .map(|(member, counts)| (member.n, counts))
                .collect();
            let claim = self.family.claim(construction);
            let agrees = claim.and_then(|claim| claim.agrees(&points, growth));
            Trend {
                construction,
                growth,
                claim,
                agrees,
            }
        };
        self.constructions.iter().enumerate().map(trend).collect()
    }
}
