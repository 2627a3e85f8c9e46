//! Either kind of experiment, and its results in the one shape that the chart reads.

use crate::automaton::Budget;
use crate::construct::Construction;
use crate::experiment::{
    FamilyExperiment, FamilyResult, Member, RandomExperiment, RandomResult, Trend,
};
use crate::text::{grouped, plural};

#[derive(Clone)]
pub enum Plan {
    Family(FamilyExperiment),
    Random(RandomExperiment),
}

#[derive(Clone, Default)]
pub struct Readings {
    /// One for each construction.
    pub curves: Vec<Curve>,
    pub done: u64,
}

#[derive(Clone)]
pub struct Curve {
    pub construction: Construction,
    pub points: Vec<Point>,
    /// Its growth, beside the paper's claim.
    pub remark: String,
}

#[derive(Clone)]
pub struct Point {
    pub x: u32,
    /// States and transitions, or their means. `None` is over the limit.
    pub counts: Option<[f64; 2]>,
    pub remark: String,
}

impl Plan {
    /// What varies, and its values.
    pub fn axis(&self) -> (&'static str, &[u32]) {
        match self {
            Plan::Family(experiment) => ("n", &experiment.ns),
            Plan::Random(experiment) => ("size", &experiment.sizes),
        }
    }

    pub fn total(&self) -> u64 {
        match self {
            Plan::Family(experiment) => experiment.ns.len() as u64,
            Plan::Random(experiment) => experiment.total(),
        }
    }

    pub fn title(&self) -> String {
        match self {
            Plan::Family(FamilyExperiment {
                family, contest, ..
            }) => {
                format!("{}, {}", family.pattern, contest.form.name())
            }
            Plan::Random(RandomExperiment {
                letters,
                samples,
                seed,
                contest,
                ..
            }) => {
                format!(
                    "means of {}, {}, seed {seed}, {}",
                    grouped((*samples).into()),
                    plural((*letters).into(), "letter"),
                    contest.form.name()
                )
            }
        }
    }

    /// Once cancelled, it gives nothing.
    pub fn run(&self, budget: &Budget, report: &dyn Fn(Readings)) -> Readings {
        match self {
            Plan::Family(experiment) => experiment
                .run(budget, |result| report(result.into()))
                .map(|result| (&result).into()),
            Plan::Random(experiment) => std::thread::scope(|scope| {
                let (sender, partial) = std::sync::mpsc::channel();
                let work = scope
                    .spawn(move || experiment.run(budget, |result| _ = sender.send(result.into())));
                partial.into_iter().for_each(report);
                work.join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                    .map(|result| (&result).into())
            }),
        }
        .unwrap_or_default()
    }
}

impl Point {
    pub fn size(&self) -> Option<f64> {
        self.counts
            .map(|[states, transitions]| states + transitions)
    }
}

impl From<&FamilyResult> for Readings {
    fn from(result: &FamilyResult) -> Readings {
        let curve = |(index, trend): (usize, Trend)| {
            let point = |member: &Member| Point {
                x: member.n,
                counts: member.counts[index]
                    .map(|counts| [counts.states as f64, counts.transitions as f64]),
                remark: String::new(),
            };
            let agreement = trend
                .agrees
                .map_or("", |agrees| if agrees { " ✓" } else { " ✗" });
            let parts = [
                trend.growth.map(|growth| format!("grows as {growth}")),
                trend
                    .claim
                    .map(|claim| format!("the paper: {claim}{agreement}")),
            ];
            let remark = Vec::from_iter(parts.into_iter().flatten()).join("; ");
            Curve {
                construction: trend.construction,
                points: result.members.iter().map(point).collect(),
                remark,
            }
        };
        Readings {
            curves: result.trends().into_iter().enumerate().map(curve).collect(),
            done: result.members.len() as u64,
        }
    }
}

impl From<&RandomResult> for Readings {
    fn from(result: &RandomResult) -> Readings {
        let mut curves: Vec<Curve> = Vec::new();
        for row in result.rows.iter().filter(|row| row.samples > 0) {
            let over = if row.over_limit > 0 {
                format!(", {} over the limit", grouped(row.over_limit))
            } else {
                String::new()
            };
            let point = Point {
                x: row.size,
                counts: row
                    .states
                    .mean()
                    .zip(row.transitions.mean())
                    .map(Into::into),
                remark: format!(
                    "smallest in {:.0}%{over}",
                    100.0 * row.smallest as f64 / row.samples as f64
                ),
            };
            match curves
                .iter_mut()
                .find(|curve| curve.construction == row.construction)
            {
                Some(curve) => curve.points.push(point),
                None => curves.push(Curve {
                    construction: row.construction,
                    points: vec![point],
                    remark: String::new(),
                }),
            }
        }
        Readings {
            curves,
            done: result.done,
        }
    }
}
