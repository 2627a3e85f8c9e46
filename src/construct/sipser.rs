//! Sipser's εNFA (Lemma 1.55), which has many final states. Each star has a transition from every
//! final state under it, so nested stars make it quadratic.

use super::PreparedExpr;
use super::inductive::Port::{F1, F2, I, I1, I2};
use super::inductive::{ByRules, Inductive, LETTER, Rule, Rules};
use super::parts::on_demand::OnDemand;
use crate::expr::{Expr, Kind, Summary};

const RULES: Rules = Rules {
    empty: Rule {
        finals: &[],
        text: "one state, which is not final",
        ..LETTER
    },
    epsilon: Rule {
        finals: &[I],
        text: "one state, which is final",
        ..LETTER
    },
    sum: Rule {
        initial: I,
        finals: &[F1, F2],
        merges_operands: false,
        epsilons: &[(I, I1), (I, I2)],
        text: "a new initial state leads to both terms, whose final states all stay final",
    },
    product: Rule {
        initial: I1,
        finals: &[F2],
        merges_operands: false,
        epsilons: &[(F1, I2)],
        text: "each final state of the first factor leads on ε to the second, and is final no more",
    },
    star: Rule {
        initial: I,
        finals: &[I, F1],
        merges_operands: false,
        epsilons: &[(I, I1), (F1, I1)],
        text: "a new initial state is final, and it and each final state lead on ε to the old one",
    },
};

#[derive(Clone, Copy)]
pub struct Sipser;

impl Inductive for Sipser {
    const RULES: &Rules = &RULES;
}

pub fn on_demand(prepared: &PreparedExpr) -> Option<Box<dyn OnDemand>> {
    let expr = prepared.expr();
    let mut counts = RULES.counts(expr.measures());
    counts.transitions = u64::from(expr.width()) + prepared.summaries::<Tally>()?.summary.epsilons;
    Some(Box::new(ByRules::<Sipser>::new(expr, counts)))
}

/// The final states and the ε-transitions of a subexpression's automaton.
#[derive(Clone, Copy)]
struct Tally {
    finals: u64,
    epsilons: u64,
}

impl Summary for Tally {
    fn of(node: &Expr, operands: &[&Tally]) -> Tally {
        let rule = match node.kind() {
            Kind::Group(_) => return *operands[0],
            Kind::Sum(..) => &RULES.sum,
            Kind::Product(..) => &RULES.product,
            Kind::Star(_) => &RULES.star,
            Kind::Label(_) => &LETTER,
            Kind::Epsilon => &RULES.epsilon,
            _ => &RULES.empty,
        };
        let states_at = |port| match port {
            F1 => operands[0].finals,
            F2 => operands[1].finals,
            _ => 1,
        };
        let added: u64 = rule.epsilons.iter().map(|&(from, _)| states_at(from)).sum();
        Tally {
            finals: rule.finals.iter().map(|&port| states_at(port)).sum(),
            epsilons: added + operands.iter().map(|operand| operand.epsilons).sum::<u64>(),
        }
    }
}
