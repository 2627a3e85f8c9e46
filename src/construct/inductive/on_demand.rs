//! An inductive construction without building it: each answer costs a path through the expression.

use std::marker::PhantomData;
use std::ops::Range;

use super::incoming::Search;
use super::path::Path;
use super::rules::{Ends, Inductive, Port};
use super::sequence::{Operand, Sequence};
use crate::automaton::{Counts, State};
use crate::construct::PreparedExpr;
use crate::construct::parts::on_demand::{Incoming, Members, OnDemand, RowWindow};
use crate::expr::{Expr, Kind, Notation, Position};

pub struct ByRules<R> {
    rules: PhantomData<R>,
    expr: Expr,
    counts: Counts,
}

/// For rules with one final state, whose counts follow from the expression's measures.
pub fn on_demand<R: Inductive>(prepared: &PreparedExpr) -> Option<Box<dyn OnDemand>> {
    let counts = R::RULES.counts(prepared.expr().measures());
    Some(Box::new(ByRules::<R>::new(prepared.expr(), counts)))
}

impl<R: Inductive> OnDemand for ByRules<R> {
    fn counts(&self) -> Counts {
        self.counts
    }

    fn row(&self, state: State, window: Range<u64>) -> RowWindow {
        Path::<R>::new(&self.expr, state).row(window)
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        Path::<R>::new(&self.expr, state).label(notation, cells)
    }

    /// A letter that ends in the state has the state before it, unless a sum has moved its end.
    fn positions(&self, state: State) -> Members<'_> {
        if state == State::INITIAL {
            return Box::new(std::iter::once(0));
        }
        let previous = State(state.0 - 1);
        let found = self.find_letter(|sequence, own, _| {
            if state == own.f && matches!(sequence.rule().finals, [Port::F1]) {
                return (sequence.nth(1), false);
            }
            let operand = sequence.reaching(previous.max(own.i));
            (
                operand,
                state == own.f || previous >= sequence.ports(operand).second.i,
            )
        });
        Box::new(
            found
                .filter(|&(_, end)| end == state)
                .map(|(position, _)| position)
                .into_iter(),
        )
    }

    fn state_of(&self, position: Position) -> Option<State> {
        if position == 0 {
            return Some(State::INITIAL);
        }
        let (found, end) = self.find_letter(|sequence, _, before| {
            let is_reached = |operand: Operand| before + operand.width_before < position;
            let operand = sequence.find(is_reached);
            (operand, is_reached(operand))
        })?;
        (found == position).then_some(end)
    }

    fn incoming(&self, state: State) -> Incoming<'_> {
        Box::new(Search::<R>::new(&self.expr, state))
    }

    fn may_have_epsilon(&self) -> bool {
        true
    }
}

impl<R: Inductive> ByRules<R> {
    pub fn new(expr: &Expr, counts: Counts) -> ByRules<R> {
        ByRules {
            rules: PhantomData,
            expr: expr.clone(),
            counts,
        }
    }

    /// Goes down to an atom. If that is a letter, gives its position and its final state.
    ///
    /// `choose` is given each sequence, its ends and the number of positions before it. It names an
    /// operand, and says whether to enter that or the sequence's first.
    fn find_letter<'a>(
        &'a self,
        choose: impl Fn(Sequence<'a, R>, Ends, u32) -> (Operand<'a>, bool),
    ) -> Option<(Position, State)> {
        let mut node = &self.expr;
        let mut own = R::RULES.whole(node);
        let mut before = 0;
        loop {
            if let Some(sequence) = Sequence::<R>::new(node, own) {
                let (operand, is_entered) = choose(sequence, own, before);
                if is_entered {
                    before += operand.width_before;
                    own = sequence.ports(operand).second;
                    node = operand.expr;
                } else {
                    own = sequence.ports(sequence.nth(1)).first;
                    node = sequence.first();
                }
                continue;
            }
            match node.kind() {
                Kind::Label(_) => return Some((before + 1, own.f)),
                Kind::Group(inner) => node = inner,
                Kind::Star(body) => {
                    own = R::RULES.star_or_atom(node, own).1.first;
                    node = body;
                }
                _ => return None,
            }
        }
    }
}
