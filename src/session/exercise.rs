//! Exercises: steps at which the student types an answer, which is held against a hidden reference.

use super::inputs::Inputs;
use super::scene::Scene;
use crate::automaton::{Budget, LabelledAutomaton};
use crate::check::{self, AnswerKind, Grade};
use crate::engine::{Input, Pipeline};
use crate::expr::Syntax;
use crate::text::{SharedText, plural};

/// The task is the step's note.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    pub answer: AnswerKind,
    /// An expression or an automaton. It has a syntax and an alphabet of its own, so that nothing
    /// which the student sets can change its language.
    pub reference: SharedText,
    pub syntax: Syntax,
    pub alphabet: Option<String>,
    /// The most states that an automaton may have, or the largest size of an expression.
    pub at_most: Option<usize>,
}

impl Exercise {
    /// An exercise whose reference is the scene's text, or what its work by hand starts from.
    pub fn from_scene(scene: &Scene, answer: AnswerKind) -> Exercise {
        Exercise {
            answer,
            reference: scene
                .work()
                .map_or(scene.expression.clone(), |work| work.to_string().into()),
            syntax: scene.syntax,
            alphabet: scene.alphabet.clone(),
            at_most: None,
        }
    }

    /// The answer is taken as it was typed, without the scene's construction or operations.
    pub fn grade(&self, answer: Input, budget: &Budget) -> Result<Grade, String> {
        let reference = self.reference_automaton(budget)?;
        let answer = Pipeline::plain(answer).build_any(budget);
        let answer = answer.map_err(|error| format!("the answer is {}", error.stop))?;
        let mut grade = check::grade(&answer, &reference, Some(self.answer), budget)
            .map_err(|stop| format!("the comparison is {stop}"))?;
        if grade.wrong_kind.is_none() {
            grade.wrong_kind = self.excess(&answer);
        }
        Ok(grade)
    }

    fn reference_automaton(&self, budget: &Budget) -> Result<LabelledAutomaton, String> {
        let scene = Scene {
            expression: self.reference.clone(),
            syntax: self.syntax,
            alphabet: self.alphabet.clone(),
            ..Scene::default()
        };
        let mut inputs = Inputs::new(&scene);
        inputs.update(&scene, budget);
        if let Some(error) = inputs.error() {
            return Err(format!("in the exercise's reference: {error}"));
        }
        let input = inputs.typed().expect("the text has no error");
        let built = Pipeline::plain(input).build_any(budget);
        built.map_err(|error| format!("the exercise's reference is {}", error.stop))
    }

    fn excess(&self, answer: &LabelledAutomaton) -> Option<String> {
        let most = self.at_most?;
        if let Some(facts) = answer.provenance.expression {
            let size = facts.size as usize;
            return (size > most)
                .then(|| format!("its size is {size}, and at most {most} is wanted"));
        }
        let states = answer.automaton.state_count() - usize::from(answer.has_added_start);
        let counted = plural(states as u64, "state");
        (states > most).then(|| format!("it has {counted}, and should have at most {most}"))
    }
}
