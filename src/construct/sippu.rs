//! Sippu and Soisalon-Soininen's εNFA (Ilie and Yu, Theorem 7): Thompson's, with ends shared. Linear.

use super::inductive::Port::{F, F1, F2, I, I1, I2};
use super::inductive::{Inductive, Rule, Rules};
use super::thompson;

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

#[derive(Clone, Copy)]
pub struct Sippu;

impl Inductive for Sippu {
    const RULES: &Rules = &RULES;
}
