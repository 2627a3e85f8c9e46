//! What the last edit did: where it was, and which states it changed.

use std::ops::Range;

use super::Model;
use crate::automaton::State;
use crate::engine::{Changes, Table, Version};
use crate::expr::Position;
use crate::text::{Edit, SharedText, Span};

#[derive(Default)]
pub struct Reuse {
    /// What an edit has put in whose text is yet to be read.
    unread: Option<Span>,
    /// Whether the editor keeps a row for the line on an edit, so that nothing moves when that comes.
    pub is_typing: bool,
    /// The text that was read last, and the edit that made it.
    version: Option<Version>,
    edit: Option<LastEdit>,
    /// The newest automaton, with its text and its title.
    seen: Option<(Version, String, Table)>,
    changes: Option<Changes>,
}

pub struct LastEdit {
    pub typed: Span,
    /// The positions that were typed, once their places are known.
    pub positions: Option<Range<Position>>,
    /// The title of the automaton on screen at the time, if nothing of the earlier one was of use to it.
    pub built_anew: Option<String>,
}

/// A larger automaton is not kept for comparing it with the next.
const MOST_KEPT: u64 = 1_000_000;

impl Reuse {
    /// To replace most of a text is to start anew, and no edit of it.
    pub fn hear(&mut self, edit: &Edit, old: &SharedText) {
        self.is_typing = true;
        let typed = Span::new(edit.at, edit.at + edit.insert.chars().count());
        self.unread = (!old.is_empty() && 2 * edit.delete <= old.char_count()).then_some(typed);
    }

    /// An edit that is yet to be read may be kept.
    pub fn forget_edit(&mut self, keeps_unread: bool) {
        self.unread = self.unread.filter(|_| keeps_unread);
        self.is_typing = self.unread.is_some();
        (self.edit, self.changes) = (None, None);
    }
}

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
        let is_seen = |seen: &(Version, String, Table)| seen.0 == version && seen.1 == title;
        if !self.automaton.is_current() || reuse.seen.as_ref().is_some_and(is_seen) {
            return;
        }
        let is_small = |table: &Table| match table {
            Table::Built(_) => table.counts().size() <= MOST_KEPT,
            Table::OnDemand(_) => u64::from(snapshot.prepared.expr().size()) <= MOST_KEPT,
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
