//! The left-associated tree that the rules speak of, read off an expression's balanced sequences.
//!
//! In that tree a sequence of k operands is k - 1 nodes deep: each node takes one more operand in.
//! Any one of them is found here in logarithmic time.
//!
//! The node that takes operand j in has the operands up to j below it, so its states are a sum over
//! the stretches to the left of the way down to j. If the rule adds an initial state, those of the
//! k - 1 - j nodes above it come before all of its own: the sequence starts with k - 1 of them in a row.

use std::marker::PhantomData;

use super::rules::{Ends, Inductive, Port, Ports, Rule};
use crate::automaton::State;
use crate::expr::{Expr, Kind, Operator, Shape, Shaped};

/// A whole sum or product, with its ends.
#[derive(Clone, Copy)]
pub struct Sequence<'a, R> {
    rules: PhantomData<R>,
    pub node: &'a Expr,
    pub operator: Operator,
    pub operands: u32,
    own: Ends,
}

/// An operand after the first, with the states and positions of the node that those before it make up.
#[derive(Clone, Copy)]
pub struct Operand<'a> {
    pub expr: &'a Expr,
    pub index: u32,
    pub states_before: u32,
    pub width_before: u32,
}

impl<'a, R: Inductive> Sequence<'a, R> {
    /// `None` if the node is no sum or product.
    #[inline]
    pub fn new(node: &'a Expr, own: Ends) -> Option<Sequence<'a, R>> {
        let operator = match node.kind() {
            Kind::Sum(..) => Operator::Sum,
            Kind::Product(..) => Operator::Product,
            _ => return None,
        };
        let operands = node.operands(operator);
        Some(Sequence {
            rules: PhantomData,
            node,
            operator,
            operands,
            own,
        })
    }

    #[inline]
    pub fn rule(self) -> &'a Rule {
        R::RULES.of(self.operator)
    }

    #[inline]
    pub fn first(self) -> &'a Expr {
        self.node.operand(self.operator, 0)
    }

    /// `index` is at least 1. Beyond the end, it gives the last.
    #[inline]
    pub fn nth(self, index: u32) -> Operand<'a> {
        self.find(|operand| operand.index <= index)
    }

    /// The operand of the lowest node whose numbers reach to the state.
    #[inline]
    pub fn reaching(self, state: State) -> Operand<'a> {
        let offset = state.0 - self.own.i.0;
        if self.rule().adds_initial() && offset < self.operands - 1 {
            return self.nth(self.operands - 1 - offset);
        }
        self.find(|operand| self.number(operand, 1).second.i <= state)
    }

    /// The last operand that `is_reached` holds for, or else the second.
    #[inline]
    pub fn find(self, is_reached: impl Fn(Operand) -> bool) -> Operand<'a> {
        let mut found = Operand {
            expr: self.node,
            index: 0,
            states_before: 0,
            width_before: 0,
        };
        while let Some((f, g)) = found.expr.halves(self.operator) {
            let mut states_before = R::RULES.states(f.measures());
            if found.index > 0 {
                states_before = self.rule().states(found.states_before, states_before);
            }
            let later = Operand {
                expr: g,
                index: found.index + f.operands(self.operator),
                states_before,
                width_before: found.width_before + f.width(),
            };
            if later.index == 1 || is_reached(later) {
                found = later;
            } else {
                found.expr = f;
            }
        }
        found
    }

    /// The ports of the node that takes the operand in.
    #[inline]
    pub fn ports(self, operand: Operand) -> Ports {
        self.number(operand, R::RULES.states(operand.expr.measures()))
    }

    #[inline]
    fn number(self, operand: Operand, its_states: u32) -> Ports {
        let rule = self.rule();
        let nodes_above = self.operands - 1 - operand.index;
        let i = self.own.i.0 + nodes_above * u32::from(rule.adds_initial());
        let mut own = Ends::spanning(i, rule.states(operand.states_before, its_states));
        if nodes_above == 0 || matches!(rule.finals, [Port::F1]) {
            own.f = self.own.f;
        }
        rule.number(own, operand.states_before, its_states)
    }
}

/// The first so many terms of an expression, for printing.
#[derive(Clone, Copy)]
pub struct FirstTerms<'a>(pub &'a Expr, pub u32);

impl FirstTerms<'_> {
    pub fn all(expr: &Expr) -> FirstTerms<'_> {
        FirstTerms(expr, u32::MAX)
    }
}

impl<'a> Shaped<'a> for FirstTerms<'a> {
    fn shape(self) -> Shape<'a, Self> {
        let FirstTerms(mut expr, count) = self;
        while let Some((f, g)) = expr.halves(Operator::Sum) {
            let in_f = f.operands(Operator::Sum);
            if count > in_f {
                return Shape::Sum(FirstTerms::all(f), FirstTerms(g, count - in_f));
            }
            expr = f;
        }
        expr.shape().map(FirstTerms::all)
    }
}
