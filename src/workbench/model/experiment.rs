//! The experiment under way, and its results in the one shape that the chart reads.

use crate::automaton::Budget;
use crate::construct::Construction;
use crate::engine::{Query, Version};
use crate::experiment::{
    FamilyExperiment, FamilyResult, Member, RandomExperiment, RandomResult, ResultFormat, Setup,
    Trend,
};
use crate::expr::Form;
use crate::text::{grouped, plural};

#[derive(Default)]
pub struct Experiment {
    /// With a version, so that the same plan can be run again.
    pub plan: Option<(ExperimentPlan, Version)>,
    pub is_stopped: bool,
    pub readings: Query<Version, Readings>,
    /// The value on the axis that is ranked. `None` follows the work.
    pub ranked: Option<u32>,
}

#[derive(Clone)]
pub enum ExperimentPlan {
    Family(FamilyExperiment),
    Random(RandomExperiment),
}

#[derive(Clone, Default)]
pub struct Readings {
    /// One for each construction.
    pub curves: Vec<Curve>,
    pub done: u64,
    /// What the curves were made from, for exporting.
    result: Option<ExperimentResult>,
}

#[derive(Clone)]
enum ExperimentResult {
    Family(FamilyResult),
    Random(RandomResult),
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

impl Experiment {
    pub fn new(plan: ExperimentPlan) -> Experiment {
        Experiment {
            plan: Some((plan, Version::next())),
            ..Experiment::default()
        }
    }

    pub fn curves(&self) -> &[Curve] {
        self.readings
            .latest()
            .map_or(&[], |readings| &readings.curves)
    }

    /// The values on the axis that have been measured.
    pub fn measured(&self) -> Vec<u32> {
        let points = self.curves().first().map_or(&[][..], |curve| &curve.points);
        points.iter().map(|point| point.x).collect()
    }

    /// The results so far.
    pub fn export(&self, format: ResultFormat) -> Option<String> {
        let mut out = Vec::new();
        let written = match self.readings.latest()?.result.as_ref()? {
            ExperimentResult::Family(result) => result.write(format, &mut out),
            ExperimentResult::Random(result) => result.write(format, &mut out),
        };
        written.ok()?;
        String::from_utf8(out).ok()
    }

    pub fn percent_done(&self) -> u64 {
        match (&self.plan, self.readings.latest()) {
            (Some((plan, _)), Some(readings)) => 100 * readings.done / plan.total(),
            _ => 0,
        }
    }

    pub fn ranked_or_last(&self) -> Option<u32> {
        self.ranked.or(self.measured().pop())
    }
}

impl ExperimentPlan {
    /// What varies, and its values.
    pub fn axis(&self) -> (&'static str, &[u32]) {
        match self {
            ExperimentPlan::Family(experiment) => ("n", &experiment.ns),
            ExperimentPlan::Random(experiment) => ("size", &experiment.sizes),
        }
    }

    pub fn total(&self) -> u64 {
        match self {
            ExperimentPlan::Family(experiment) => experiment.ns.len() as u64,
            ExperimentPlan::Random(experiment) => experiment.total(),
        }
    }

    pub fn title(&self) -> String {
        let simplified = |setup: &Setup| match setup.form {
            Form::Typed => String::new(),
            form => format!(", {} first", form.name()),
        };
        match self {
            ExperimentPlan::Family(FamilyExperiment { family, setup, .. }) => {
                format!("{}{}", family.pattern, simplified(setup))
            }
            ExperimentPlan::Random(RandomExperiment {
                letters,
                samples,
                seed,
                setup,
                ..
            }) => {
                format!(
                    "means of {} random expressions over {}, seed {seed}{}",
                    grouped((*samples).into()),
                    plural((*letters).into(), "letter"),
                    simplified(setup)
                )
            }
        }
    }

    /// Once cancelled, it gives nothing.
    pub fn run(&self, budget: &Budget, report: &dyn Fn(Readings)) -> Readings {
        let readings = match self {
            ExperimentPlan::Family(experiment) => {
                let result = experiment.run(budget, |partial| report(partial.into()));
                result.map(|result| Readings::from(&result))
            }
            // This kind reports from many threads, and `report` must stay on its own.
            ExperimentPlan::Random(experiment) => std::thread::scope(|scope| {
                let (sender, partials) = std::sync::mpsc::channel();
                let work = scope.spawn(move || {
                    experiment.run(budget, |partial| _ = sender.send(partial.into()))
                });
                for partial in partials {
                    report(partial);
                }
                let result = work
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                result.map(|result| Readings::from(&result))
            }),
        };
        readings.unwrap_or_default()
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
            let mut remarks = Vec::new();
            if let Some(growth) = trend.growth {
                remarks.push(format!("grows as {growth}"));
            }
            if let Some(claim) = trend.claim {
                let agreement = match trend.agrees {
                    Some(true) => " ✓",
                    Some(false) => " ✗",
                    None => "",
                };
                remarks.push(format!("the paper: {claim}{agreement}"));
            }
            let remark = remarks.join("; ");
            Curve {
                construction: trend.construction,
                points: result.members.iter().map(point).collect(),
                remark,
            }
        };
        Readings {
            curves: result.trends().into_iter().enumerate().map(curve).collect(),
            done: result.members.len() as u64,
            result: Some(ExperimentResult::Family(result.clone())),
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
            result: Some(ExperimentResult::Random(result.clone())),
        }
    }
}
