//! Times are the thread's processor time, and the least of several runs.

use std::hint::black_box;

use cpu_time::ThreadTime;

/// Runs are repeated until they and their preparation have taken this long, in seconds.
const PATIENCE: f64 = 0.1;
const FEWEST_RUNS: usize = 3;

/// The result of `work`, and the seconds that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ThreadTime::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// The least time for `work`. Neither `prepare` nor dropping what the two give is counted.
pub fn best_prepared<S, T>(
    mut prepare: impl FnMut() -> S,
    mut work: impl FnMut(&mut S) -> T,
) -> f64 {
    let start = ThreadTime::now();
    let runs =
        (0..).take_while(|&run| run < FEWEST_RUNS || start.elapsed().as_secs_f64() < PATIENCE);
    least(runs.map(|_| {
        let mut input = prepare();
        timed(|| work(&mut input)).1
    }))
}

pub fn best<T>(mut work: impl FnMut() -> T) -> f64 {
    best_prepared(|| (), |()| work())
}

pub fn least(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

pub fn greatest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, f64::max)
}

/// The value that `share` of the values do not exceed.
pub fn percentile(values: &[f64], share: f64) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[((sorted.len() as f64 * share).ceil() as usize).max(1) - 1]
}
