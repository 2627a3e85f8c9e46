//! Keeps the reading of a long text off the typing thread.
//!
//! A short text is read at once. For a long one, the [`Inputs`] go to a worker with the edits that they
//! have missed. Most edits are read before the frame is due. If one is not, a stand-in with the last
//! results stays on the screen.

use std::sync::mpsc::Receiver;
use std::time::Duration;

use crate::automaton::Budget;
use crate::construct::Construction;
use crate::engine::{Pipeline, Worker};
use crate::session::{Inputs, LONG_TEXT, Scene};
use crate::text::Edit;

#[derive(Default)]
pub struct Reading {
    /// Whether the model's inputs are not those of the scene.
    is_behind: bool,
    missed: Vec<Edit>,
    /// Where the inputs come back, while the worker has them.
    returning: Option<Receiver<Inputs>>,
}

/// How long a frame waits for the worker: half a frame at sixty a second.
const PATIENCE: Duration = Duration::from_millis(8);

impl Reading {
    pub fn is_behind(&self) -> bool {
        self.is_behind
    }

    /// `length` is that of the edited text.
    pub fn edit(&mut self, inputs: &mut Inputs, edit: Edit, length: usize) {
        self.is_behind |= length > LONG_TEXT || is_large(&edit);
        if self.is_behind {
            self.missed.push(edit);
        } else {
            inputs.edit(&edit);
        }
    }

    /// Takes back what the worker has read, and reads the scene if that is quick.
    pub fn update(&mut self, inputs: &mut Inputs, scene: &Scene, budget: &Budget) {
        self.take_back(inputs, Duration::ZERO);
        self.is_behind = self.is_behind || inputs.has_much_to_read(scene);
        if !self.is_behind {
            inputs.update(scene, budget);
        }
    }

    /// Gives the inputs to the worker, unless it has them already, and waits briefly for them.
    pub fn hand_over(&mut self, inputs: &mut Inputs, scene: &Scene, worker: &Worker) {
        if self.returning.is_some() {
            return;
        }
        let stand_in = inputs.stand_in();
        let behind = std::mem::replace(inputs, stand_in);
        let edits = std::mem::take(&mut self.missed);
        let scene = scene.clone();
        self.returning = Some(worker.start(move |budget| read(behind, &edits, &scene, budget)));
        self.take_back(inputs, PATIENCE);
    }

    fn take_back(&mut self, inputs: &mut Inputs, patience: Duration) {
        if let Some(returning) = &self.returning
            && let Ok(read) = returning.recv_timeout(patience)
        {
            *inputs = read;
            self.returning = None;
            self.is_behind = !self.missed.is_empty();
        }
    }
}

fn read(mut inputs: Inputs, edits: &[Edit], scene: &Scene, budget: &Budget) -> Inputs {
    if edits.iter().any(is_large) {
        inputs.forget_text();
    }
    for edit in edits {
        inputs.edit(edit);
    }
    inputs.update(scene, budget);
    // The screen will ask for these, and the first time they cost as much as parsing.
    if let Some(snapshot) = inputs.snapshot() {
        snapshot.recomputed();
    }
    if let Some(pipeline) = inputs.typed().map(Pipeline::plain) {
        for construction in Construction::all() {
            if let Some(table) = pipeline.only(construction).instant_table() {
                table.counts();
            }
        }
    }
    inputs
}

fn is_large(edit: &Edit) -> bool {
    edit.insert.len() + edit.delete > LONG_TEXT
}
