//! What ten times the width costs, from the text to the whole automaton.

use nfalab::internals::speed::{Budget, Construction, Parsed};

use crate::edits::QUOTIENTS;
use crate::memory::{UNAVAILABLE, in_child};
use crate::report::{at_most, code, heading, megabytes, row, time};
use crate::timing::{greatest, timed};
use crate::workloads::{PRODUCT, RANDOM, SUM, TREE, WIDTHS, named};

const WITH_EPSILON: [&str; 4] = ["thompson", "sippu", "follow-epsilon", "gulan-fernau"];

pub fn fresh(text: &str, construction: Construction) -> impl Sized + use<> {
    let mut parsed = Parsed::new(text);
    let prepared = parsed.prepare();
    (
        prepared.build(construction, &Budget::default()),
        prepared,
        parsed,
    )
}

pub fn run() {
    heading(&[
        "workload",
        "construction",
        "time at 100,000",
        "time (≤ 15×)",
        "memory at 100,000",
        "memory (≤ 15×)",
    ]);
    let all = [&WITH_EPSILON[..], &["position", "follow"], &QUOTIENTS].concat();
    // Without ε, the automata of the last two have more than linearly many transitions.
    for (workload, names) in [
        (SUM, &all[..]),
        (PRODUCT, &all),
        (TREE, &WITH_EPSILON),
        (RANDOM, &WITH_EPSILON),
    ] {
        let texts = WIDTHS.map(workload.text);
        for name in names {
            let mut seconds = [f64::INFINITY; 3];
            for _ in 0..5 {
                for (least, text) in seconds.iter_mut().zip(&texts) {
                    *least = least.min(timed(|| fresh(text, named(name))).1);
                }
            }
            let peak = |width: usize| {
                in_child(&["fresh", workload.name, &width.to_string(), name]).map(|[peak]| peak)
            };
            let (memory, growth) = match peak(WIDTHS[1]).zip(peak(WIDTHS[2])) {
                Some((small, large)) => (megabytes(large), at_most(large / small, 15.0)),
                None => (UNAVAILABLE.into(), UNAVAILABLE.into()),
            };
            let steepest = greatest(seconds.windows(2).map(|pair| pair[1] / pair[0]));
            row![
                workload.name,
                code(name),
                time(seconds[2]),
                at_most(steepest, 15.0),
                memory,
                growth
            ];
        }
    }
}
