//! From an input to one labelled automaton: a construction, and then transforms.
//!
//! The command line, the workbench, replay and the library all get their automata here.

use std::sync::Arc;

use super::{Input, Table, Version};
use crate::automaton::{Budget, Counts, LabelledAutomaton, Steps, Stop};
use crate::construct::{Construction, Group, fewest_states};
use crate::expr::{Form, Label, Letter};
use crate::transform::Transform;

/// Beside the constructions, the search for the fewest states gets this part of the limits.
const SEARCH_SHARE: u64 = 20;

/// Cheap to clone, and safe to hand to a worker.
#[derive(Clone)]
pub struct Pipeline {
    pub input: Input,
    pub plan: Plan,
}

/// What is done to an input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// With `None`, an expression gets a construction that is defined for it, and an automaton stays as it is.
    pub construction: Option<Construction>,
    pub transforms: Vec<Transform>,
    /// Whether the result gets a dead state, where [`Pipeline::can_complete`] allows it.
    pub complete: bool,
    /// Letters of the alphabet, beside those of the input.
    pub letters: Arc<[Letter]>,
}

/// Equal for pipelines that give the same automaton.
pub type PipelineKey = (Version, Plan);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the {step} automaton is {stop}")]
pub struct PipelineError {
    /// The construction or the transform that gave no result.
    pub step: &'static str,
    pub stop: Stop,
}

impl Pipeline {
    /// The input with nothing chosen.
    pub fn plain(input: Input) -> Pipeline {
        Pipeline {
            input,
            plan: Plan::default(),
        }
    }

    /// The same, by another construction and without the transforms.
    pub fn only(&self, construction: Construction) -> Pipeline {
        let plan = Plan {
            construction: Some(construction),
            transforms: Vec::new(),
            ..self.plan.clone()
        };
        Pipeline {
            input: self.input.clone(),
            plan,
        }
    }

    /// Only what decides the language, so that choosing another construction leaves its key alone.
    pub fn language(&self) -> Pipeline {
        let mut transforms = self.plan.transforms.clone();
        transforms.retain(|transform| transform.changes_language());
        let plan = Plan {
            transforms,
            letters: self.plan.letters.clone(),
            ..Plan::default()
        };
        Pipeline {
            input: self.input.clone(),
            plan,
        }
    }

    pub fn key(&self) -> PipelineKey {
        (self.input.version(), self.plan.clone())
    }

    /// The construction that will be used, if any.
    pub fn construction(&self) -> Option<Construction> {
        match self.input {
            Input::Expression(ref snapshot) => {
                let default = Construction::default().or_defined_for(snapshot.prepared.expr());
                Some(self.plan.construction.unwrap_or(default))
            }
            Input::Automaton(_) => self.plan.construction,
        }
    }

    /// Of the automata for an expression, only the deterministic and the transformed are completed.
    pub fn can_complete(&self) -> bool {
        self.input.expression().is_none()
            || self
                .construction()
                .is_some_and(|chosen| chosen.entry().group == Group::Deterministic)
            || !self.plan.transforms.is_empty()
    }

    pub fn build(&self, budget: &Budget) -> Result<LabelledAutomaton, PipelineError> {
        self.build_observed(budget, &mut Steps::unobserved())
    }

