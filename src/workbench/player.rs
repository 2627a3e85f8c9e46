//! What is being played, how fast, and whether the timeline has the keys.

use std::time::Instant;

#[derive(Default)]
pub struct Player {
    /// The timeline has the keys.
    pub is_replaying: bool,
    /// The step at which the user took over, to come back to.
    pub left_at: Option<usize>,
    /// The lines of the note that are scrolled past.
    pub note_top: usize,
    /// What is played, and when its next step is due.
    pub playing: Option<(Playable, Instant)>,
    /// The speed as a power of two.
    doublings: i32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Playable {
    Word,
    Construction,
    Session,
}

impl Player {
    pub fn is_playing(&self) -> bool {
        self.playing.is_some()
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.playing.map(|(_, due)| due)
    }

    pub fn pause(&mut self) {
        self.playing = None;
    }

    pub fn leave_replay(&mut self) {
        self.is_replaying = false;
        if let Some((Playable::Session, _)) = self.playing {
            self.pause();
        }
    }

    pub fn scroll_note(&mut self, rows: isize) {
        self.note_top = self.note_top.saturating_add_signed(rows);
    }

    pub fn speed(&self) -> f64 {
        2f64.powi(self.doublings)
    }

    pub fn change_speed(&mut self, doublings: i32) {
        self.doublings = (self.doublings + doublings).clamp(-2, 4);
    }

    /// Such as `paused at 4×`.
    pub fn status(&self) -> String {
        let state = if self.is_playing() {
            "playing"
        } else {
            "paused"
        };
        match self.doublings {
            0 => state.into(),
            _ => format!("{state} at {}×", self.speed()),
        }
    }
}
