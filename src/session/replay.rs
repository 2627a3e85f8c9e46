//! Scenes played without a screen, one after another, and timed.

use std::hint::black_box;
use std::time::{Duration, Instant};

use super::inputs::Inputs;
use super::scene::Scene;
use crate::automaton::{Budget, Counts, ExpressionFacts, State};
use crate::check::{self, WordError};
use crate::construct::Construction;
use crate::engine::{Pipeline, Recognizer, RowSource, Version};
use crate::text::{Diagnostic, Edit, SharedText};

pub struct Replay {
    budget: Budget,
    inputs: Option<Inputs>,
    /// The expression that `inputs` has.
    text: SharedText,
    /// Of the last expression, to tell a step that changed nothing.
    version: Option<Version>,
}

/// What one scene came to.
pub struct Measurement {
    /// `None` for an automaton that was read.
    pub construction: Option<Construction>,
    pub expression: Option<ExpressionFacts>,
    pub counts: Result<Counts, String>,
    /// `None` without a word, or without an automaton to ask.
    accepted: Option<Result<bool, String>>,
    /// The nodes of the expression that were made anew.
    pub recomputed: u32,
    /// For the edit, the parse, the counts and a screenful of the table.
    pub time: Duration,
}

impl Replay {
    pub fn new(budget: Budget) -> Replay {
        Replay {
            budget,
            inputs: None,
            text: SharedText::default(),
            version: None,
        }
    }

    /// The next scene is worked out afresh.
    pub fn forget(&mut self) {
        self.inputs = None;
    }

    /// Of the last scene's expression.
    pub fn warnings(&self) -> &[Diagnostic] {
        self.inputs.as_ref().map_or(&[], Inputs::warnings)
    }

    pub fn play(&mut self, scene: &Scene) -> Measurement {
        // An editor knows its edit, so finding it is not timed.
        let edit = self.text.edit_to(&scene.expression);
        self.text.clone_from(&scene.expression);
        if scene.shown_file().is_some() {
            // The expression comes back at a later step, and is not to be read afresh then.
            _ = self.pipeline(scene, edit);
            return Replay::new(self.budget.clone()).play(&scene.upgraded());
        }
        let started = Instant::now();
        let pipeline = match self.pipeline(scene, edit) {
            Ok(pipeline) => pipeline,
            Err(error) => {
                return Measurement {
                    construction: (!scene.shows_automaton()).then_some(scene.construction),
                    expression: None,
                    counts: Err(error),
                    accepted: None,
                    recomputed: 0,
                    time: started.elapsed(),
                };
            }
        };
        let table = pipeline.table(&self.budget);
        if let Ok(table) = &table {
            black_box(table.screenful(State::INITIAL));
        }
        let time = started.elapsed();

        let snapshot = pipeline.input.expression();
        let mut recomputed = 0;
        if let Some(snapshot) = snapshot
            && self.version.replace(snapshot.version) != Some(snapshot.version)
        {
            recomputed = snapshot.recomputed();
        }
        Measurement {
            construction: pipeline.construction(),
            expression: snapshot.map(|snapshot| snapshot.prepared.facts()),
            counts: table
                .as_ref()
                .map(RowSource::counts)
                .map_err(ToString::to_string),
            accepted: scene
                .word
                .as_ref()
                .map(|word| self.accepts(&pipeline, table.ok(), &word.to_string(), scene)),
            recomputed,
            time,
        }
    }

    fn pipeline(&mut self, scene: &Scene, edit: Option<Edit>) -> Result<Pipeline, String> {
        if let (Some(inputs), Some(edit)) = (&mut self.inputs, edit) {
            inputs.edit(&edit);
        }
        let inputs = self.inputs.get_or_insert_with(|| Inputs::new(scene));
        inputs.update(scene, &self.budget);
        match (inputs.error(), inputs.operand_error(scene)) {
            (Some(error), _) => Err(match scene.settings() {
                Ok(_) => error.with_place(&scene.expression.to_string()),
                Err(error) => format!("alphabet: {error}"),
            }),
            (None, Some(error)) => Err(error),
            (None, None) => Ok(inputs.pipeline(scene).expect("the input was read")),
        }
    }

    /// Asks the automaton behind `table` if it was built, and otherwise any for the language.
    fn accepts(
        &self,
        pipeline: &Pipeline,
        table: Option<RowSource>,
        word: &str,
        scene: &Scene,
    ) -> Result<bool, String> {
        let mut recognizer = match table {
            Some(RowSource::Built(labelled)) => Recognizer::Whole(labelled),
            _ => Recognizer::new(&pipeline.language(), &self.budget)
                .map_err(|error| error.stop.to_string())?,
        };
        let mut matcher = recognizer.matcher();
        check::accepts(&mut matcher, word, scene.syntax, &self.budget).map_err(
            |error| match error {
                WordError::Misspelt(diagnostic) => diagnostic.with_place(word),
                WordError::Stopped(stop) => stop.to_string(),
            },
        )
    }
}

impl Measurement {
    pub fn verdict(&self) -> Option<bool> {
        self.accepted.clone()?.ok()
    }

    pub fn word_error(&self) -> Option<&String> {
        self.accepted.as_ref()?.as_ref().err()
    }
}
