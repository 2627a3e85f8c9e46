//! The one configuration of all property tests, which makes every run try the same cases.

use proptest::test_runner::{Config, RngSeed};

/// For `#![proptest_config(config(cases))]`.
pub fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 10_000,
        ..Config::default()
    }
}
