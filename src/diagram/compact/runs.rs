//! The straight lines of a plan along one axis, with the pieces that continue each other made one.

use crate::diagram::route::{Plan, Ranks};

pub struct Runs {
    axis: usize,
    /// Each from its top or left end, sorted by track and then along it.
    pub ends: Vec<[Ranks; 2]>,
}

impl Runs {
    pub fn new(plan: &Plan, axis: usize) -> Runs {
        let mut ends: Vec<_> = plan
            .strokes
            .iter()
            .copied()
            .filter(|[a, b]| a[axis] != b[axis])
            .collect();
        ends.sort_unstable_by_key(|[start, _]| (start[1 - axis], start[axis]));
        ends.dedup_by(|next, run| {
            let continues = run[1] == next[0];
            if continues {
                run[1] = next[1];
            }
            continues
        });
        Runs { axis, ends }
    }

    /// The run through a point.
    pub fn at(&self, ranks: Ranks) -> Option<usize> {
        let key = |ranks: Ranks| (ranks[1 - self.axis], ranks[self.axis]);
        let run = self.ends.partition_point(|run| key(run[1]) < key(ranks));
        self.ends
            .get(run)
            .is_some_and(|run| key(run[0]) <= key(ranks))
            .then_some(run)
    }
}
