//! What a long job is doing, for another thread to show.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::text::{grouped, plural};

#[derive(Debug)]
pub struct Progress {
    started: Instant,
    most_states: u64,
    activity: Mutex<&'static str>,
    /// How many states the activity has made so far.
    pub(super) states: AtomicU64,
    pub(super) is_waiting: AtomicBool,
}

impl Progress {
    pub(super) fn new(most_states: u64) -> Progress {
        Progress {
            started: Instant::now(),
            most_states,
            activity: Mutex::new("building"),
            states: AtomicU64::new(0),
            is_waiting: AtomicBool::new(false),
        }
    }

    pub(super) fn begin(&self, activity: &'static str) {
        *self.activity.lock().unwrap_or_else(PoisonError::into_inner) = activity;
        self.states.store(0, Relaxed);
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// Such as `determinizing, 1,200 states so far, of at most 1,000,000`.
    pub fn in_words(&self) -> String {
        let activity = *self.activity.lock().unwrap_or_else(PoisonError::into_inner);
        match self.states.load(Relaxed) {
            _ if self.is_waiting.load(Relaxed) => "waiting for other large work to end".into(),
            0 => activity.into(),
            states => {
                let (made, most) = (plural(states, "state"), grouped(self.most_states));
                format!("{activity}, {made} so far, of at most {most}")
            }
        }
    }
}
