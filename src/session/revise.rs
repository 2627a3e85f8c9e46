//! Changing, adding, removing and moving a session's steps.
//!
//! A step stores only its difference from the one before. So whenever a step gets another scene before
//! it, it is rewritten to show what it showed. No comment of the file is dropped.

use toml_edit::DocumentMut;

use super::exercise::Exercise;
use super::scene::Scene;
use super::step::{Step, comment_lines};
use super::timeline::Session;
use crate::text::set_keeping_comments;

impl Session {
    /// Makes the step of this index show `scene`.
    pub fn set_scene(&mut self, index: usize, scene: &Scene) {
        let step = self.steps()[index].clone();
        self.splice(index, 1, vec![(step, scene.clone())]);
    }

    /// Makes a step an exercise with this task, or a plain step with this note.
    pub fn set_exercise(&mut self, index: usize, exercise: Option<Exercise>, note: &str) {
        let mut step = self.steps()[index].clone();
        step.set_exercise(exercise);
        step.set_note(note);
        self.splice(index, 1, vec![(step, self.scene_at(index))]);
    }

    /// Adds a step without a note after the one of this index, showing the same.
    pub fn insert_after(&mut self, index: usize) {
        let copy = (Step::new(Vec::new()), self.scene_at(index));
        self.splice(index + 1, 0, vec![copy]);
    }

    /// Exchanges the step of this index with the next.
    pub fn swap_with_next(&mut self, index: usize) {
        let swapped = [index + 1, index].map(|at| (self.steps()[at].clone(), self.scene_at(at)));
        self.splice(index, 2, swapped.into());
    }

    /// Removes the steps that `keep` refuses, given each with its index. It must keep one at least.
    /// The comments of a removed step pass to the next that stays.
    pub fn retain(&mut self, keep: impl Fn(usize, &Step) -> bool) {
        let steps = self.split_off(0);
        let mut scene = Scene::default();
        let mut last_kept = Scene::default();
        let mut orphans = String::new();
        for (index, step) in steps.into_iter().enumerate() {
            step.apply(&mut scene);
            if keep(index, &step) {
                let mut step = step.leading(&last_kept, &scene);
                step.prepend_comments(&std::mem::take(&mut orphans));
                self.push(step, &scene);
                last_kept.clone_from(&scene);
            } else {
                orphans += &comment_lines(&step.source);
            }
        }
        assert!(!self.steps().is_empty(), "a session has a step");
        self.tail = format!("{orphans}{}", &*self.tail).into();
    }

    /// An empty title is none.
    pub fn set_title(&mut self, title: &str) {
        let mut head: DocumentMut = self.head.parse().expect("a session's head is TOML");
        set_keeping_comments(&mut head, "title", title);
        self.head = head.to_string().into();
        self.title = Some(title.into());
    }

    /// Replaces `count` steps from `start` on by steps that are to show the given scenes.
    fn splice(&mut self, start: usize, count: usize, mut new: Vec<(Step, Scene)>) {
        let end = start + count;
        if let Some(next) = self.steps().get(end) {
            new.push((next.clone(), self.scene_at(end)));
        }
        let untouched = self.split_off(start).into_iter().skip(count + 1);
        let mut scene = match start {
            0 => Scene::default(),
            _ => self.scene_at(start - 1),
        };
        for (step, wanted) in new {
            self.push(step.leading(&scene, &wanted), &wanted);
            scene = wanted;
        }
        for step in untouched {
            step.apply(&mut scene);
            self.push(step, &scene);
        }
    }
}
