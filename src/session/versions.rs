//! Earlier versions of a session, for undoing changes to its steps.

use std::collections::VecDeque;

use super::timeline::Session;

/// The oldest versions are forgotten when all of them take more than this.
const MAX_BYTES: usize = 128 << 20;

#[derive(Default)]
pub struct Versions {
    undo: VecDeque<Version>,
    redo: Vec<Version>,
}

pub struct Version {
    pub session: Session,
    /// The step that was on the screen.
    pub current: usize,
    /// What was done between this version and its neighbour, such as "removing a step".
    pub action: &'static str,
}

impl Versions {
    pub fn is_empty(&self) -> bool {
        self.undo.is_empty() && self.redo.is_empty()
    }

    /// Keeps the version before a change.
    pub fn push(&mut self, version: Version) {
        self.redo.clear();
        self.undo.push_back(version);
        let mut bytes: usize = self.undo.iter().map(|old| old.session.bytes()).sum();
        while bytes > MAX_BYTES && self.undo.len() > 1 {
            bytes -= self.undo[0].session.bytes();
            self.undo.pop_front();
        }
    }

    /// The version before the latest change.
    pub fn latest(&self) -> Option<&Session> {
        self.undo.back().map(|version| &version.session)
    }

    /// Exchanges the present session and step for those before, and says what was undone.
    pub fn undo(&mut self, session: &mut Session, current: &mut usize) -> Option<&'static str> {
        let version = self.undo.pop_back()?.exchanged(session, current);
        Some(self.redo.push_mut(version).action)
    }

    pub fn redo(&mut self, session: &mut Session, current: &mut usize) -> Option<&'static str> {
        let version = self.redo.pop()?.exchanged(session, current);
        Some(self.undo.push_back_mut(version).action)
    }
}

impl Version {
    fn exchanged(mut self, session: &mut Session, current: &mut usize) -> Version {
        std::mem::swap(&mut self.session, session);
        std::mem::swap(&mut self.current, current);
        self
    }
}
