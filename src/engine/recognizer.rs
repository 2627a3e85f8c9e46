//! What words are run on: the whole automaton, or a lazy one where that would be too large.

use super::pipeline::{Link, Pipeline, PipelineError};
use crate::automaton::{Budget, LabelledAutomaton, Matcher, NoResult, Share};
use crate::construct::{Construction, LazyDfa};
use crate::expr::Letter;

pub enum Recognizer {
    Whole(LabelledAutomaton),
    Lazy(Box<LazyDfa>),
}

impl Recognizer {
    /// A construction or an operation that the user chose is kept to, even if it fails. The lazy
    /// automaton stands in only for `dfa`, of which it is a part, or where the choice is open.
    pub fn new(pipeline: &Pipeline, budget: &Budget) -> Result<Recognizer, PipelineError> {
        let chosen = pipeline.plan.construction;
        let may_be_lazy =
            pipeline.plan.operations.is_empty() && chosen.is_none_or(Construction::has_lazy_form);
        let Some(snapshot) = pipeline.input.expression().filter(|_| may_be_lazy) else {
            return pipeline.build_any(budget).map(Recognizer::Whole);
        };
        // An extended expression's automaton is slow to build.
        let whole = if snapshot.prepared.expr().is_extended() && chosen.is_none() {
            pipeline.build(&budget.share(Share::FirstTry))
        } else {
            pipeline.build_any(budget)
        };
        match whole {
            Ok(labelled) => Ok(Recognizer::Whole(labelled)),
            Err(error) if error.stop == NoResult::Cancelled => Err(error),
            Err(_) => match LazyDfa::new(&snapshot.prepared, budget) {
                Ok(lazy) => Ok(Recognizer::Lazy(lazy.into())),
                Err(stop) => Err(PipelineError {
                    link: Link::LazyDfa,
                    stop,
                }),
            },
        }
    }

    pub fn matcher(&mut self) -> Matcher<'_> {
        match self {
            Recognizer::Whole(labelled) => Matcher::new(&labelled.automaton),
            Recognizer::Lazy(lazy) => lazy.matcher(),
        }
    }

    /// An automaton on which `word` runs as it does on the whole.
    pub fn along(
        &mut self,
        word: &[Letter],
        budget: &Budget,
    ) -> Result<LabelledAutomaton, NoResult> {
        match self {
            Recognizer::Whole(labelled) => Ok(labelled.clone()),
            Recognizer::Lazy(lazy) => lazy.along(word, budget),
        }
    }
}
