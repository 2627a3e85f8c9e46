//! Translates between the positions of an expression and those of its reduced form, which has lost
//! the ones that stand beside an ∅ in a product. Each translation costs one path.

use std::sync::Arc;

use crate::expr::{Expr, Kind, Position, Summary, SummaryTree};

/// The width of a subexpression once it is reduced.
pub struct ReducedWidth(u32);

pub struct Surviving {
    expr: Expr,
    widths: Arc<SummaryTree<ReducedWidth>>,
}

impl Summary for ReducedWidth {
    fn of(node: &Expr, operands: &[&ReducedWidth]) -> ReducedWidth {
        ReducedWidth(match node.kind() {
            _ if node.measures().is_void => 0,
            Kind::Label(_) => 1,
            _ => operands.iter().map(|width| width.0).sum(),
        })
    }
}

impl Surviving {
    pub fn new(expr: &Expr, widths: Arc<SummaryTree<ReducedWidth>>) -> Surviving {
        let expr = expr.clone();
        Surviving { expr, widths }
    }

    /// For a position of the reduced form.
    pub fn original(&self, reduced: Position) -> Position {
        if reduced == 0 {
            return 0;
        }
        let found = self.find(|_, reduced_before| reduced_before < reduced);
        found.expect("the reduced form has the position").0
    }

    /// `None` for a position that is lost.
    pub fn renumbered(&self, original: Position) -> Option<Position> {
        if original == 0 {
            return Some(0);
        }
        let (found, reduced) = self.find(|before, _| before < original)?;
        (found == original).then_some(reduced)
    }

    /// Both numbers of the last position that `is_reached` holds for, given how many are before it.
    fn find(&self, is_reached: impl Fn(u32, u32) -> bool) -> Option<(Position, Position)> {
        let mut node = &self.expr;
        let mut widths = &*self.widths;
        let mut before = 0;
        let mut reduced_before = 0;
        while widths.summary.0 > 0 {
            let mut operands = node.kind().children();
            let Some(first) = operands.next() else {
                return Some((before + 1, reduced_before + 1));
            };
            let in_first = widths.operand(0).summary.0;
            if let Some(second) = operands.next()
                && is_reached(before + first.width(), reduced_before + in_first)
            {
                before += first.width();
                reduced_before += in_first;
                node = second;
                widths = widths.operand(1);
            } else {
                node = first;
                widths = widths.operand(0);
            }
        }
        None
    }
}
