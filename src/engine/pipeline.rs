//! From inputs to one labelled automaton: a construction, and then a chain of operations.
//!
//! The command line, the workbench, replay and the library all get their automata here.

use std::fmt;
use std::sync::Arc;

use super::{Input, RowSource, Version};
use crate::automaton::{Budget, Counts, LabelledAutomaton, NoResult, Steps};
use crate::construct::{Construction, Group, PreparedExpr};
use crate::expr::{Form, Label, Letter};
use crate::transform::{MoreLetters, Operation, searched};

/// Cheap to clone, and safe to hand to a worker.
#[derive(Clone)]
pub struct Pipeline {
    pub input: Input,
    pub plan: Plan,
    /// The second operands of the plan's operations that take two, in order.
    pub operands: Vec<Pipeline>,
}

/// What is done to an input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// With `None`, an expression gets a construction that is defined for it, and an automaton stays as it is.
    pub construction: Option<Construction>,
    pub operations: Vec<Operation>,
    /// Whether the result gets a dead state, where [`Pipeline::can_complete`] allows it.
    pub complete: bool,
    /// Letters of the alphabet, beside those of the input.
    pub letters: Arc<[Letter]>,
    /// Whether an automaton accepts a word if it accepts a part. An expression has that in its `Settings`.
    pub search: bool,
}

/// Equal for pipelines that give the same automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PipelineKey(Version, Plan, Vec<PipelineKey>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the {link} automaton is {stop}")]
pub struct PipelineError {
    /// What gave no result.
    pub link: Link,
    pub stop: NoResult,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    Construction(Construction),
    Operation(Operation),
    /// What `Plan::search` makes of an automaton.
    Search,
    LazyDfa,
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Link::Construction(construction) => construction.name(),
            Link::Operation(operation) => operation.entry().result,
            Link::Search => "searching",
            Link::LazyDfa => "lazy",
        })
    }
}

impl Pipeline {
    pub fn new(input: Input, plan: Plan) -> Pipeline {
        Pipeline {
            input,
            plan,
            operands: Vec::new(),
        }
    }

    /// The input with nothing chosen.
    pub fn plain(input: Input) -> Pipeline {
        Pipeline::new(input, Plan::default())
    }

    /// The same input, by another construction and without the operations.
    pub fn only(&self, construction: Construction) -> Pipeline {
        let plan = Plan {
            construction: Some(construction),
            operations: Vec::new(),
            ..self.plan.clone()
        };
        Pipeline::new(self.input.clone(), plan)
    }

    /// Only what decides the language, so that choosing another construction leaves its key alone.
    pub fn language(&self) -> Pipeline {
        let mut operations = self.plan.operations.clone();
        operations.retain(|operation| !operation.keeps_language());
        Pipeline {
            input: self.input.clone(),
            plan: Plan {
                operations,
                letters: self.plan.letters.clone(),
                search: self.plan.search,
                ..Plan::default()
            },
            operands: self.operands.iter().map(Pipeline::language).collect(),
        }
    }

    /// With only the first `length` operations.
    pub fn truncated(mut self, length: usize) -> Pipeline {
        self.plan.operations.truncate(length);
        let taken = Operation::further_inputs(&self.plan.operations);
        self.operands.truncate(taken);
        self
    }

    /// The letters and classes of all its inputs, as they were given.
    pub fn labels(&self) -> Vec<Label> {
        let mut labels = match &self.input {
            Input::Expression(snapshot) => snapshot.prepared.expr().labels(),
            Input::Automaton(input) => input.labelled.automaton.alphabet().labels().to_vec(),
        };
        labels.extend(self.operands.iter().flat_map(Pipeline::labels));
        labels
    }

