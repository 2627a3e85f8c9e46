//! Questions about the language: how it stands to the reference, the test words, its first words.

use std::sync::Arc;

use crate::automaton::{Automaton, Budget, Stop};
use crate::check::{self, Difference, Extent, Grade, ParseCount, Relation};
use crate::engine::{Input, Parses, Pipeline, PipelineKey, Query, Recognizer, Settings, Version};
use crate::expr::{Letter, Syntax};
use crate::session::{Exercise, TestWord, read_reference};
use crate::text::SharedText;

#[derive(Default)]
pub struct Language {
    /// That of the session's current step, and how the editor's text does at it.
    pub exercise: Option<Exercise>,
    pub grade: Query<Version, Result<Grade, String>>,
    pub comparison: Query<(PipelineKey, ComparandKey), Result<Comparison, String>>,
    pub verdicts: Query<(PipelineKey, Vec<TestWord>, Syntax), Vec<TestVerdict>>,
    pub words: Query<PipelineKey, Result<WordSample, Stop>>,
    pub ambiguity: Query<Version, Result<Arc<Parses>, Stop>>,
    /// For a version of the input, and one of the word.
    pub parse_count: Query<(Version, Version), Result<ParseCount, Stop>>,
}

/// What a language is compared with.
pub enum Comparand {
    Reference(SharedText, Settings),
    File(Input),
}

#[derive(Clone, PartialEq)]
pub enum ComparandKey {
    Reference(SharedText, Settings),
    File(Version),
}

/// Whether a test word is accepted, or why that is not known.
type TestVerdict = Result<bool, String>;

#[derive(Clone)]
pub struct Comparison {
    /// What the two sides are called.
    pub names: [String; 2],
    pub difference: Option<Difference>,
    /// `None` until the rest of the search is done.
    pub relation: Option<Result<Relation, Stop>>,
}

/// How many words a language has, and the first words in it and outside it.
#[derive(Clone)]
pub struct WordSample {
    pub extent: Extent,
    pub accepted: Result<Vec<Vec<Letter>>, Stop>,
    /// `None` until that search is done.
    pub rejected: Option<Result<Vec<Vec<Letter>>, Stop>>,
}

pub const FIRST_WORDS: usize = 12;

impl Language {
    pub fn set_exercise(&mut self, exercise: Option<&Exercise>) {
        if self.exercise.as_ref() != exercise {
            self.exercise = exercise.cloned();
            self.grade = Query::default();
        }
    }

    pub fn is_solved(&self) -> bool {
        self.grade.current() == Some(&Ok(Grade::default()))
    }

    /// The shorter of the two words that the answer to an exercise may get wrong.
    pub fn wrong_word(&self) -> Option<&Vec<Letter>> {
        let grade = self.grade.latest()?.as_ref().ok()?;
        let words = grade.wrongly_accepts.iter().chain(&grade.wrongly_rejects);
        words.min_by_key(|word| word.len())
    }

    pub fn is_working(&self) -> bool {
        self.grade.is_running()
            || self.comparison.is_running()
            || self.verdicts.is_running()
            || self.words.is_running()
            || self.ambiguity.is_running()
            || self.parse_count.is_running()
    }
}

impl Comparand {
    pub fn key(&self) -> ComparandKey {
        match self {
            Comparand::Reference(text, settings) => {
                ComparandKey::Reference(text.clone(), settings.clone())
            }
            Comparand::File(input) => ComparandKey::File(input.version()),
        }
    }
}

impl Comparison {
    /// The first difference is reported before the search for the relation goes on.
    pub fn new(
        own: &Pipeline,
        other: Comparand,
        budget: &Budget,
        report: impl Fn(Comparison),
    ) -> Result<Comparison, String> {
        let (other_name, other) = match other {
            Comparand::File(input) => (input.name().into(), input),
            Comparand::Reference(text, settings) => {
                match read_reference(&text.to_string(), settings, budget) {
                    Ok((input, _)) => ("the reference".into(), input),
                    Err(error) => return Err(format!("in the reference: {error}")),
                }
            }
        };
        let stopped = |stop| format!("the comparison is {stop}");
        let left = any_automaton(own, budget).map_err(stopped)?;
        let right = any_automaton(&Pipeline::plain(other), budget).map_err(stopped)?;
        let mut comparison = Comparison {
            names: [own_name(own), other_name],
            difference: check::first_difference(&left, &right, budget).map_err(stopped)?,
            relation: None,
        };
        report(comparison.clone());
        let relation = check::relation(&left, &right, comparison.difference.as_ref(), budget);
        comparison.relation = Some(relation);
        Ok(comparison)
    }
}

impl WordSample {
    /// The accepted words are reported before the rejected ones are looked for.
    pub fn new(
        pipeline: &Pipeline,
        budget: &Budget,
        report: impl Fn(WordSample),
    ) -> Result<WordSample, Stop> {
        let automaton = any_automaton(pipeline, budget)?;
        let mut sample = WordSample {
            extent: check::extent(&automaton, budget)?,
            accepted: check::first_accepted(&automaton, FIRST_WORDS, budget),
            rejected: None,
        };
        report(sample.clone());
        sample.rejected = Some(check::first_rejected(&automaton, FIRST_WORDS, budget));
        Ok(sample)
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

fn own_name(pipeline: &Pipeline) -> String {
    match pipeline.plan.transforms[..] {
        [] => pipeline.input.name().into(),
        _ => "the result".into(),
    }
}

fn any_automaton(pipeline: &Pipeline, budget: &Budget) -> Result<Arc<Automaton>, Stop> {
    match pipeline.build_any(budget) {
        Ok(labelled) => Ok(labelled.automaton),
        Err(error) => Err(error.stop),
    }
}
