//! A word of a million letters: its verdict by sets and by bit vectors, and its whole trace.

use std::sync::Arc;

use nfalab::internals::speed::{Automaton, Budget, Letter, Matcher, Parsed, Trace};
use rand::Rng;

use crate::memory::{UNAVAILABLE, growth, in_child};
use crate::report::{code, heading, megabytes, row, time, times};
use crate::timing::{best, greatest, timed};
use crate::workloads::{exponential, named, rng};

const LETTERS: usize = 1_000_000;
/// The exponent of the expression whose automaton is traced.
const TRACED: usize = 15;

fn automaton(name: &str, exponent: usize) -> Arc<Automaton> {
    let prepared = Parsed::new(&exponential(exponent)).prepare();
    prepared
        .build(named(name), &Budget::default())
        .expect("it is small")
}

/// Random but for its end, by which every one of the automata accepts it.
fn word() -> Arc<[Letter]> {
    let mut rng = rng(4);
    (0..LETTERS)
        .map(|at| {
            if at + 500 > LETTERS || rng.random() {
                'a'
            } else {
                'b'
            }
            .into()
        })
        .collect()
}

pub fn run() {
    let (word, budget) = (word(), Budget::default());
    heading(&[
        "expression",
        "construction",
        "states",
        "sets, a letter",
        "bit-parallel, a letter",
        "gain",
    ]);
    for (name, exponent) in [
        ("follow", 15),
        ("position", 15),
        ("thompson", 15),
        ("follow", 200),
        ("position", 200),
    ] {
        let automaton = automaton(name, exponent);
        let verdict = |mut matcher: Matcher| assert_eq!(matcher.accepts(&word, &budget), Ok(true));
        let sets = timed(|| verdict(Matcher::sparse(&automaton))).1 / LETTERS as f64;
        let bits = best(|| verdict(Matcher::new(&automaton))) / LETTERS as f64;
        let expression = code(exponential(exponent));
        row![
            expression,
            code(name),
            automaton.state_count(),
            time(sets),
            time(bits),
            times(sets / bits)
        ];
    }
    println!();
    heading(&[
        "traced",
        "whole trace",
        "going to any step",
        "memory besides the word",
    ]);
    let (trace, seconds) = timed(|| Trace::new(automaton("thompson", TRACED), word, &budget));
    let trace = trace.expect("it is within the limits");
    let jump = greatest((0..100).map(|hundredths| timed(|| trace.step(hundredths * 9_973)).1));
    let memory = in_child(&["trace"]).map_or(UNAVAILABLE.into(), |[bytes]| megabytes(bytes));
    row![
        format!("`thompson` of `{}`", exponential(TRACED)),
        time(seconds),
        time(jump),
        memory
    ];
}

pub fn trace_memory() -> Vec<f64> {
    let (automaton, word) = (automaton("thompson", TRACED), word());
    vec![growth(
        || (),
        || Trace::new(automaton, word.clone(), &Budget::default()),
    )]
}
