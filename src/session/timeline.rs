//! A session's steps, and the scene at each.
//!
//! Every 32nd scene is stored as a checkpoint, so reaching any step applies only a few others. When the
//! checkpoints take too much memory, every second one is dropped.

use super::change::Change;
use super::other::OtherInput;
use super::piece::Piece;
use super::scene::Scene;
use super::step::Step;
use crate::text::{FORMAT, SharedText};

/// At least one step, and every edit in range.
#[derive(Clone, Debug)]
pub struct Session {
    pub(super) title: Option<String>,
    /// The file's text before its first step, and after its last.
    pub(super) head: Piece,
    pub(super) tail: Piece,
    steps: Vec<Step>,
    /// The scenes at steps 0, `stride`, 2 × `stride` and so on.
    checkpoints: Vec<Scene>,
    stride: usize,
}

const MAX_CHECKPOINT_BYTES: usize = 64 << 20;

impl Session {
    /// A session whose only step sets `scene`.
    pub fn starting_at(scene: &Scene) -> Session {
        let mut session = Session::empty(format!("format = {FORMAT}\n").into(), "".into());
        session.push(Step::new(Change::between(&Scene::default(), scene)), scene);
        session
    }

    pub fn title(&self) -> Option<&str> {
        self.title.as_deref().filter(|title| !title.is_empty())
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The scene after the step of this index, counted from 0.
    pub fn scene_at(&self, index: usize) -> Scene {
        let mut scene = self.checkpoints[index / self.stride].clone();
        let checkpoint = index - index % self.stride;
        for step in &self.steps[checkpoint + 1..index + 1] {
            step.apply(&mut scene);
        }
        scene
    }

    /// The expression at each step up to the one of this index, the oldest first. Of a long or a large
    /// session only the latest are given, since each may be a whole new text.
    pub fn expressions_until(&self, index: usize) -> impl Iterator<Item = SharedText> {
        const MAX_STEPS: usize = 1000;
        const MAX_BYTES: usize = 128 << 20;
        let largest = self.checkpoints.iter().map(|scene| scene.expression.len());
        let largest = largest.fold(self.scene_at(index).expression.len(), usize::max);
        let first = index.saturating_sub(MAX_STEPS.min(MAX_BYTES / largest.max(1)));
        let mut scene = self.scene_at(first);
        (first..=index).map(move |at| {
            if at > first {
                self.steps[at].apply(&mut scene);
            }
            scene.expression.clone()
        })
    }

    pub(super) fn empty(head: Piece, tail: Piece) -> Session {
        Session {
            title: None,
            head,
            tail,
            steps: Vec::new(),
            checkpoints: Vec::new(),
            stride: 32,
        }
    }

    /// `scene` is what `step` leads to.
    pub(super) fn push(&mut self, step: Step, scene: &Scene) {
        if self.steps.len().is_multiple_of(self.stride) {
            self.checkpoints.push(scene.clone());
            let total: usize = self.checkpoints.iter().map(bytes).sum();
            if self.checkpoints.len() > 2 && total > MAX_CHECKPOINT_BYTES {
                self.checkpoints = self.checkpoints.drain(..).step_by(2).collect();
                self.stride *= 2;
            }
        }
        self.steps.push(step);
    }

    /// Takes out the steps from this index on.
    pub(super) fn split_off(&mut self, index: usize) -> Vec<Step> {
        self.checkpoints.truncate(index.div_ceil(self.stride));
        self.steps.split_off(index)
    }

    /// Roughly the memory that it takes.
    pub(super) fn bytes(&self) -> usize {
        let steps = self
            .steps
            .iter()
            .map(|step| size_of::<Step>() + 2 * step.source.len());
        steps.chain(self.checkpoints.iter().map(bytes)).sum()
    }

    pub(super) fn set_note(&mut self, index: usize, note: &str) {
        self.steps[index].set_note(note);
    }
}

/// Roughly the memory of a scene, if it shares no text with another.
fn bytes(scene: &Scene) -> usize {
    let mut texts = vec![&scene.expression];
    texts.extend(&scene.word);
    let others = scene.others().filter_map(OtherInput::text);
    texts.extend(others.chain(&scene.imported).map(|other| &other.text));
    let short_texts = scene
        .tests
        .iter()
        .map(|test| &test.word)
        .chain(&scene.alphabet);
    let lengths = texts
        .into_iter()
        .map(SharedText::len)
        .chain(short_texts.map(String::len));
    lengths.map(|length| size_of::<String>() + length).sum()
}
