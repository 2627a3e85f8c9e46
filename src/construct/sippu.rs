//! Sippu and Soisalon-Soininen's εNFA (Ilie and Yu, Theorem 7): Thompson's, with ends shared. Linear.

use super::inductive::Port::{F, F1, F2, I, I1, I2};
use super::inductive::{self, Rule, Rules};
use super::parts::on_demand::OnDemand;
use super::{PreparedExpr, thompson};
use crate::automaton::{Budget, LabelledAutomaton, Steps, Stop};

pub const RULES: Rules = Rules {
    sum: Rule {
        initial: I1,
        finals: &[F1],
        merges_operands: false,
        epsilons: &[(I1, I2), (F2, F1)],
        text: "the second term hangs between the ends of the first by two ε-transitions",
    },
    product: Rule {
        initial: I1,
        finals: &[F2],
        merges_operands: true,
        epsilons: &[],
        text: "the final state of the first factor is the initial state of the second",
    },
    star: Rule {
        initial: I,
        finals: &[F],
        merges_operands: false,
        epsilons: &[(I, I1), (F1, I1), (I1, F)],
        text: "new initial and final states, with ε-transitions to enter, repeat and leave",
    },
    ..thompson::RULES
};

pub fn on_demand(prepared: &PreparedExpr) -> Option<Box<dyn OnDemand>> {
    inductive::on_demand(&RULES, prepared)
}

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    inductive::build(&RULES, prepared, budget, steps)
}
