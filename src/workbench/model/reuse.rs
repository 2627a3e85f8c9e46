//! What the last edit did: where it was, and which states it changed.

use std::ops::Range;

use crate::engine::{Changes, RowSource, Version};
use crate::expr::Position;
use crate::text::{Edit, SharedText, Span};

#[derive(Default)]
pub struct Reuse {
    /// What an edit has put in whose text is yet to be read.
    pub(super) unread: Option<Span>,
    /// Whether the editor keeps a row for the line on an edit, so that nothing moves when that comes.
    pub is_typing: bool,
    /// The text that was read last, and the edit that made it.
    pub(super) version: Option<Version>,
    pub(super) edit: Option<LastEdit>,
    /// The newest automaton, with its text and its title.
    pub(super) seen: Option<(Version, String, RowSource)>,
    pub(super) changes: Option<Changes>,
}

pub struct LastEdit {
    pub typed: Span,
    /// The positions that were typed, once their places are known.
    pub positions: Option<Range<Position>>,
    /// The title of the automaton on screen at the time, if nothing of the earlier one was of use to it.
    pub built_anew: Option<String>,
}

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
