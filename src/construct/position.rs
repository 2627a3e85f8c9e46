//! The position automaton of Glushkov, and of McNaughton and Yamada (Ilie and Yu, §5), from the ZPC
//! structure. Its time is that of writing it down, which is quadratic at worst.

use std::ops::Range;

use super::PreparedExpr;
use super::parts::classes::{position_automaton, position_counts};
use super::parts::on_demand::{Incoming, Members, OnDemand, RowWindow};
use super::parts::position_sets::{Ancestor, first_positions, incoming_of_class, path_to};
use crate::automaton::{Budget, Counts, LabelledAutomaton, NoResult, State, StateLabels, Steps};
use crate::expr::{Expr, Kind, Label, Notation, Position};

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
    let tree = prepared.try_tree(budget)?.clone();
    let label = move |position, notation: Notation, _| {
        marked(
            tree.alphabet().label(tree.symbol(position)),
            position,
            notation,
        )
    };
    Ok(LabelledAutomaton::new(
        position_automaton(prepared.try_zpc(budget)?, budget, steps)?,
        Positions(label),
    ))
}

fn marked(label: Option<&Label>, position: Position, notation: Notation) -> String {
    match label {
        Some(label) if position > 0 => notation.marked(label, position),
        _ => "start".into(),
    }
}

/// States that are positions, with a way to label one.
pub struct Positions<F>(pub F);

impl<F: Fn(Position, Notation, usize) -> String + Send + Sync> StateLabels for Positions<F> {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        self.0(state.0, notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        vec![state.0]
    }

    fn state_of(&self, position: Position) -> Option<State> {
        Some(State(position))
    }
}

/// The position automaton on demand, with a way to label a state. A row comes link by link.
pub struct UnbuiltPositions {
    pub expr: Expr,
    pub label: fn(&Expr, State, Notation, usize) -> String,
}

impl OnDemand for UnbuiltPositions {
    fn counts(&self) -> Counts {
        position_counts(self.expr.measures())
    }

    fn row(&self, State(position): State, window: Range<u64>) -> RowWindow {
        let (heads, is_final) = if position == 0 {
            (vec![(&self.expr, 0)], self.expr.nullable())
        } else {
            link_heads(&self.expr, position)
        };
        let mut row = RowWindow::empty(is_final);
        for (head, before) in heads {
            let wanted = row.reach(head.measures().first, &window);
            for (label, target) in first_positions(head, before, wanted.start).take(wanted.len()) {
                row.edges.push((Some(label.clone()), State(target)));
            }
        }
        row
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        (self.label)(&self.expr, state, notation, cells)
    }

    fn positions(&self, state: State) -> Members<'_> {
        Box::new(std::iter::once(state.0))
    }

    fn state_of(&self, position: Position) -> Option<State> {
        (position <= self.expr.width()).then_some(State(position))
    }

    fn incoming(&self, state: State) -> Incoming<'_> {
        incoming_of_class(&self.expr, std::iter::once(state.0), State)
    }
}

fn label(root: &Expr, State(position): State, notation: Notation, _: usize) -> String {
    let (_, label) = path_to(root, position);
    marked(label, position, notation)
}

/// The nodes whose first sets make up follow(position) without overlap, each with the number of
/// positions before it; and whether the position is in last.
fn link_heads(root: &Expr, position: Position) -> (Vec<(&Expr, u32)>, bool) {
    let mut heads = Vec::new();
    // The heads after these lie within the first set of the node reached, which a star would repeat.
    let mut settled = 0;
    let (path, _) = path_to(root, position);
    for ancestor in path.into_iter().rev() {
        let Ancestor {
            node,
            before,
            went_right,
        } = ancestor;
        match node.kind() {
            Kind::Star(_) => {
                heads.truncate(settled);
                heads.push((node, before));
            }
            Kind::Product(f, _) if went_right && !f.nullable() => settled = heads.len(),
            Kind::Product(f, g) if !went_right => {
                heads.push((g, before + f.width()));
                if !g.nullable() {
                    return (heads, false);
                }
                if !f.nullable() {
                    settled = heads.len();
                }
            }
            _ => {}
        }
    }
    (heads, true)
}
