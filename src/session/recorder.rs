//! Makes steps of what the user does, and moves among them.
//!
//! A burst of similar changes is one step, which is rewritten as the burst grows. A change made at an
//! earlier step removes nothing: a step that returns to that scene is appended, and the change after it.

use std::mem::{Discriminant, discriminant};
use std::time::{Duration, Instant};

use super::change::Change;
use super::scene::Scene;
use super::step::Step;
use super::timeline::Session;

pub struct Recorder {
    session: Session,
    current: usize,
    /// What the screen last showed.
    shown: Scene,
    burst: Option<Burst>,
    revision: u64,
    /// The session is worth autosaving.
    touched: bool,
    unsaved: bool,
}

/// What [`Recorder::record`] made of a scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recorded {
    Nothing,
    Step,
    /// The user made a change at the earlier step of this index. The later steps are kept.
    TookOver(usize),
}

/// The last step, while it can still grow.
struct Burst {
    before: Scene,
    activity: Activity,
    last: Instant,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Activity {
    Expression,
    Word,
    Reference,
    /// Of the cursor or the focus.
    Moving,
    Setting(Discriminant<Change>),
}

/// The pauses that end a burst of typing, and a run of one other thing.
const TYPING_PAUSE: Duration = Duration::from_secs(2);
const PAUSE: Duration = Duration::from_millis(800);

/// The most bytes of text in a burst, so that edits far apart do not store all that lies between them.
const LARGEST_BURST: usize = 4096;

impl Recorder {
    /// Starts at the first step.
    pub fn new(session: Session) -> Recorder {
        let shown = session.scene_at(0);
        Recorder {
            session,
            current: 0,
            shown,
            burst: None,
            revision: 0,
            touched: false,
            unsaved: false,
        }
    }

    pub fn session(&self) -> &Session {
        &self.session
    }

    /// The index of the step on the screen.
    pub fn current(&self) -> usize {
        self.current
    }

    pub fn scene(&self) -> &Scene {
        &self.shown
    }

    /// Whether more than the cursor and the focus has changed since the session was opened or saved.
    pub fn is_unsaved(&self) -> bool {
        self.unsaved
    }

    /// Takes the scene after a batch of input.
    pub fn record(&mut self, scene: &Scene, now: Instant) -> Recorded {
        let changes = Change::between(&self.shown, scene);
        let Some(activity) = changes.first().map(Activity::of) else {
            return Recorded::Nothing;
        };
        let from = self.current;
        let takes_over = from < self.last();
        // Moving the cursor or the focus at an earlier step records nothing.
        if takes_over && activity == Activity::Moving {
            self.settle(scene);
            return Recorded::Nothing;
        }
        if takes_over {
            let shown = self.shown.clone();
            self.append(&self.session.scene_at(self.last()), &shown);
        }
        if !self.grow_burst(scene, activity, now) {
            let before = self.session.scene_at(self.last());
            self.burst = self.append(&before, scene).then_some(Burst {
                before,
                activity,
                last: now,
            });
        }
        self.current = self.last();
        self.settle(scene);
        self.revision += 1;
        self.touched |= activity != Activity::Moving;
        self.unsaved |= activity != Activity::Moving;
        if takes_over {
            Recorded::TookOver(from)
        } else {
            Recorded::Step
        }
    }

    /// Accepts `scene` as the current step without recording the difference, as when values out of
    /// range were clamped.
    pub fn settle(&mut self, scene: &Scene) {
        self.shown.clone_from(scene);
    }

    /// Goes to the step of this index, or to the last.
    pub fn seek(&mut self, index: usize) -> &Scene {
        self.touched |= index.min(self.last()) != self.current;
        self.go_to(index);
        &self.shown
    }

    /// The same, but it does not make the session worth autosaving.
    pub(super) fn go_to(&mut self, index: usize) {
        let index = index.min(self.last());
        self.revision += 1;
        self.current = index;
        self.shown = self.session.scene_at(index);
        self.burst = None;
    }

    /// Sets the note of a step, or removes it if `note` is empty.
    pub fn set_note(&mut self, index: usize, note: &str) {
        self.session.set_note(index.min(self.last()), note);
        self.edited();
    }

    /// Removes the steps after the current one, and returns how many they were.
    pub fn cut_later_steps(&mut self) -> usize {
        let later = self.last() - self.current;
        if later > 0 {
            self.session.truncate(self.current + 1);
            self.edited();
        }
        later
    }

    /// A number that changes with the session and the current step; `None` until it is worth autosaving.
    pub(super) fn revision(&self) -> Option<u64> {
        self.touched.then_some(self.revision)
    }

    /// Makes the session worth autosaving even if it stays as it is.
    pub fn touch(&mut self) {
        self.touched = true;
    }

    pub(super) fn set_unsaved(&mut self, unsaved: bool) {
        self.edited();
        self.unsaved = unsaved;
    }

    fn edited(&mut self) {
        self.revision += 1;
        self.touched = true;
        self.unsaved = true;
        self.burst = None;
    }

    fn last(&self) -> usize {
        self.session.steps().len() - 1
    }

    /// Adds a step, unless it would change nothing.
    fn append(&mut self, before: &Scene, scene: &Scene) -> bool {
        if before == scene {
            return false;
        }
        let step = Step::new(Change::between(before, scene));
        self.session.push(step, scene);
        true
    }

    /// Rewrites the last step to end in `scene`, if that belongs to its burst.
    fn grow_burst(&mut self, scene: &Scene, activity: Activity, now: Instant) -> bool {
        let last = self.last();
        let Some(mut burst) = self.burst.take() else {
            return false;
        };
        if !burst.continues_with(activity, now) {
            return false;
        }
        if burst.before == *scene {
            self.session.truncate(last);
            return true;
        }
        let changes = Change::between(&burst.before, scene);
        if changes
            .iter()
            .any(|change| change.typed_text().len() > LARGEST_BURST)
        {
            return false;
        }
        self.session.truncate(last);
        self.session.push(Step::new(changes), scene);
        if activity != Activity::Moving {
            burst.activity = activity;
        }
        burst.last = now;
        self.burst = Some(burst);
        true
    }
}

impl Burst {
    /// Moving belongs to whatever is done just before or after it.
    fn continues_with(&self, next: Activity, now: Instant) -> bool {
        let pause = match self.activity {
            Activity::Moving => return true,
            Activity::Expression | Activity::Word | Activity::Reference => TYPING_PAUSE,
            Activity::Setting(_) => PAUSE,
        };
        now.duration_since(self.last) < pause && (next == self.activity || next == Activity::Moving)
    }
}

impl Activity {
    fn of(change: &Change) -> Activity {
        match change {
            Change::Expression(_) | Change::Edit(_) => Activity::Expression,
            Change::Word(_) | Change::WordEdit(_) => Activity::Word,
            Change::Reference(_) => Activity::Reference,
            _ if change.is_incidental() => Activity::Moving,
            _ => Activity::Setting(discriminant(change)),
        }
    }
}
