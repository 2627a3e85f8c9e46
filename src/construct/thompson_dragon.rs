//! Thompson's εNFA as the dragon book builds it (Aho, Lam, Sethi and Ullman, §3.7.4). Linear.

use super::inductive::{self, Rules};
use super::parts::on_demand::OnDemand;
use super::{PreparedExpr, sippu, thompson};
use crate::automaton::{Budget, LabelledAutomaton, Steps, Stop};

/// A product merges the two states that Thompson's joins by ε.
const RULES: Rules = Rules {
    product: sippu::RULES.product,
    ..thompson::RULES
};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    inductive::build(&RULES, prepared, budget, steps)
}

pub fn on_demand(prepared: &PreparedExpr) -> Option<Box<dyn OnDemand>> {
    inductive::on_demand(&RULES, prepared)
}
