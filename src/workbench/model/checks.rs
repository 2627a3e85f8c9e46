//! What the user has set as right: test words, an exercise, and a conversion by hand.

use crate::automaton::Budget;
use crate::check::{self, AnswerKind, Grade};
use crate::engine::{Pipeline, PipelineKey, Query, Recognizer, Version};
use crate::expr::{Letter, Syntax};
use crate::session::{Exercise, TestWord};
use crate::text::SharedText;
use crate::transform::{Hint, Judgement, Operation};

#[derive(Default)]
pub struct Checks {
    /// That of the session's current step, and how the editor's text does at it.
    pub exercise: Option<Exercise>,
    pub grade: Query<Version, Result<Grade, String>>,
    /// For the sources of work by hand, and the table in the editor.
    pub judgement: Query<(Operation, Vec<PipelineKey>, SharedText), Result<Judgement, String>>,
    /// The hint that was asked for, and whether its answer was too.
    pub hinted: Option<(Hint, bool)>,
    pub verdicts: Query<(PipelineKey, Vec<TestWord>, Syntax), Vec<TestVerdict>>,
}

/// Whether a test word is accepted, or why that is not known.
type TestVerdict = Result<bool, String>;

impl Checks {
    pub fn set_exercise(&mut self, exercise: Option<&Exercise>) {
        if self.exercise.as_ref() != exercise {
            self.exercise = exercise.cloned();
            self.grade = Query::default();
        }
    }

    pub fn is_solved(&self) -> bool {
        match &self.exercise {
            Some(exercise) if exercise.answer == AnswerKind::Work => {
                matches!(self.judgement.current(), Some(Ok(judgement)) if judgement.is_right())
            }
            _ => self.grade.current() == Some(&Ok(Grade::default())),
        }
    }

    /// The shorter of the two words that the answer to an exercise may get wrong.
    pub fn wrong_word(&self) -> Option<&[Letter]> {
        let grade = self.grade.latest()?.as_ref().ok()?;
        let words = grade.wrongly_accepts.iter().chain(&grade.wrongly_rejects);
        words.map(Vec::as_slice).min_by_key(|word| word.len())
    }
}

pub fn test_verdicts(
    pipeline: &Pipeline,
    tests: &[TestWord],
    syntax: Syntax,
    budget: &Budget,
) -> Vec<TestVerdict> {
    let mut recognizer = match Recognizer::new(pipeline, budget) {
        Ok(recognizer) => recognizer,
        Err(error) => return vec![Err(error.stop.to_string()); tests.len()],
    };
    let mut matcher = recognizer.matcher();
    let mut verdicts = Vec::new();
    for test in tests {
        let verdict = check::accepts(&mut matcher, &test.word, syntax, budget);
        verdicts.push(verdict.map_err(|error| error.to_string()));
    }
    verdicts
}
