//! Whether each construction grows as its source says: the exponent of time over width.

use nfalab::internals::speed::{Budget, Construction, Limits, Parsed};

use crate::report::{code, heading, judged, row};
use crate::timing::{least, timed};
use crate::workloads::{self, Workload, named};

const WIDTHS: [usize; 2] = [128, 1024];
/// What logarithms, caches and sorting the rows may add to an exponent over this range.
const SLACK: f64 = 0.45;

/// The bound in the size n of the expression, and the exponent that it allows.
const BOUNDS: &[(&str, &str, f64)] = &[
    ("thompson", "n", 1.0),
    ("sippu", "n", 1.0),
    ("follow-epsilon", "n", 1.0),
    ("gulan-fernau", "n", 1.0),
    ("position", "n²", 2.0),
    ("continuation", "n²", 2.0),
    ("follow", "states × n", 2.0),
    ("antimirov", "states × n", 2.0),
    ("prefix", "states × n", 2.0),
    ("suffix", "states × n", 2.0),
    ("unified", "states × n", 2.0),
    ("unified-joined", "none stated", 2.0),
    ("unified-both", "none stated", 2.0),
    ("common-follow", "n log² n", 1.3),
    ("bisimulation", "none stated", 2.0),
    ("follow-elimination", "n²", 2.0),
    ("antimirov-derivation", "none stated", 2.0),
];

pub fn run() {
    heading(&["construction", "stated", "steepest exponent", "on"]);
    let nested = |width: usize| format!("{}a{}", "(a+b".repeat(width / 2), ")*".repeat(width / 2));
    let awkward = [
        Workload {
            name: "nested stars",
            text: nested,
        },
        Workload {
            name: "`a*a*…`",
            text: |width| "a*".repeat(width),
        },
        Workload {
            name: "`(a+a+…)*`",
            text: |width| format!("({}a)*", "a+".repeat(width)),
        },
    ];
    for &(name, stated, allowed) in BOUNDS {
        let mut steepest = (0.0, "");
        for workload in workloads::ALL.iter().chain(&awkward) {
            let [small, large] = WIDTHS.map(|width| measure(&(workload.text)(width), named(name)));
            let exponent = (large.seconds / small.seconds).log(large.size / small.size);
            steepest = if exponent > steepest.0 {
                (exponent, workload.name)
            } else {
                steepest
            };
        }
        let exponent = judged(format!("{:.1}", steepest.0), steepest.0 <= allowed + SLACK);
        row![code(name), stated, exponent, steepest.1];
    }
}

struct Measured {
    seconds: f64,
    /// Of the expression.
    size: f64,
}

fn measure(text: &str, construction: Construction) -> Measured {
    let (budget, mut parsed) = (Budget::new(Limits::scaled(4.0)), Parsed::new(text));
    let size = parsed.size().into();
    let mut run = || {
        let prepared = parsed.prepare();
        timed(|| {
            prepared
                .build(construction, &budget)
                .expect("it is within the limits")
                .counts()
        })
    };
    let first = run().1;
    let more = (0..((0.02 / first) as usize).clamp(1, 10)).map(|_| run().1);
    Measured {
        seconds: least(more.chain([first])),
        size,
    }
}
