//! Keeps the reading of a large text off the typing thread.
//!
//! Most edits are read at once, incrementally. For the rest, the [`Inputs`] go to a worker with the
//! edits that they have missed, and a stand-in with their last results stays on the screen.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::automaton::Budget;
use crate::construct::Construction;
use crate::engine::{Pipeline, Query, Version};
use crate::session::{Inputs, LONG_TEXT, Scene};
use crate::text::Edit;

#[derive(Default)]
pub struct Reading {
    /// Whether the model's inputs are not those of the scene.
    is_behind: bool,
    missed: Vec<Edit>,
    /// Whether the last edit of a long text took too long, so that the next one will too.
    is_slow: bool,
    /// The time spent on edits since the last update.
    spent: Duration,
    pub query: Query<Version, Mutex<Option<(Inputs, Duration)>>>,
}

/// What a worker needs to bring the inputs up to date.
pub struct Backlog {
    inputs: Inputs,
    edits: Vec<Edit>,
    scene: Scene,
}

/// Half a frame at sixty a second.
const PATIENCE: Duration = Duration::from_millis(8);

impl Reading {
    pub fn is_behind(&self) -> bool {
        self.is_behind
    }

    /// `length` is that of the edited text.
    pub fn edit(&mut self, inputs: &mut Inputs, edit: Edit, length: usize) {
        self.is_behind |= is_large(&edit) || (self.is_slow && length > LONG_TEXT);
        if self.is_behind {
            self.missed.push(edit);
        } else {
            let started = Instant::now();
            inputs.edit(&edit);
            self.spent += started.elapsed();
        }
    }

    /// Takes back what the worker has read, and reads the scene if that is quick.
    pub fn update(&mut self, inputs: &mut Inputs, scene: &Scene, budget: &Budget) {
        self.query.collect();
        if let Some(result) = self.query.current()
            && let Some((read, time)) = result.lock().unwrap_or_else(PoisonError::into_inner).take()
        {
            *inputs = read;
            self.is_slow = time > PATIENCE;
            self.is_behind = !self.missed.is_empty();
        }
        self.is_behind = self.is_behind || inputs.has_much_to_read(scene);
        if !self.is_behind {
            let started = Instant::now();
            inputs.update(scene, budget);
            let spent = std::mem::take(&mut self.spent);
            self.is_slow |= !spent.is_zero() && spent + started.elapsed() > PATIENCE;
        }
    }

    /// Gives the inputs away, if there is something to read and they are not away already.
    pub fn take_backlog(&mut self, inputs: &mut Inputs, scene: &Scene) -> Option<Backlog> {
        if !self.is_behind || self.query.is_running() {
            return None;
        }
        let stand_in = inputs.stand_in();
        Some(Backlog {
            inputs: std::mem::replace(inputs, stand_in),
            edits: std::mem::take(&mut self.missed),
            scene: scene.clone(),
        })
    }
}

impl Backlog {
    /// The inputs, and how long reading took.
    pub fn read(mut self, budget: &Budget) -> (Inputs, Duration) {
        let started = Instant::now();
        if self.edits.iter().any(is_large) {
            self.inputs.forget_text();
        }
        for edit in &self.edits {
            self.inputs.edit(edit);
        }
        self.inputs.update(&self.scene, budget);
        let time = started.elapsed();
        // The first table on demand of an expression costs as much as parsing it.
        if let Some(pipeline) = self.inputs.typed().map(Pipeline::plain) {
            for construction in Construction::all() {
                _ = pipeline
                    .only(construction)
                    .instant_table()
                    .map(|table| table.counts());
            }
        }
        (self.inputs, time)
    }
}

fn is_large(edit: &Edit) -> bool {
    edit.insert.len() + edit.delete > LONG_TEXT
}
