//! Brzozowski's automaton of derivatives (Ilie and Yu, equations (3)). Exponential at worst.
//!
//! Derivatives are taken modulo associativity, commutativity and idempotence of `+`, with the rules
//! for ∅ and ε. The rules themselves are in [`derivation`].

use super::PreparedExpr;
use super::derivation::{self, Mode};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Steps};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    derivation::build(prepared, Mode::Whole, budget, steps)
}
