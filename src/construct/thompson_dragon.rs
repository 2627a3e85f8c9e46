//! Thompson's εNFA as the dragon book builds it (Aho, Lam, Sethi and Ullman, §3.7.4). Linear.

use super::inductive::{Inductive, Rules};
use super::{sippu, thompson};

/// A product merges the two states that Thompson's joins by ε.
const RULES: Rules = Rules {
    product: sippu::RULES.product,
    ..thompson::RULES
};

#[derive(Clone, Copy)]
pub struct Dragon;

impl Inductive for Dragon {
    const RULES: &Rules = &RULES;
}
