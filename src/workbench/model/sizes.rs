//! The states and transitions of every construction, as they come in.

use super::{Origin, Shown};
use crate::automaton::{Counts, Stop};
use crate::construct::{Construction, Group};
use crate::engine::{Query, Snapshot, Version, Worker};

#[derive(Default)]
pub struct Sizes {
    counted: Query<Version, Vec<Option<Result<Counts, Stop>>>>,
    known: Vec<Size>,
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub counts: Option<Result<Counts, Stop>>,
    /// Otherwise the counts are of an earlier text.
    pub is_current: bool,
}

impl Sizes {
    /// Without a `worker`, no new count is started.
    pub fn refresh(
        &mut self,
        snapshot: Option<&Snapshot>,
        shown: Option<&Shown>,
        worker: Option<&Worker>,
    ) {
        let Some(snapshot) = snapshot else { return };
        match worker {
            Some(worker) => self.count(snapshot, worker),
            None if self.counted.is_for(&snapshot.version) => self.counted.collect(),
            None => self.counted.cancel(),
        }
        self.known
            .resize(Construction::with_routes().len(), Size::default());
        for (construction, size) in Construction::with_routes().zip(&mut self.known) {
            let is_this = |shown: &&Shown| matches!(&shown.origin, Origin::Expression(of, built) if (of.version, *built) == (snapshot.version, construction));
            let early = construction.instant_counts(&snapshot.prepared).or(shown
                .filter(is_this)
                .map(|shown| shown.automaton().counts()));
            let counts = early
                .map(Ok)
                .or_else(|| self.counted.current()?[construction.index()]);
            *size = Size {
                counts: counts.or(size.counts),
                is_current: counts.is_some(),
            };
        }
    }

    fn count(&mut self, snapshot: &Snapshot, worker: &Worker) {
        self.counted.request(snapshot.version, worker, || {
            let prepared = snapshot.prepared.clone();
            move |budget, report| {
                let mut counted = vec![None; Construction::with_routes().len()];
                let mut order = Vec::from_iter(Construction::with_routes());
                order
                    .sort_by_key(|construction| construction.entry().group == Group::Deterministic);
                for construction in order.into_iter().take_while(|_| budget.poll().is_ok()) {
                    counted[construction.index()] = Some(construction.counts(&prepared, budget));
                    budget.end_turn();
                    report(counted.clone());
                }
                counted
            }
        });
    }

    pub fn of(&self, construction: Construction) -> Size {
        self.known
            .get(construction.index())
            .copied()
            .unwrap_or_default()
    }

    /// The least and the greatest number of states plus transitions.
    pub fn range(&self) -> Option<(u64, u64)> {
        let sizes = || {
            Construction::all()
                .filter_map(|construction| Some(self.of(construction).counts?.ok()?.size()))
        };
        sizes().min().zip(sizes().max())
    }

    pub fn is_working(&self) -> bool {
        self.counted.is_running()
    }
}
