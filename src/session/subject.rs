//! What a scene's questions are asked about, on the screen and in a handout.

use std::sync::Arc;

use super::inputs::Inputs;
use super::scene::Scene;
use crate::expr::{Letter, Notation, Syntax};
use crate::question::{About, Question, Subject};

/// How much of a word an answer shows.
const WORD_CELLS: usize = 40;

impl Inputs {
    /// `None` while the scene lacks what the question takes. `word` is the scene's, as letters.
    pub fn subject(
        &self,
        scene: &Scene,
        question: Question,
        word: Option<&Arc<[Letter]>>,
        notation: Notation,
    ) -> Option<Subject> {
        let entry = question.entry();
        if entry.about == About::Pattern && scene.syntax != Syntax::Regex {
            return None;
        }
        let mut own = self.pipeline(scene)?.language();
        if entry.about != About::Language {
            own = own.truncated(0);
        }
        let name = match own.plan.operations[..] {
            [] => own.input.name(),
            _ => "the result",
        };
        let mut inputs = vec![(name.to_owned(), own)];
        if *entry.inputs.start() > 1 {
            let reference = scene.reference.as_ref()?;
            let name = reference.text().and_then(|text| text.name.clone());
            let pipeline = self.other(reference, scene)?.language();
            inputs.push((name.unwrap_or("the reference".into()), pipeline));
        }
        Some(Subject {
            inputs,
            numbers: Vec::new(),
            word: match entry.about {
                About::TextAndWord => word?.clone(),
                _ => Arc::default(),
            },
            notation,
            word_cells: WORD_CELLS,
            is_brief: false,
        })
    }
}
