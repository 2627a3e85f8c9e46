//! What the catalogue says of one construction.

use super::PreparedExpr;
use super::parts::on_demand::OnDemand;
use super::parts::quotient::Quotient;
use crate::automaton::{Automaton, Budget, LabelledAutomaton, NoResult, Steps};
use crate::expr::{Extensions, Form};
use crate::transform::Operation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Epsilon,
    EpsilonFree,
    Deterministic,
    /// A second way to an automaton that is already listed.
    Route,
    /// Found by a search that is too slow to run unless it is asked for. These come last.
    Search,
}

impl Group {
    pub fn title(self) -> &'static str {
        match self {
            Group::Epsilon => "with ε",
            Group::EpsilonFree => "without ε",
            Group::Deterministic => "deterministic",
            Group::Route => "other routes",
            Group::Search => "by search",
        }
    }
}

pub struct Entry {
    pub(super) name: &'static str,
    pub synonyms: &'static [&'static str],
    pub group: Group,
    /// What a state is: in a word or two for a heading, and in a sentence.
    pub heading: &'static str,
    pub summary: &'static str,
    pub source: &'static str,
    pub(super) recipe: Recipe,
    /// Present if counts and rows are known without building.
    pub(super) on_demand: Option<MakeOnDemand>,
    /// Present if the automaton of a plain expression is quicker to build without its labels.
    pub(super) unlabelled: Option<BuildUnlabelled>,
    /// The form that it brings the expression into, whichever it is given.
    pub own_form: Form,
    /// What it is when given an automaton. `None` if it needs an expression.
    pub on_automaton: Option<Operation>,
    /// What it is when given an extended expression. `None` if it needs a plain one.
    pub(super) on_extended: Option<OnExtended>,
}

pub(super) struct OnExtended {
    pub(super) takes: Extensions,
    pub(super) build: Build,
    /// In place of the entry's heading and summary.
    pub(super) states: Option<(&'static str, &'static str)>,
}

type Build = fn(&PreparedExpr, &Budget, &mut Steps) -> Result<LabelledAutomaton, NoResult>;

type BuildUnlabelled = fn(&PreparedExpr, &Budget) -> Result<Automaton, NoResult>;

/// `None` if it would take too much memory.
type MakeOnDemand = fn(&PreparedExpr) -> Option<Box<dyn OnDemand>>;

pub(super) enum Recipe {
    Build(Build),
    /// Classes of positions, from which the rest follows.
    Quotient(fn(&PreparedExpr, &Budget) -> Result<Quotient, NoResult>),
}
