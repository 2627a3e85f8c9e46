//! Works out what an edit did, as its text is read and its automaton arrives.

use super::Model;
use super::reuse::{LastEdit, Reuse};
use crate::automaton::State;
use crate::engine::{Changes, RowSource, Version};
use crate::text::Span;

/// A larger automaton is not kept for comparing it with the next.
const MOST_KEPT: u64 = 1_000_000;

impl Model {
    pub fn update_reuse(&mut self) {
        // An exercise is about the answer, and not about how it is computed.
        let snapshot = self
            .inputs
            .snapshot()
            .filter(|_| self.checks.exercise.is_none());
        let (Some(snapshot), Some(pipeline)) = (snapshot, self.pipeline()) else {
            self.reuse = Reuse::default();
            return;
        };
        let (version, title) = (snapshot.version, self.title());
        let is_incremental = || {
            let construction = pipeline.construction();
            pipeline.plan.operations.is_empty()
                && construction.is_some_and(|it| it.is_incremental(&snapshot.prepared))
        };
        let reuse = &mut self.reuse;
        if reuse.version.replace(version) != Some(version) {
            reuse.edit = reuse.unread.take().map(|typed| LastEdit {
                typed,
                positions: None,
                built_anew: (!is_incremental()).then(|| title.clone()),
            });
        }
        if let (Some(edit), Some(spans)) = (&mut reuse.edit, self.links.position_spans.current()) {
            let Span { start, end } = edit.typed;
            let positions = || spans.before(start) + 1..spans.before(end) + 1;
            edit.positions.get_or_insert_with(positions);
        }
        let is_seen = |seen: &(Version, String, RowSource)| seen.0 == version && seen.1 == title;
        if !self.automaton.is_current() || reuse.seen.as_ref().is_some_and(is_seen) {
            return;
        }
        let is_small = |table: &RowSource| match table {
            RowSource::Built(_) => table.counts().size() <= MOST_KEPT,
            RowSource::OnDemand(_) => u64::from(snapshot.prepared.expr().size()) <= MOST_KEPT,
        };
        let table = self.automaton.table().filter(is_small);
        let old = reuse
            .seen
            .take()
            .filter(|it| it.1 == title && reuse.edit.is_some());
        reuse.changes = old.zip(table.clone()).map(|((.., old), new)| {
            let near = new.state_of(self.links.near_cursor.min(snapshot.prepared.expr().width()));
            Changes::new(old, new, near.unwrap_or(State::INITIAL))
        });
        reuse.seen = table.map(|table| (version, title, table));
    }

    pub fn last_edit(&self) -> Option<&LastEdit> {
        self.reuse.edit.as_ref()
    }

    /// Of the automaton on screen.
    pub fn changes(&self) -> Option<&Changes> {
        self.reuse.changes.as_ref()
    }
}
