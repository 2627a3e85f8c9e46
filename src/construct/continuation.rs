//! The c-continuation automaton (Champarnaud, Ouardi and Ziadi, Definition 3): the position
//! automaton, in which each position carries what may be read after it.
//!
//! A transition leads from x to each y in the first set of x's continuation, and the factors of
//! that continuation are the heads of the follow links above x.

use super::PreparedExpr;
use super::parts::classes::{position_automaton, position_counts};
use super::parts::on_demand::OnDemand;
use super::parts::position_sets::path_to;
use super::position::{Positions, UnbuiltPositions};
use crate::automaton::{Budget, LabelledAutomaton, NoResult, State, Steps};
use crate::expr::{Expr, Kind, Notation, Operator};

pub fn on_demand(prepared: &PreparedExpr) -> Option<Box<dyn OnDemand>> {
    let expr = prepared.expr().clone();
    Some(Box::new(UnbuiltPositions { expr, label }))
}

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    budget.admit(position_counts(prepared.expr().measures()))?;
    let root = prepared.expr().clone();
    let label = move |position, notation, cells| label(&root, State(position), notation, cells);
    Ok(LabelledAutomaton::new(
        position_automaton(prepared.try_zpc(budget)?, budget, steps)?,
        Positions(label),
    ))
}

/// The continuation, with its letters marked.
pub fn label(root: &Expr, State(position): State, notation: Notation, cells: usize) -> String {
    // A stack with the nearest factors on top; stretches of a product are opened as they are reached.
    let mut pending = Vec::new();
    if position == 0 {
        pending.push((root, 0));
    } else {
        for above in path_to(root, position).0 {
            match above.node.kind() {
                Kind::Star(_) => pending.push((above.node, above.before)),
                Kind::Product(f, g) if !above.went_right => {
                    pending.push((g, above.before + f.width()))
                }
                _ => {}
            }
        }
    }
    let factors = std::iter::from_fn(|| {
        let (mut factor, before) = pending.pop()?;
        while let Some((f, g)) = factor.halves(Operator::Product) {
            pending.push((g, before + f.width()));
            factor = f;
        }
        Some((factor, Some(before)))
    });
    notation.product(factors, cells)
}
