//! What a question is asked about, and how the answer is to be worded.

use std::sync::Arc;

use crate::automaton::{Budget, LabelledAutomaton};
use crate::engine::{Pipeline, PipelineError};
use crate::expr::{Letter, Notation};
use crate::text::ordinal;

#[derive(Clone)]
pub struct Subject {
    /// As many as the question takes, each with what sentences call it, such as `the reference`.
    pub inputs: Vec<(String, Pipeline)>,
    /// The number of each input, where they do not just count from 1.
    pub numbers: Vec<usize>,
    /// Empty unless the question is about a word.
    pub word: Arc<[Letter]>,
    pub notation: Notation,
    /// Words are cut at this width.
    pub word_cells: usize,
    /// Whether only the verdict and the JSON are wanted, and no further facts.
    pub is_brief: bool,
}

impl Subject {
    /// Calls the inputs `the first`, `the second` and so on, and cuts no word.
    pub fn new(inputs: Vec<Pipeline>, notation: Notation) -> Subject {
        let names = (0..).map(|index| format!("the {}", ordinal(index)));
        Subject {
            inputs: names.zip(inputs).collect(),
            numbers: Vec::new(),
            word: Arc::default(),
            notation,
            word_cells: usize::MAX,
            is_brief: false,
        }
    }

    pub fn name(&self, index: usize) -> &str {
        &self.inputs[index].0
    }

    pub fn pipeline(&self, index: usize) -> &Pipeline {
        &self.inputs[index].1
    }

    /// Any automaton for an input's language.
    pub fn automaton(
        &self,
        index: usize,
        budget: &Budget,
    ) -> Result<LabelledAutomaton, PipelineError> {
        self.pipeline(index).build_any(budget)
    }

    pub fn show(&self, word: &[Letter]) -> String {
        self.notation.word(word, self.word_cells)
    }
}
