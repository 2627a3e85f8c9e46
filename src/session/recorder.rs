//! Makes steps of what the user does, and moves among them.
//!
//! The session's last step is always up to date: a burst rewrites it as it grows. Nothing is ever cut
//! unasked: exploring from an earlier step goes on at the end, after a step that leads back there.

use std::mem::{Discriminant, discriminant};
use std::time::{Duration, Instant};

use super::change::Change;
use super::{Scene, Session, Step};

pub struct Recorder {
    session: Session,
    current: usize,
    /// What the screen last showed.
    shown: Scene,
    burst: Option<Burst>,
    revision: u64,
    touched: bool,
    unsaved: bool,
}

/// What [`Recorder::record`] made of a scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recorded {
    Nothing,
    Step,
    /// The user left the session at the step of this index. The later steps are all still there.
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

/// The bytes of text in a burst, so that edits far apart do not store all that lies between them.
const LARGEST_BURST: usize = 4096;

impl Recorder {
    /// Stands at the first step.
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
        let Some(activity) = Change::between(&self.shown, scene)
            .first()
            .map(Activity::of)
        else {
            return Recorded::Nothing;
        };
        let from = self.current;
        let takes_over = from < self.last();
        // Looking around in an earlier step does not leave it.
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

    /// Takes `scene` for the way the current step is shown, as when values out of range were clamped. The
    /// difference is not the user's doing, and makes no step.
    pub fn settle(&mut self, scene: &Scene) {
        self.shown.clone_from(scene);
    }

    /// Goes to the step of this index, or to the last.
    pub fn seek(&mut self, index: usize) -> &Scene {
        self.touched |= index.min(self.last()) != self.current;
        self.stand_at(index);
        &self.shown
    }

    /// The same, where it is not the user's doing.
    pub(super) fn stand_at(&mut self, index: usize) {
        let index = index.min(self.last());
        self.revision += 1;
        (self.current, self.shown, self.burst) = (index, self.session.scene_at(index), None);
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

    /// A number that changes with the session and the current step; none while there is no work to keep.
    pub(super) fn revision(&self) -> Option<u64> {
        self.touched.then_some(self.revision)
    }

    /// Makes the session worth keeping even if it stays as it is.
    pub fn touch(&mut self) {
        self.touched = true;
    }

    pub(super) fn set_unsaved(&mut self, unsaved: bool) {
        self.edited();
        self.unsaved = unsaved;
    }

    fn edited(&mut self) {
        self.revision += 1;
        (self.touched, self.unsaved, self.burst) = (true, true, None);
    }

    fn last(&self) -> usize {
        self.session.steps().len() - 1
    }

    /// Adds a step, unless it would change nothing.
    fn append(&mut self, before: &Scene, scene: &Scene) -> bool {
        if before != scene {
            self.session
                .push(Step::new(Change::between(before, scene)), scene);
        }
        before != scene
    }

    /// Rewrites the last step to end in `scene`, if that belongs to its burst.
    fn grow_burst(&mut self, scene: &Scene, activity: Activity, now: Instant) -> bool {
        let last = self.last();
        let Some(burst) = self
            .burst
            .take()
            .filter(|burst| burst.goes_on(activity, now))
        else {
            return false;
        };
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
        let activity = if activity == Activity::Moving {
            burst.activity
        } else {
            activity
        };
        self.burst = Some(Burst {
            activity,
            last: now,
            ..burst
        });
        true
    }
}

impl Burst {
    /// Moving belongs to whatever is done just before or after it.
    fn goes_on(&self, next: Activity, now: Instant) -> bool {
        let typing = matches!(
            self.activity,
            Activity::Expression | Activity::Word | Activity::Reference
        );
        let soon = now.duration_since(self.last) < if typing { TYPING_PAUSE } else { PAUSE };
        self.activity == Activity::Moving
            || (soon && [self.activity, Activity::Moving].contains(&next))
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
