//! The straight lines of a plan along one axis, with the pieces that continue each other made one.

use crate::diagram::route::{Place, Plan};

pub struct Runs {
    axis: usize,
    /// Each from its top or left end, sorted by track and then along it.
    pub ends: Vec<[Place; 2]>,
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

    /// The run through a place.
    pub fn at(&self, place: Place) -> Option<usize> {
        let key = |place: Place| (place[1 - self.axis], place[self.axis]);
        let run = self.ends.partition_point(|run| key(run[1]) < key(place));
        self.ends
            .get(run)
            .is_some_and(|run| key(run[0]) <= key(place))
            .then_some(run)
    }
}
