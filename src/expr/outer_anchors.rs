//! Drops the anchors of a pattern such as `^a|b$`, which leaves it plain.
//!
//! A pattern is matched against the whole word, so `^` always holds if no letter can come before
//! it, and `$` if none can come after. Only the nodes above an anchor are visited.

use rustc_hash::FxHashMap;

use super::{Expr, Extended, Extensions, Interner, Kind};

/// A subexpression without its anchors, and which kinds it had.
#[derive(Clone)]
struct Stripped {
    /// `None` for anchors alone, which leave no trace in a product.
    expr: Option<Expr>,
    has_start: bool,
    has_end: bool,
}

/// `None` unless the expression has anchors, they all always hold, and it has no other assertion.
pub fn without_outer_anchors(root: &Expr, interner: &mut Interner) -> Option<Expr> {
    if root.extensions() != Extensions::ANCHOR {
        return None;
    }
    let mut done: FxHashMap<&Expr, Stripped> = FxHashMap::default();
    let mut pending = vec![root];
    while let Some(&node) = pending.last() {
        let mut operands = Vec::new();
        let waiting = pending.len();
        for operand in node.kind().children() {
            match done.get(operand) {
                Some(stripped) => operands.push(stripped.clone()),
                None if operand.is_extended() => pending.push(operand),
                None => operands.push(Stripped {
                    expr: Some(operand.clone()),
                    has_start: false,
                    has_end: false,
                }),
            }
        }
        if pending.len() == waiting {
            done.insert(node, strip(node, &operands, interner)?);
            pending.pop();
        }
    }
    Some(done[root].or_epsilon(interner).ungrouped().clone())
}

/// `None` if `node` can put a letter on the outer side of an anchor in its `operands`.
fn strip(node: &Expr, operands: &[Stripped], interner: &mut Interner) -> Option<Stripped> {
    let mut has_start = operands.iter().any(|operand| operand.has_start);
    let mut has_end = operands.iter().any(|operand| operand.has_end);
    let expr = match (node.kind(), operands) {
        (Kind::Extended(Extended::Anchor(anchor)), _) => {
            has_start = anchor.is_start();
            has_end = !has_start;
            None
        }
        (Kind::Product(left, right), [f, g]) => {
            if (left.width() > 0 && g.has_start) || (f.has_end && right.width() > 0) {
                return None;
            }
            match (f.expr.clone(), g.expr.clone()) {
                (Some(f), Some(g)) => Some(interner.product(f, g)),
                // A sum that was a factor is still one operand.
                (Some(only), None) | (None, Some(only)) if matches!(only.kind(), Kind::Sum(..)) => {
                    Some(interner.group(only))
                }
                (f, g) => f.or(g),
            }
        }
        (Kind::Sum(..), [f, g]) => {
            let terms = (f.or_epsilon(interner), g.or_epsilon(interner));
            Some(interner.sum(terms.0, terms.1))
        }
        (Kind::Star(_), [f]) if node.width() == 0 => {
            let body = f.or_epsilon(interner);
            Some(interner.star(body))
        }
        (Kind::Group(_), [f]) => {
            let inside = f.or_epsilon(interner);
            Some(interner.group(inside))
        }
        _ => return None,
    };
    Some(Stripped {
        expr,
        has_start,
        has_end,
    })
}

impl Stripped {
    fn or_epsilon(&self, interner: &mut Interner) -> Expr {
        self.expr.clone().unwrap_or_else(|| interner.epsilon())
    }
}
