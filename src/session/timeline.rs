//! A session's steps, and the scene at each.
//!
//! Some scenes are kept whole, so reaching any step applies a few dozen others. They are thinned out when
//! they take too much memory.

use std::sync::Arc;

use super::change::Change;
use super::{Scene, Step};
use crate::text::FORMAT;

/// At least one step, and every edit in range.
#[derive(Clone, Debug)]
pub struct Session {
    pub(super) title: Option<String>,
    /// The file's text before its first step, and after its last.
    pub(super) head: Arc<str>,
    pub(super) tail: Arc<str>,
    steps: Vec<Step>,
    /// The scenes at steps 0, `stride`, 2 × `stride` and so on.
    kept: Vec<Scene>,
    stride: usize,
}

const MOST_KEPT_BYTES: usize = 64 << 20;

impl Session {
    /// A session whose only step sets `scene`.
    pub fn starting_at(scene: &Scene) -> Session {
        let mut session = Session::empty(format!("format = {FORMAT}\n").into(), "".into());
        session.push(Step::new(Change::between(&Scene::default(), scene)), scene);
        session
    }

    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The scene after the step of this index, counted from 0.
    pub fn scene_at(&self, index: usize) -> Scene {
        let mut scene = self.kept[index / self.stride].clone();
        self.steps[index - index % self.stride..=index]
            .iter()
            .skip(1)
            .for_each(|step| step.apply(&mut scene));
        scene
    }

    pub(super) fn empty(head: Arc<str>, tail: Arc<str>) -> Session {
        Session {
            title: None,
            head,
            tail,
            steps: Vec::new(),
            kept: Vec::new(),
            stride: 32,
        }
    }

    /// `scene` is what `step` leads to.
    pub(super) fn push(&mut self, step: Step, scene: &Scene) {
        if self.steps.len().is_multiple_of(self.stride) {
            self.kept.push(scene.clone());
            if self.kept.len() > 2 && self.kept.iter().map(bytes).sum::<usize>() > MOST_KEPT_BYTES {
                self.kept = self.kept.drain(..).step_by(2).collect();
                self.stride *= 2;
            }
        }
        self.steps.push(step);
    }

    pub(super) fn truncate(&mut self, steps: usize) {
        self.steps.truncate(steps);
        self.kept.truncate(steps.div_ceil(self.stride));
    }

    pub(super) fn set_note(&mut self, index: usize, note: &str) {
        self.steps[index].set_note(note);
    }
}

/// Roughly the memory of a scene.
fn bytes(scene: &Scene) -> usize {
    let optional = [&scene.word, &scene.reference, &scene.alphabet]
        .into_iter()
        .flatten();
    let listed = scene
        .tests
        .iter()
        .map(|test| &test.word)
        .chain(scene.imported.iter().map(|file| &file.text));
    optional
        .chain(listed)
        .chain([&scene.expression])
        .map(|text| size_of::<String>() + text.len())
        .sum()
}
