//! A row that is counted, and read from its start, without being written out.
//!
//! A state can have a transition for every letter of the expression, and a screen shows eight. So
//! the row is held as a few [`Bundle`]s, each the transitions into one subexpression, of which the
//! summaries know the number and the labels. Only the bundles that the first transitions lie in are
//! ever split.
//!
//! A state that several subexpressions share can be reached on one label through each of them, and
//! that is one transition. So those transitions stay out of the bundles, and are added as sets.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::on_demand::RowWindow;
use crate::automaton::State;
use crate::expr::{Label, LabelRun, LabelSet, Letter};

/// What a transition reads, in the order of a row.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reading {
    Label(Label),
    Epsilon,
}

/// Transitions of a row, of which the rest of the row repeats none.
pub trait Bundle<'a>: Copy {
    fn count(self) -> u32;

    /// What the first of them reads, and a lower bound on its target. `None` if there is none.
    fn least(self) -> Option<(Reading, State)>;

    fn reads(self, letter: Letter) -> bool;

    /// Adds its transitions to the row, as sets and smaller bundles.
    fn split(self, row: &mut LazyRow<'a, Self>);
}

pub struct LazyRow<'a, B> {
    bundles: Vec<B>,
    /// Targets with the labels that lead to them, and the targets of ε. Both may have repeats.
    sets: Vec<(State, &'a LabelSet)>,
    epsilons: Vec<State>,
}

/// What stands behind a transition in the queue of [`LazyRow::edges`].
#[derive(Clone, Copy)]
enum Queued<'a, B> {
    /// The transition is only a lower bound on those of the bundle.
    Bundle(B),
    /// The further labels that lead to the same target.
    Labels(LabelRun<'a>),
    Epsilon,
}

impl<'a, B: Bundle<'a>> LazyRow<'a, B> {
    pub fn new() -> Self {
        LazyRow {
            bundles: Vec::new(),
            sets: Vec::new(),
            epsilons: Vec::new(),
        }
    }

    pub fn add_bundle(&mut self, bundle: B) {
        self.bundles.push(bundle);
    }

    pub fn add_labels(&mut self, labels: &'a LabelSet, to: State) {
        if !labels.is_empty() {
            self.sets.push((to, labels));
        }
    }

    pub fn add_epsilon(&mut self, to: State) {
        self.epsilons.push(to);
    }

    pub fn window(mut self, is_final: bool, window: Range<u64>) -> RowWindow {
        let mut shown = RowWindow::empty(is_final);
        let wanted = shown.reach(self.count(), &window);
        if !wanted.is_empty() {
            let edges = self.edges().skip(wanted.start as usize).take(wanted.len());
            shown.edges.extend(edges.map(|edge| match edge {
                (Reading::Label(label), to) => (Some(label), to),
                (Reading::Epsilon, to) => (None, to),
            }));
        }
        shown
    }

    /// Adds the states that `letter` leads to, perhaps with repeats.
    pub fn add_targets(mut self, letter: Letter, targets: &mut Vec<State>) {
        while let Some(bundle) = self.bundles.pop() {
            if bundle.reads(letter) {
                bundle.split(&mut self);
            }
        }
        let matching = self.sets.iter().filter(|set| set.1.matches(letter));
        targets.extend(matching.map(|&(to, _)| to));
    }

    fn count(&mut self) -> u32 {
        self.epsilons.sort_unstable();
        self.epsilons.dedup();
        self.sets.sort_by_key(|&(to, _)| to);
        let in_sets = self.sets.chunk_by(|a, b| a.0 == b.0).map(|same_target| {
            let add = |union: LabelSet, &(_, labels): &(_, &LabelSet)| union.union(labels);
            same_target.iter().fold(LabelSet::default(), add).len()
        });
        let in_bundles = self.bundles.iter().map(|bundle| bundle.count());
        in_sets.chain(in_bundles).sum::<u32>() + self.epsilons.len() as u32
    }

    /// By label and then by target, as a built automaton has them.
    ///
    /// A best-first search: a bundle is split only when its lower bound is the least in the queue.
    /// So transitions leave the queue in order, and repeats leave it one after another.
    fn edges(mut self) -> impl Iterator<Item = (Reading, State)> {
        let mut queue = BinaryHeap::new();
        let mut queued = Vec::new();
        let mut previous = None;
        std::iter::from_fn(move || {
            loop {
                self.drain(|least, behind| {
                    queue.push(Reverse((least, queued.len())));
                    queued.push(behind);
                });
                let Reverse((edge, index)) = queue.pop()?;
                match &mut queued[index] {
                    Queued::Bundle(bundle) => {
                        bundle.split(&mut self);
                        continue;
                    }
                    Queued::Labels(run) => {
                        let next = run.next().map(|label| (Reading::Label(label), edge.1));
                        queue.extend(next.map(|next| Reverse((next, index))));
                    }
                    Queued::Epsilon => {}
                }
                if previous.as_ref() != Some(&edge) {
                    previous = Some(edge.clone());
                    return Some(edge);
                }
            }
        })
    }

    /// Empties the row into a queue.
    fn drain(&mut self, mut enqueue: impl FnMut((Reading, State), Queued<'a, B>)) {
        for bundle in self.bundles.drain(..) {
            if let Some(least) = bundle.least() {
                enqueue(least, Queued::Bundle(bundle));
            }
        }
        for (to, labels) in self.sets.drain(..) {
            for mut run in labels.runs() {
                if let Some(label) = run.next() {
                    enqueue((Reading::Label(label), to), Queued::Labels(run));
                }
            }
        }
        for to in self.epsilons.drain(..) {
            enqueue((Reading::Epsilon, to), Queued::Epsilon);
        }
    }
}
