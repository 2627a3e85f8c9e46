//! Names the order of growth that a series of sizes suggests.
//!
//! A series that lies exactly on a polynomial has that polynomial's degree. Any other is exponential
//! if its logarithm is straighter against n than against log n, and otherwise gets the order to which
//! its ratio varies least.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    /// n to the `degree`, times log n to the `logs`.
    Power {
        degree: u8,
        logs: u8,
    },
    Exponential,
}

const HIGHEST_DEGREE: u8 = 4;
const FEWEST_POINTS: usize = 5;

/// The size of an automaton for the member `n`, which has `width` letters.
#[derive(Clone, Copy)]
pub struct Point {
    pub n: f64,
    pub width: f64,
    pub size: f64,
}

impl Growth {
    /// From points by rising n. `None` unless there are five, and n at least doubles.
    pub(super) fn fit(series: &[Point]) -> Option<Growth> {
        let least = series.first()?.n;
        let most = series.last()?.n;
        if series.len() < FEWEST_POINTS || most < 2.0 * least {
            return None;
        }
        // The first members are often irregular, and say least about the limit.
        let skipped = series.partition_point(|point| point.n < most / 4.0);
        let points = &series[skipped.min(series.len() - FEWEST_POINTS)..];
        if let Some(degree) =
            (0..=HIGHEST_DEGREE).find(|&degree| is_polynomial(points, degree.into()))
        {
            return Some(Growth::Power { degree, logs: 0 });
        }
        let explained_by = |x: fn(&Point) -> f64| {
            covariance(points, x, |point| point.size.ln()).powi(2) / covariance(points, x, x)
        };
        let grows_fast = points[points.len() - 1].size > 8.0 * points[0].size;
        if grows_fast && explained_by(|point| point.n) > explained_by(|point| point.n.ln()) {
            return Some(Growth::Exponential);
        }
        let spread = |&(degree, logs): &(u8, u8)| {
            // The logarithm of the width has the order of log n, and is the one that constructions feel.
            let ratio = |point: &Point| {
                (point.size
                    / point.n.powi(degree.into())
                    / point.width.max(2.0).ln().powi(logs.into()))
                .ln()
            };
            covariance(points, ratio, ratio)
        };
        let orders =
            (1..=HIGHEST_DEGREE).flat_map(|degree| (0..=2).map(move |logs| (degree, logs)));
        let (degree, logs) = orders
            .chain([(0, 0)])
            .min_by(|a, b| spread(a).total_cmp(&spread(b)))?;
        Some(Growth::Power { degree, logs })
    }
}

fn covariance(points: &[Point], x: impl Fn(&Point) -> f64, y: impl Fn(&Point) -> f64) -> f64 {
    let mean =
        |value: &dyn Fn(&Point) -> f64| points.iter().map(value).sum::<f64>() / points.len() as f64;
    let mean_x = mean(&x);
    let mean_y = mean(&y);
    mean(&|point| (x(point) - mean_x) * (y(point) - mean_y))
}

/// Whether the polynomial through some of the points meets the rest, of which there must be one.
fn is_polynomial(points: &[Point], degree: usize) -> bool {
    if points.len() < degree + 2 {
        return false;
    }
    let knots: Vec<Point> = (0..=degree)
        .map(|i| points[i * (points.len() - 1) / degree.max(1)])
        .collect();
    let lagrange = |n: f64| -> f64 {
        let weight = |at: f64| -> f64 {
            knots
                .iter()
                .filter(|other| other.n != at)
                .map(|other| (n - other.n) / (at - other.n))
                .product()
        };
        knots.iter().map(|knot| knot.size * weight(knot.n)).sum()
    };
    points
        .iter()
        .all(|point| (lagrange(point.n) - point.size).abs() < 1e-3)
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let raised = |base: &str, exponent| match exponent {
            1 => base.to_owned(),
            2 => format!("{base}²"),
            3 => format!("{base}³"),
            _ => format!("{base}^{exponent}"),
        };
        f.pad(&match *self {
            Growth::Exponential => "exponential".into(),
            Growth::Power { degree: 0, .. } => "constant".into(),
            Growth::Power { degree, logs: 0 } => raised("n", degree),
            Growth::Power { degree, logs } => {
                format!("{} {} n", raised("n", degree), raised("log", logs))
            }
        })
    }
}
