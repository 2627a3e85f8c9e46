//! Undo and redo. A burst of typing is one step, and so is a burst of deleting.
//!
//! tui-textarea's history cannot serve, as the widget holds only a window of the text.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crate::text::Edit;

/// A longer pause ends a burst.
const PAUSE: Duration = Duration::from_secs(1);

/// The oldest steps are forgotten when all of them take more than this.
const MAX_BYTES: usize = 64 << 20;

#[derive(Default)]
pub struct History {
    done: VecDeque<Revision>,
    undone: Vec<Revision>,
    /// The size of `done`.
    bytes: usize,
    /// When the burst that is still going on last grew.
    burst: Option<Instant>,
}

/// One step to undo.
pub struct Revision {
    pub edit: Edit,
    pub inverse: Edit,
    pub cursor_before: usize,
}

impl History {
    pub fn record(&mut self, mut revision: Revision) {
        self.undone.clear();
        if self.burst.is_some_and(|grown| grown.elapsed() < PAUSE)
            && let Some(last) = self.done.back()
            && let Some(merged) = last.merged_with(&revision)
        {
            self.pop();
            revision = merged;
        }
        self.push(revision);
        self.burst = Some(Instant::now());
    }

    pub fn end_burst(&mut self) {
        self.burst = None;
    }

    pub fn undo(&mut self) -> Option<&Revision> {
        self.end_burst();
        let revision = self.pop()?;
        self.undone.push(revision);
        self.undone.last()
    }

    pub fn redo(&mut self) -> Option<&Revision> {
        let revision = self.undone.pop()?;
        self.push(revision);
        self.done.back()
    }

    fn push(&mut self, revision: Revision) {
        self.bytes += revision.bytes();
        while self.bytes > MAX_BYTES
            && let Some(oldest) = self.done.pop_front()
        {
            self.bytes -= oldest.bytes();
        }
        self.done.push_back(revision);
    }

    fn pop(&mut self) -> Option<Revision> {
        let revision = self.done.pop_back()?;
        self.bytes -= revision.bytes();
        Some(revision)
    }
}

impl Revision {
    /// Both as one, if they touch, and both insert or both only delete.
    fn merged_with(&self, next: &Revision) -> Option<Revision> {
        if self.edit.insert.is_empty() != next.edit.insert.is_empty() {
            return None;
        }
        Some(Revision {
            edit: self.edit.then(&next.edit)?,
            inverse: next.inverse.then(&self.inverse)?,
            cursor_before: self.cursor_before,
        })
    }

    fn bytes(&self) -> usize {
        size_of::<Revision>() + self.edit.insert.len() + self.inverse.insert.len()
    }
}
