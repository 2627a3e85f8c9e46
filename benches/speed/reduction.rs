//! How few states `simulation` has, and how often the search for the fewest ends with a proof.

use std::process::Command;

use nfalab::internals::speed::{Budget, Parsed};
use rand::Rng;
use rand_chacha::ChaCha8Rng;

use crate::report::{count, heading, judged, row};
use crate::workloads::named;

const SIZE: usize = 100;
const SAMPLES: usize = 1000;
const OTHERS: &str = "position follow antimirov prefix suffix unified unified-joined unified-both common-follow bisimulation";

pub fn run() {
    let trees = tree_counts();
    let mut rng = crate::workloads::rng(1);
    let mut logarithms = 0.0;
    for _ in 0..SAMPLES {
        let prepared = Parsed::new(&uniform(SIZE, &trees, &mut rng)).prepare();
        let states = |name| {
            let automaton = prepared.build(named(name), &Budget::default());
            automaton.expect("it is within the limits").state_count() as f64
        };
        let best = OTHERS.split(' ').map(states).fold(f64::INFINITY, f64::min);
        logarithms += (states("simulation") / best).ln();
    }
    let mean = (logarithms / SAMPLES as f64).exp();
    heading(&[
        "expressions",
        "states over the best other's, geometric mean (about 0.2)",
    ]);
    row![count(SAMPLES), judged(format!("{mean:.3}"), mean < 0.225)];
}

pub fn smallest() {
    let experiment = format!("experiment --size 30 --samples {SAMPLES} -c smallest --format json");
    let output = Command::new(env!("CARGO_BIN_EXE_nfalab"))
        .args(experiment.split(' '))
        .output();
    let result: serde_json::Value =
        serde_json::from_slice(&output.expect("nfalab runs").stdout).expect("it prints JSON");
    let unproved = result["rows"][0]["over_limit"]
        .as_f64()
        .expect("the row has that key");
    let percent = 100.0 * (1.0 - unproved / SAMPLES as f64);
    heading(&["expressions of size 30", "proved smallest (≥ 95%)"]);
    row![
        count(SAMPLES),
        judged(format!("{percent:.1}%"), percent >= 95.0)
    ];
}

/// For each size, the number of syntax trees over two letters, without ε.
fn tree_counts() -> Vec<f64> {
    let mut trees = vec![0.0, 2.0];
    for size in 2..=SIZE {
        let pairs: f64 = (1..size - 1)
            .map(|left| trees[left] * trees[size - 1 - left])
            .sum();
        trees.push(trees[size - 1] + 2.0 * pairs);
    }
    trees
}

fn uniform(size: usize, trees: &[f64], rng: &mut ChaCha8Rng) -> String {
    if size == 1 {
        return rng.random_range('a'..='b').into();
    }
    let mut choice = rng.random_range(0.0..trees[size]);
    for left in 1..size - 1 {
        let right = size - 1 - left;
        choice -= 2.0 * trees[left] * trees[right];
        if choice < 0.0 {
            let operator = if rng.random() { "+" } else { "" };
            return format!(
                "({}{operator}{})",
                uniform(left, trees, rng),
                uniform(right, trees, rng)
            );
        }
    }
    uniform(size - 1, trees, rng) + "*"
}
