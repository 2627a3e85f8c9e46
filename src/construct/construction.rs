//! Choosing a construction of the catalogue, and building or counting its automaton.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::catalogue::CATALOGUE;
use super::entry::{Entry, Group, OnExtended, Recipe};
use super::parts::on_demand::OnDemand;
use super::parts::quotient::CountedQuotient;
use super::{PreparedExpr, patch};
use crate::automaton::{Budget, Counts, LabelledAutomaton, NoResult, Provenance, Steps};
use crate::expr::{Expr, Extensions};
use crate::text::{UnknownName, by_name};

/// One way of turning an expression into an automaton. Get one by its name: `"follow".parse()`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Construction(usize);

impl Construction {
    /// The constructions that `nfalab compare` lists, in its order.
    pub fn all() -> impl Iterator<Item = Construction> + Clone {
        Construction::with_routes()
            .filter(|construction| construction.entry().group != Group::Route)
    }

    /// The name that `--construction` takes.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    /// Those of `all`, and then the second routes to their automata.
    pub(crate) fn with_routes() -> impl ExactSizeIterator<Item = Construction> + Clone {
        let listed = CATALOGUE.partition_point(|entry| entry.group != Group::Search);
        Construction::with_searches().take(listed)
    }

    /// Every one that can be named.
    pub(crate) fn with_searches() -> impl ExactSizeIterator<Item = Construction> + Clone {
        (0..CATALOGUE.len()).map(Construction)
    }

    /// For names written in our own code.
    pub(crate) fn named(name: &'static str) -> Construction {
        let index = CATALOGUE.iter().position(|entry| entry.name == name);
        Construction(index.expect("the name is in the catalogue"))
    }

    /// Its index in `with_searches`.
    pub(crate) fn index(self) -> usize {
        self.0
    }

