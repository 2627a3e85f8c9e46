//! Makes steps of what the user does, and moves among them.
//!
//! A burst of similar changes is one step, which is rewritten as the burst grows. A change made at an
//! earlier step removes nothing: a step that returns to that scene is appended, and the change after it.
//! Only at an exercise, or while a step is edited in place, do changes go into the current step.

use std::mem::{Discriminant, discriminant};
use std::time::{Duration, Instant};

use super::change::Change;
use super::scene::Scene;
use super::step::Step;
use super::timeline::Session;
use super::versions::{Version, Versions};

pub struct Recorder {
    session: Session,
    current: usize,
    /// What the screen last showed.
    shown: Scene,
    burst: Option<Burst>,
    is_editing: bool,
    versions: Versions,
    /// Whether a version was kept before the present run of changes, which is undone as a whole.
    has_version: bool,
    revision: u64,
    /// Whether the session is worth autosaving.
    touched: bool,
    unsaved: bool,
}

/// What [`Recorder::record`] made of a scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recorded {
    Nothing,
    /// A new step, or a change to the current one.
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
            is_editing: false,
            versions: Versions::default(),
            has_version: false,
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

    pub fn step(&self) -> &Step {
        &self.session.steps()[self.current]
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
        let is_exercise = self.step().exercise().is_some();
        let is_moving = activity == Activity::Moving;
        if self.is_editing || (is_exercise && !is_moving) {
            self.rewrite_current(scene);
            return Recorded::Step;
        }
        let from = self.current;
        let takes_over = from < self.last();
        // Moving the cursor or the focus at an earlier step or an exercise records nothing.
        if (takes_over || is_exercise) && is_moving {
            self.settle(scene);
            return Recorded::Nothing;
        }
        // Undoing an earlier revision must not drop these steps with it.
        if !is_moving && !self.has_version && !self.versions.is_empty() {
            self.keep_version("recording steps");
            self.has_version = true;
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
        self.touched |= !is_moving;
        self.unsaved |= !is_moving;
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
        self.is_editing = false;
        self.has_version = false;
    }

    /// Sets the note of a step, or removes it if `note` is empty.
    pub fn set_note(&mut self, index: usize, note: &str) {
        self.keep_version("changing a note");
        self.session.set_note(index.min(self.last()), note);
        self.edited();
    }

    /// Removes the steps after the current one, and returns how many they were.
    pub fn cut_later_steps(&mut self) -> usize {
        let later = self.last() - self.current;
        if later > 0 {
            self.keep_version("removing the later steps");
            self.session.split_off(self.current + 1);
            self.edited();
        }
        later
    }

    /// Until the next move to a step, changes go into the current one.
    pub fn edit_in_place(&mut self) {
        self.is_editing = true;
        self.has_version = false;
    }

    pub fn is_editing(&self) -> bool {
        self.is_editing
    }

    /// Changes the session as one thing to undo, and goes to the step of this index.
    pub fn revise(
        &mut self,
        action: &'static str,
        index: usize,
        change: impl FnOnce(&mut Session),
    ) {
        self.keep_version(action);
        change(&mut self.session);
        self.edited();
        self.go_to(index);
    }

    /// Takes back the latest change to the steps, and says what it was.
    pub fn undo(&mut self) -> Option<&'static str> {
        let action = self.versions.undo(&mut self.session, &mut self.current)?;
        self.edited();
        self.go_to(self.current);
        Some(action)
    }

    pub fn redo(&mut self) -> Option<&'static str> {
        let action = self.versions.redo(&mut self.session, &mut self.current)?;
        self.edited();
        self.go_to(self.current);
        Some(action)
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

    fn keep_version(&mut self, action: &'static str) {
        self.has_version = false;
        self.versions.push(Version {
            session: self.session.clone(),
            current: self.current,
            action,
        });
    }

    /// Each change starts again from the version before the first, so one that is taken back leaves
    /// no trace in the file.
    fn rewrite_current(&mut self, scene: &Scene) {
        match self.versions.latest() {
            Some(before) if self.has_version => self.session.clone_from(before),
            _ => self.keep_version("changing a step"),
        }
        self.has_version = true;
        self.session.set_scene(self.current, scene);
        self.settle(scene);
        self.edited();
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
            self.session.split_off(last);
            return true;
        }
        let changes = Change::between(&burst.before, scene);
        if changes
            .iter()
            .any(|change| change.typed_bytes() > LARGEST_BURST)
        {
            return false;
        }
        self.session.split_off(last);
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