    pub fn key(&self) -> PipelineKey {
        let operands = self.operands.iter().map(Pipeline::key).collect();
        PipelineKey(self.input.version(), self.plan.clone(), operands)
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

    /// Of the automata for an expression, only the deterministic and the results of operations are completed.
    pub fn can_complete(&self) -> bool {
        self.input.expression().is_none()
            || self
                .construction()
                .is_some_and(|chosen| chosen.entry().group == Group::Deterministic)
            || !self.plan.operations.is_empty()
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
        let given = self.plan.letters.iter().copied().map(Label::Letter);
        let mut letters = MoreLetters {
            given: given.collect(),
            typed: Vec::new(),
        };
        let completion = self.is_completed().then_some(&Operation::Complete);
        let mut operands = self.operands.iter();
        for (index, &operation) in self.plan.operations.iter().chain(completion).enumerate() {
            if index == 0 {
                letters.typed = self.letters_beside_empty_sets();
            }
            let mut second = None;
            if operation.operand_count() == 2
                && let Some(operand) = operands.next()
            {
                letters.typed.extend(operand.letters_beside_empty_sets());
                second = Some(operand.build_any(budget)?);
            }
            let taken = Vec::from_iter([&labelled].into_iter().chain(&second));
            let link = Link::Operation(operation);
            labelled = (operation.apply(&taken, &letters, budget, steps))
                .map_err(|stop| PipelineError { link, stop })?;
            if index < self.plan.operations.len() {
                labelled.provenance.operations.push(operation.name());
            }
        }
        Ok(labelled)
    }

    /// For questions about the language, where any automaton serves unless the user chose one. If
    /// the default is too large, this turns to one that is small for other expressions.
    pub fn build_any(&self, budget: &Budget) -> Result<LabelledAutomaton, PipelineError> {
        let result = self.build(budget);
        if let (Err(error), Some(snapshot), None) =
            (&result, self.input.expression(), self.plan.construction)
            && let Some(default) = self.construction()
            && let Some(fallback) = default.fallback(snapshot.prepared.expr(), error.stop)
        {
            let mut other = self.clone();
            other.plan.construction = Some(fallback);
            return other.build(budget);
        }
        result
    }

    /// Builds the automaton only if it cannot be counted without that.
    pub fn counts(&self, budget: &Budget) -> Result<Counts, NoResult> {
        if let Some((construction, prepared)) = self.construction_alone() {
            return construction.counts(prepared, budget);
        }
        Ok(self.table(budget)?.counts())
    }

    /// Builds the automaton only if its rows cannot be had without that.
    pub fn table(&self, budget: &Budget) -> Result<RowSource, NoResult> {
        if let Some(table) = self.table_on_demand(budget)? {
            return Ok(table);
        }
        self.build(budget)
            .map(RowSource::Built)
            .map_err(|error| error.stop)
    }

    /// The table, if its rows can be had without building the automaton. For a quotient, that takes
    /// linear time.
    pub fn table_on_demand(&self, budget: &Budget) -> Result<Option<RowSource>, NoResult> {
        if let Some(table) = self.instant_table() {
            return Ok(Some(table));
        }
        let Some((construction, prepared)) = self.construction_alone() else {
            return Ok(None);
        };
        let quotient = construction.quotient_on_demand(prepared, budget)?;
        Ok(quotient.map(|quotient| RowSource::OnDemand(quotient.into())))
    }

    /// The table, if its counts and rows are known at once, however large the automaton is. After
    /// an edit that costs one path through the expression, and the first time half as much as parsing it.
    pub fn instant_table(&self) -> Option<RowSource> {
        let (construction, prepared) = self.construction_alone()?;
        let on_demand = construction.on_demand(prepared)?;
        Some(RowSource::OnDemand(on_demand.into()))
    }

    fn is_completed(&self) -> bool {
        self.plan.complete && self.can_complete()
    }

    /// The construction and its expression, if nothing is done to its automaton afterwards.
    fn construction_alone(&self) -> Option<(Construction, &PreparedExpr)> {
        if !self.plan.operations.is_empty() || self.is_completed() {
            return None;
        }
        Some((self.construction()?, &self.input.expression()?.prepared))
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
            Input::Automaton(input) => {
                let mut own = input.labelled.clone();
                if self.plan.search {
                    let link = Link::Search;
                    own = searched(&own, &self.plan.letters, budget)
                        .map_err(|stop| PipelineError { link, stop })?;
                }
                match self.plan.construction {
                    Some(_) => construction.build_from_automaton(&own, budget, steps),
                    None => Ok(own),
                }
            }
        };
        result.map_err(|stop| PipelineError {
            link: Link::Construction(construction),
            stop,
        })
    }

    /// All the letters that were typed, if a construction may have dropped some beside an ∅.
    fn letters_beside_empty_sets(&self) -> Vec<Label> {
        let typed = self
            .input
            .expression()
            .map(|it| it.prepared.in_form(Form::Typed));
        match typed {
            Some(typed) if typed.expr().measures().empties > 0 => typed.expr().labels(),
            _ => Vec::new(),
        }
    }
}