    /// Tells `steps` of every step, from the text as it was typed.
    pub fn build_observed(
        &self,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, PipelineError> {
        let mut labelled = self.construct(budget, steps)?;
        for &transform in &self.plan.transforms {
            labelled = self.apply(transform, &labelled, budget, steps)?;
            labelled.provenance.transforms.push(transform.name());
        }
        if self.plan.complete && self.can_complete() {
            labelled = self.apply(Transform::Complete, &labelled, budget, steps)?;
        }
        Ok(labelled)
    }

    /// For questions about the language, where any automaton serves unless the user chose one. If
    /// the default is too large, this turns to one that is small for other expressions.
    pub fn build_any(&self, budget: &Budget) -> Result<LabelledAutomaton, PipelineError> {
        let result = self.build(budget);
        let (Err(error), Some(snapshot), None) =
            (&result, self.input.expression(), self.plan.construction)
        else {
            return result;
        };
        let fallback = match error.stop {
            Stop::Cancelled => return result,
            // An intersection multiplies the partial derivatives of its operands.
            _ if error.step == "antimirov" => "dfa",
            Stop::Transitions(_) if !snapshot.prepared.expr().is_extended() => "follow-epsilon",
            _ => return result,
        };
        let mut other = self.clone();
        other.plan.construction = Some(Construction::named(fallback));
        other.build(budget)
    }

    /// How many states an automaton without ε needs for the language, if a short search settles that.
    pub fn fewest_states(&self, budget: &Budget) -> Option<u64> {
        let short = budget.with_limits(budget.limits.share(SEARCH_SHARE));
        let any = self.language().build_any(&short).ok()?;
        let fewest = fewest_states(&any.automaton, &short).ok()?.exact().ok()?;
        Some(fewest.bound.at_least as u64)
    }

    /// Builds the automaton only if it cannot be counted without that.
    pub fn counts(&self, budget: &Budget) -> Result<Counts, Stop> {
        let is_completed = self.plan.complete && self.can_complete();
        if let (Some(snapshot), Some(construction)) = (self.input.expression(), self.construction())
            && self.plan.transforms.is_empty()
            && !is_completed
        {
            return construction.counts(&snapshot.prepared, budget);
        }
        Ok(self.table(budget)?.counts())
    }

    /// Builds the automaton only if its rows cannot be had without that.
    pub fn table(&self, budget: &Budget) -> Result<Table, Stop> {
        if let Some(table) = self.table_on_demand(budget)? {
            return Ok(table);
        }
        self.build(budget)
            .map(Table::Built)
            .map_err(|error| error.stop)
    }

    /// The table, if its rows can be had without building the automaton. For a quotient, that takes
    /// linear time.
    pub fn table_on_demand(&self, budget: &Budget) -> Result<Option<Table>, Stop> {
        if let Some(table) = self.instant_table() {
            return Ok(Some(table));
        }
        if let (Some(snapshot), Some(construction)) = (self.input.expression(), self.construction())
            && self.plan.transforms.is_empty()
            && let Some(quotient) = construction.quotient_on_demand(&snapshot.prepared, budget)?
        {
            return Ok(Some(Table::OnDemand(quotient.into())));
        }
        Ok(None)
    }

    /// The table, if its counts and rows are known at once, however large the automaton is. After
    /// an edit that costs one path through the expression, and the first time half as much as parsing it.
    pub fn instant_table(&self) -> Option<Table> {
        if !self.plan.transforms.is_empty() {
            return None;
        }
        let prepared = &self.input.expression()?.prepared;
        Some(Table::OnDemand(
            self.construction()?.on_demand(prepared)?.into(),
        ))
    }

    fn construct(
        &self,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, PipelineError> {
        let construction = self.construction().unwrap_or_default();
        let result = match &self.input {
            Input::Expression(snapshot) => {
                snapshot.note_rewrites(construction.entry().own_form, steps);
                construction.build_observed(&snapshot.prepared, budget, steps)
            }
            Input::Automaton(input) if self.plan.construction.is_none() => {
                Ok(input.labelled.clone())
            }
            Input::Automaton(input) => {
                construction.build_from_automaton(&input.labelled, budget, steps)
            }
        };
        result.map_err(|stop| PipelineError {
            step: construction.name(),
            stop,
        })
    }

    /// The labels that `transform` counts beside the automaton's own. A complement is over all the
    /// letters that were typed, though a construction may have dropped those beside an ∅.
    fn alphabet(&self, transform: Transform) -> Vec<Label> {
        let mut labels: Vec<Label> = self
            .plan
            .letters
            .iter()
            .copied()
            .map(Label::Letter)
            .collect();
        if let Some(snapshot) = self.input.expression()
            && transform == Transform::Complement
        {
            let typed = snapshot.prepared.in_form(Form::Typed);
            if typed.expr().measures().empties > 0 {
                labels.extend_from_slice(&typed.expr().labels());
            }
        }
        labels
    }

    fn apply(
        &self,
        transform: Transform,
        labelled: &LabelledAutomaton,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, PipelineError> {
        let result = transform.apply(labelled, &self.alphabet(transform), budget, steps);
        result.map_err(|stop| PipelineError {
            step: transform.entry().result,
            stop,
        })
    }
}
