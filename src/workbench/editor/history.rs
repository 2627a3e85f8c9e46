//! Undo and redo. A burst of typing is one step, and so is a burst of deleting.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crate::text::Edit;

/// A longer pause ends a burst.
const PAUSE: Duration = Duration::from_secs(1);

/// The oldest steps are forgotten when all of them take more than this.
const MOST_BYTES: usize = 64 << 20;

#[derive(Default)]
pub struct History {
    done: VecDeque<Change>,
    undone: Vec<Change>,
    /// The size of `done`.
    bytes: usize,
    /// When the burst that is still going on last grew.
    burst: Option<Instant>,
}

struct Change {
    edit: Edit,
    inverse: Edit,
    cursor_before: usize,
}

impl History {
    pub fn record(&mut self, edit: &Edit, inverse: Edit, cursor_before: usize) {
        self.undone.clear();
        let change = Change {
            edit: edit.clone(),
            inverse,
            cursor_before,
        };
        let in_burst = self
            .burst
            .replace(Instant::now())
            .is_some_and(|last| last.elapsed() < PAUSE);
        match self
            .done
            .back()
            .filter(|_| in_burst)
            .and_then(|last| last.joined(&change))
        {
            Some(joined) => {
                self.pop();
                self.push(joined);
            }
            None => self.push(change),
        }
    }

    pub fn end_burst(&mut self) {
        self.burst = None;
    }

    /// The edit that undoes the last step, and where the cursor was before that step.
    pub fn undo(&mut self) -> Option<(Edit, usize)> {
        self.end_burst();
        let change = self.pop()?;
        let undoing = (change.inverse.clone(), change.cursor_before);
        self.undone.push(change);
        Some(undoing)
    }

    pub fn redo(&mut self) -> Option<Edit> {
        let change = self.undone.pop()?;
        let edit = change.edit.clone();
        self.push(change);
        Some(edit)
    }

    fn push(&mut self, change: Change) {
        while self.bytes + change.bytes() > MOST_BYTES
            && let Some(oldest) = self.done.pop_front()
        {
            self.bytes -= oldest.bytes();
        }
        self.bytes += change.bytes();
        self.done.push_back(change);
    }

    fn pop(&mut self) -> Option<Change> {
        self.done
            .pop_back()
            .inspect(|change| self.bytes -= change.bytes())
    }
}

impl Change {
    fn joined(&self, next: &Change) -> Option<Change> {
        if self.edit.insert.is_empty() != next.edit.insert.is_empty() {
            return None;
        }
        let (edit, inverse) = (
            self.edit.then(&next.edit)?,
            next.inverse.then(&self.inverse)?,
        );
        Some(Change {
            edit,
            inverse,
            cursor_before: self.cursor_before,
        })
    }

    fn bytes(&self) -> usize {
        size_of::<Change>() + self.edit.insert.len() + self.inverse.insert.len()
    }
}