    pub(crate) fn entry(self) -> &'static Entry {
        &CATALOGUE[self.0]
    }

    /// Whether it may take exponential time.
    pub(crate) fn is_slow(self) -> bool {
        matches!(self.entry().group, Group::Deterministic | Group::Search)
    }

    /// How many states its automaton has beyond the `fewest` that any without ε needs. `None` if it
    /// may have ε-transitions.
    pub(crate) fn extra_states(self, counts: Counts, fewest: u64) -> Option<u64> {
        let has_epsilon = self.entry().group == Group::Epsilon;
        counts.states.checked_sub(fewest).filter(|_| !has_epsilon)
    }

    /// Fails with the name of an operator in `expr` that it is not defined for.
    pub(crate) fn check_defined(self, expr: &Expr) -> Result<(), NoResult> {
        let on_extended = self.entry().on_extended.as_ref();
        let takes = on_extended.map_or(Extensions::NONE, |it| it.takes);
        match expr.extensions().without(takes).first_name() {
            Some(operator) => Err(NoResult::Undefined(operator)),
            None => Ok(()),
        }
    }

    /// What a state is: a heading, and a sentence.
    pub(crate) fn describe_states(self, expr: &Expr) -> (&'static str, &'static str) {
        let entry = self.entry();
        let extended = self.extended_for(expr).and_then(|it| it.states);
        extended.unwrap_or((entry.heading, entry.summary))
    }

    /// The automaton without building it, if that costs an edit no more than one path.
    pub(crate) fn on_demand(self, prepared: &PreparedExpr) -> Option<Box<dyn OnDemand>> {
        if prepared.expr().is_extended() {
            return None;
        }
        (self.entry().on_demand?)(prepared)
    }

    fn extended_for(self, expr: &Expr) -> Option<&'static OnExtended> {
        self.entry()
            .on_extended
            .as_ref()
            .filter(|_| expr.is_extended())
    }

    pub(crate) fn build(
        self,
        prepared: &PreparedExpr,
        budget: &Budget,
    ) -> Result<LabelledAutomaton, NoResult> {
        self.build_observed(prepared, budget, &mut Steps::unobserved())
    }

    pub(crate) fn build_observed(
        self,
        prepared: &PreparedExpr,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, NoResult> {
        let entry = self.entry();
        self.check_defined(prepared.expr())?;
        let mut labelled = prepared.within(budget, |budget| {
            match (self.extended_for(prepared.expr()), &entry.recipe) {
                (Some(OnExtended { build, .. }), _) | (None, Recipe::Build(build)) => {
                    build(prepared, budget, steps)
                }
                (None, Recipe::Quotient(quotient)) => {
                    quotient(prepared, budget)?.build(budget, steps)
                }
            }
        })?;
        let (heading, summary) = self.describe_states(prepared.expr());
        labelled.provenance = Provenance {
            construction: Some(entry.name),
            expression: Some(prepared.facts()),
            operations: Vec::new(),
            remarks: Vec::new(),
            heading: Some(heading).filter(|heading| !heading.is_empty()),
            summary: Some(summary),
            complement_alphabet: prepared.complement_alphabet().map(Arc::new),
        };
        Ok(labelled)
    }

    pub(crate) fn build_from_automaton(
        self,
        input: &LabelledAutomaton,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<LabelledAutomaton, NoResult> {
        let operation = self
            .entry()
            .on_automaton
            .ok_or(NoResult::Undefined("an automaton"))?;
        let mut labelled = operation.apply_to(input, budget, steps)?;
        labelled.provenance.construction = Some(self.name());
        Ok(labelled)
    }

    /// For an expression that is counted once. While its rows are short, a quotient is counted in a
    /// third of the time that the first summaries take.
    pub(crate) fn counts(
        self,
        prepared: &PreparedExpr,
        budget: &Budget,
    ) -> Result<Counts, NoResult> {
        if let Some(unlabelled) = self.entry().unlabelled
            && !prepared.expr().is_extended()
        {
            return Ok(prepared
                .within(budget, |budget| unlabelled(prepared, budget))?
                .counts());
        }
        let has_long_rows = prepared.expr().measures().has_long_rows();
        if has_long_rows && let Some(on_demand) = self.on_demand(prepared) {
            return Ok(on_demand.counts());
        }
        let quotient = self.quotient_on_demand(prepared, budget)?;
        match quotient.or_else(|| self.on_demand(prepared)) {
            Some(on_demand) => Ok(on_demand.counts()),
            None => Ok(self.build(prepared, budget)?.automaton.counts()),
        }
    }

    /// The automaton without building it, if it is a quotient by classes of positions.
    pub(crate) fn quotient_on_demand(
        self,
        prepared: &PreparedExpr,
        budget: &Budget,
    ) -> Result<Option<Box<dyn OnDemand>>, NoResult> {
        let entry = self.entry();
        let (Recipe::Quotient(quotient), false) = (&entry.recipe, prepared.expr().is_extended())
        else {
            return Ok(None);
        };
        if let Some(patched) = patch::patched(entry.name, prepared, budget)? {
            return Ok(Some(patched));
        }
        let quotient = prepared.within(budget, |budget| quotient(prepared, budget))?;
        let counted = CountedQuotient {
            counts: quotient.counts(budget)?,
            quotient: Arc::new(quotient),
        };
        patch::rebase(entry.name, prepared, &counted);
        Ok(Some(Box::new(counted)))
    }

    /// Whether its counts and rows for this expression reuse the work on earlier ones. Otherwise
    /// they are worked out anew.
    pub(crate) fn is_incremental(self, prepared: &PreparedExpr) -> bool {
        self.on_demand(prepared).is_some() || patch::is_near(self.name(), prepared)
    }
}

impl Default for Construction {
    fn default() -> Construction {
        Construction::named("follow")
    }
}

impl FromStr for Construction {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Construction, UnknownName> {
        for construction in Construction::with_searches() {
            if construction.entry().synonyms.contains(&name) {
                return Ok(construction);
            }
        }
        let named = Construction::with_searches().map(|known| (known.name(), known));
        by_name("construction", name, named)
    }
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Construction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
