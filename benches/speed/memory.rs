//! Resident memory, which Linux reports. Each figure comes from a process of its own.

use std::process::Command;

use nfalab::internals::speed::{Budget, Editing, Syntax, constructions};

use crate::report::{at_most, heading, judged, megabytes, row, time};
use crate::timing::{greatest, timed};
use crate::workloads::{self, FAMILY_1, PLACES, PRODUCT, SUM, TREE, Typist, named};
use crate::{edits, limits, scaling, words};

const CHILD: &str = "--child";
const EDITS: usize = 100_000;
pub const UNAVAILABLE: &str = "not measured";

pub fn run() {
    let peaks = [
        "peak while building (< 200 MB)",
        "peak in 100,000 edits (< 200 MB)",
    ];
    let edits = [
        "second half over first (≤ 1.1×)",
        "mean edit",
        "slowest edit",
    ];
    heading(&[&["workload"][..], &peaks, &edits].concat());
    for workload in [SUM, PRODUCT, TREE, FAMILY_1] {
        let figures = in_child(&["build", workload.name]).zip(in_child(&["type", workload.name]));
        let Some(([built], [first, second, mean, slowest])) = figures else {
            row![workload.name, UNAVAILABLE];
            continue;
        };
        let [built, typed] = [built, second].map(|peak| judged(megabytes(peak), peak < 200e6));
        row![
            workload.name,
            built,
            typed,
            at_most(second / first, 1.1),
            time(mean),
            time(slowest)
        ];
    }
}

/// The numbers that a task gives in a new process, unless it fails.
pub fn in_child<const N: usize>(task: &[&str]) -> Option<[f64; N]> {
    let output = Command::new(std::env::current_exe().ok()?)
        .arg(CHILD)
        .args(task)
        .output()
        .ok()?;
    let printed = String::from_utf8(output.stdout).ok()?;
    let numbers: Option<Vec<f64>> = printed
        .split_whitespace()
        .map(|number| number.parse().ok())
        .collect();
    numbers?.try_into().ok()
}

/// Does the task that `in_child` asked for, if this process was started for one.
pub fn serve(arguments: &[String]) -> bool {
    let text = |name: &str, width| {
        let workload = workloads::ALL
            .into_iter()
            .find(|workload| workload.name == name);
        (workload.expect("the parent names a workload").text)(width)
    };
    let number = |text: &str| text.parse().expect("the parent gives a number");
    let numbers = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        [CHILD, "build", workload] => build_all(&text(workload, 100_000)),
        [CHILD, "type", workload] => keep_typing(&text(workload, 100_000)),
        [CHILD, "fresh", workload, width, name] => {
            let text = text(workload, number(width));
            let fresh = |text| scaling::fresh(text, named(name));
            vec![growth(|| fresh("(a+b)*c"), || fresh(&text))]
        }
        [CHILD, "trace"] => words::trace_memory(),
        [CHILD, "text", index] => limits::read(number(index)),
        [CHILD, "limit", index, name] => limits::build(number(index), named(name)),
        _ => return false,
    };
    numbers.iter().for_each(|number| println!("{number}"));
    true
}

/// The most bytes that this process has had resident.
pub fn peak() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").expect("Linux reports memory");
    let kibibytes = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB"));
    1024.0
        * kibibytes
            .and_then(|number| number.parse::<f64>().ok())
            .expect("Linux reports the peak")
}

/// How far `work` raises the peak, once `warm_up` has brought its code into memory.
pub fn growth<S, T>(warm_up: impl FnOnce() -> S, work: impl FnOnce() -> T) -> f64 {
    warm_up();
    let before = peak();
    std::hint::black_box(work());
    peak() - before
}

/// Every nondeterministic automaton in turn, with what they share kept, as when the sizes are counted.
fn build_all(text: &str) -> Vec<f64> {
    let mut editing = Editing::new(text, Syntax::Textbook);
    let is_exponential = |name| ["brzozowski", "dfa", "mark-before", "minimal"].contains(&name);
    for construction in constructions().filter(|construction| !is_exponential(construction.name()))
    {
        _ = editing.show(construction, 0.5, &Budget::default());
    }
    vec![peak()]
}

/// The peak after half the edits and after all, and the mean and the greatest time of one.
fn keep_typing(text: &str) -> Vec<f64> {
    let (position, budget, place) = (named("position"), Budget::default(), PLACES[1]);
    let (mut editing, mut typist) = (
        edits::fresh(text, position, place, &budget),
        Typist::new(text, place),
    );
    let (mut total, mut slowest) = (0.0, 0.0);
    let [first, second] = [(); 2].map(|()| {
        for _ in 0..EDITS / 2 {
            let edit = || {
                editing.edit(&typist.edit());
                editing.show(position, place, &budget)
            };
            let seconds = timed(edit).1;
            (total, slowest) = (total + seconds, greatest([slowest, seconds]));
        }
        peak()
    });
    vec![first, second, total / EDITS as f64, slowest]
}
