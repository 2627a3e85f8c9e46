//! Counting the words of one length, against nothing but the additions that it needs.

use nfalab::AutomatonBuilder;
use num_bigint::BigUint;
use rand::Rng;

use crate::report::{at_most, count, heading, row, time};
use crate::timing::best;
use crate::workloads::rng;

const STATES: usize = 1_000;
const LENGTH: usize = 1_000;

pub fn run() {
    let mut rng = rng(25);
    // The letter a goes round all the states, so that each can be reached.
    let target = |state| [(state + 1) % STATES, rng.random_range(0..STATES)];
    let targets = Vec::from_iter((0..STATES).map(target));
    let mut builder = AutomatonBuilder::new();
    builder.initial(0).final_state(0);
    for (state, &[on_a, on_b]) in targets.iter().enumerate() {
        builder
            .transition(state, 'a', on_a)
            .transition(state, 'b', on_b);
    }
    let dfa = builder.build().expect("it is small");

    let add = || {
        let mut counts = vec![BigUint::ZERO; STATES];
        let mut longer = counts.clone();
        counts[0] += 1u8;
        for _ in 0..LENGTH {
            for (sum, &[on_a, on_b]) in longer.iter_mut().zip(&targets) {
                sum.clone_from(&counts[on_a]);
                *sum += &counts[on_b];
            }
            std::mem::swap(&mut counts, &mut longer);
        }
        counts[0].to_string()
    };
    let counted = || dfa.count_words(LENGTH).expect("it is within the limits");
    assert_eq!(counted(), add());
    let (whole, additions) = (best(counted), best(add));
    heading(&[
        "states",
        "length",
        "counting",
        "its additions",
        "ratio (≤ 2×)",
    ]);
    row![
        count(STATES),
        count(LENGTH),
        time(whole),
        time(additions),
        at_most(whole / additions, 2.0)
    ];
}
