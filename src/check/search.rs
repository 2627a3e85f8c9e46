//! Breadth-first search in a graph that is never written down, such as a product of automata.

use std::cell::Cell;
use std::hash::Hash;

use rustc_hash::FxHashSet;

use crate::automaton::{Budget, NoResult};

/// A step with a look-up in a hash table counts as this many steps of work.
const WORK_PER_STEP: u64 = 4;

/// Counts the work of many searches together.
pub struct Searcher<'a> {
    pub budget: &'a Budget,
    steps: Cell<u64>,
}

impl<'a> Searcher<'a> {
    pub fn new(budget: &'a Budget) -> Searcher<'a> {
        Searcher {
            budget,
            steps: Cell::new(0),
        }
    }

    pub fn count_step(&self) -> Result<(), NoResult> {
        self.steps.set(self.steps.get() + 1);
        self.budget.admit_work(WORK_PER_STEP * self.steps.get())
    }

    /// The labels along a shortest path from `start` to a goal. `successors` gives the labelled
    /// arcs out of a node, with `None` for the target of one that is to be counted and not taken.
    pub fn shortest_path<N, L, I>(
        &self,
        start: N,
        mut successors: impl FnMut(N) -> I,
        is_goal: impl Fn(N) -> bool,
    ) -> Result<Option<Vec<L>>, NoResult>
    where
        N: Copy + Eq + Hash,
        L: Copy,
        I: Iterator<Item = (L, Option<N>)>,
    {
        if is_goal(start) {
            return Ok(Some(Vec::new()));
        }
        let mut seen = FxHashSet::from_iter([start]);
        // Each node, with the index of the one that it was reached from and the label of that arc.
        let mut queue: Vec<(N, Option<(usize, L)>)> = vec![(start, None)];
        let mut current = 0;
        while let Some(&(node, _)) = queue.get(current) {
            for (label, next) in successors(node) {
                self.count_step()?;
                let Some(next) = next.filter(|&next| seen.insert(next)) else {
                    continue;
                };
                queue.push((next, Some((current, label))));
                if is_goal(next) {
                    return Ok(Some(path_to_last(&queue)));
                }
                self.budget
                    .admit_bytes(size_of_val(&queue[..]) + seen.len() * size_of::<N>())?;
            }
            current += 1;
        }
        Ok(None)
    }
}

fn path_to_last<N, L: Copy>(queue: &[(N, Option<(usize, L)>)]) -> Vec<L> {
    let mut path = Vec::new();
    let mut at = queue.len() - 1;
    while let Some((parent, label)) = queue[at].1 {
        path.push(label);
        at = parent;
    }
    path.reverse();
    path
}
