//! Round numbers for the ticks of an axis.

/// Multiples of 1, 2 or 5 times a power of ten from `first` to `last`, with about `most` steps.
pub fn linear(first: u64, last: u64, most: usize) -> Vec<u64> {
    let mut steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    let step = steps
        .find(|step| (last - first) / step <= most.max(1) as u64)
        .unwrap_or(1);
    (first.next_multiple_of(step)..=last)
        .step_by(step as usize)
        .collect()
}

/// Two or more numbers that enclose 10^`low` and 10^`high`: the finest series of at most `most`.
pub fn logarithmic(low: f64, high: f64, most: usize) -> Vec<u64> {
    let series: [(&[u64], usize); 7] = [
        (&[1, 2, 5], 1),
        (&[1, 3], 1),
        (&[1], 1),
        (&[1], 2),
        (&[1], 3),
        (&[1], 6),
        (&[1], 18),
    ];
    let mut ticks = Vec::new();
    for (digits, stride) in series {
        let powers = (0..=18).step_by(stride);
        let all = Vec::from_iter(
            powers.flat_map(|power| digits.iter().map(move |digit| digit * 10_u64.pow(power))),
        );
        let exponent = |tick: &u64| (*tick as f64).log10();
        let last = all
            .partition_point(|tick| exponent(tick) < high)
            .clamp(1, all.len() - 1);
        let first = all
            .partition_point(|tick| exponent(tick) <= low)
            .clamp(1, last)
            - 1;
        ticks = all[first..=last].to_vec();
        if ticks.len() <= most.max(3) {
            break;
        }
    }
    ticks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_fit_their_room() {
        assert_eq!(linear(2, 64, 6), [10, 20, 30, 40, 50, 60]);
        assert_eq!(linear(10, 11, 0), [10, 11]);
        let [low, high] = [7.0, 180.0].map(f64::log10);
        assert_eq!(logarithmic(low, high, 9), [5, 10, 20, 50, 100, 200]);
        assert_eq!(logarithmic(low, high, 5), [3, 10, 30, 100, 300]);
        assert_eq!(logarithmic(f64::MAX, 0.0, 0), [1, 2]);
    }
}
