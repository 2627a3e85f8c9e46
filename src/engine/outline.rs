//! The syntax tree as rows, with the ZPC structure and what the last edit recomputed.
//!
//! A sum or product is one row over all its operands. In a large expression what was reused is
//! folded, which leaves the path of the edit.

use super::Snapshot;
use crate::automaton::listed;
use crate::construct::{first_positions, last_positions};
use crate::expr::{Expr, Kind, Notation, Operator, Position};
use crate::text::plural;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutlineRow {
    pub depth: usize,
    pub is_last_operand: bool,
    /// The operator or the marked letter, and the subexpression if that says more.
    pub symbol: String,
    pub text: String,
    pub positions: std::ops::Range<Position>,
    pub nullable: bool,
    pub first: String,
    pub last: String,
    /// The head of the follow link that leaves here.
    pub link: Option<String>,
    /// For a letter: the head of the lowest link above it, or ⊥.
    pub mark: Option<String>,
    pub is_recomputed: bool,
}

/// Up to this size every node is shown. Beyond, there are at most so many rows.
const UNFOLDED: usize = 600;
const CELLS: usize = 40;

/// A node that is yet to be shown. A head goes with the number of positions before it.
#[derive(Clone, Copy)]
struct Visit<'a> {
    node: &'a Expr,
    before: u32,
    depth: usize,
    is_last_operand: bool,
    /// The sequence that the node is a stretch or an operand of.
    within: Option<Operator>,
    link: Option<(&'a Expr, u32)>,
    mark: Option<(&'a Expr, u32)>,
}

/// The rows, and whether there would have been more.
pub fn outline(snapshot: &Snapshot, notation: Notation) -> (Vec<OutlineRow>, bool) {
    let root = snapshot.prepared.expr();
    let is_folded = |node: &Expr| root.size() as usize > UNFOLDED && !snapshot.since.precedes(node);
    let mut rows = Vec::new();
    let mut pending = vec![Visit {
        node: root,
        before: 0,
        depth: 0,
        is_last_operand: true,
        within: None,
        link: None,
        mark: None,
    }];
    while rows.len() < UNFOLDED
        && let Some(visit) = pending.pop()
    {
        let Visit { node, before, .. } = visit;
        let is_stretch = visit
            .within
            .is_some_and(|operator| node.halves(operator).is_some());
        if !is_stretch || is_folded(node) {
            rows.push(row(
                visit,
                is_stretch,
                snapshot.since.precedes(node.ungrouped()),
                notation,
            ));
        }
        let node = node.ungrouped();
        let inside = if is_stretch {
            visit
        } else {
            Visit {
                depth: visit.depth + 1,
                is_last_operand: true,
                link: None,
                ..visit
            }
        };
        match node.kind() {
            _ if is_folded(node) => {}
            Kind::Star(body) => {
                let link = Some((node, before));
                pending.push(Visit {
                    node: body,
                    within: None,
                    link,
                    mark: link,
                    ..inside
                });
            }
            Kind::Sum(f, g) | Kind::Product(f, g) => {
                let operator = if matches!(node.kind(), Kind::Sum(..)) {
                    Operator::Sum
                } else {
                    Operator::Product
                };
                let right = Visit {
                    node: g,
                    before: before + f.width(),
                    within: Some(operator),
                    ..inside
                };
                let link =
                    (operator == Operator::Product).then(|| (g.operand(operator, 0), right.before));
                let left = Visit {
                    node: f,
                    before,
                    is_last_operand: false,
                    link,
                    mark: link.or(inside.mark),
                    ..right
                };
                pending.extend([right, left]);
            }
            _ => {}
        }
    }
    (rows, !pending.is_empty())
}

fn row(visit: Visit, is_stretch: bool, is_recomputed: bool, notation: Notation) -> OutlineRow {
    let Visit {
        node,
        before,
        depth,
        is_last_operand,
        ..
    } = visit;
    let marked = |(node, before): (&Expr, u32)| notation.product([(node, Some(before))], CELLS);
    let operands = |operator, noun| plural(node.operands(operator).into(), noun);
    let (symbol, text) = match node.ungrouped().kind() {
        Kind::Sum(..) if is_stretch => (operands(Operator::Sum, "term"), marked((node, before))),
        Kind::Product(..) if is_stretch => (
            operands(Operator::Product, "factor"),
            marked((node, before)),
        ),
        Kind::Sum(..) => (notation.union().into(), marked((node, before))),
        Kind::Product(..) => (
            notation.charset.pick("·", ".").into(),
            marked((node, before)),
        ),
        Kind::Star(_) => ("*".into(), marked((node, before))),
        _ => (marked((node, before)), String::new()),
    };
    let is_letter = matches!(node.kind(), Kind::Label(_));
    OutlineRow {
        depth,
        is_last_operand,
        symbol,
        text,
        positions: before + 1..before + node.width() + 1,
        nullable: node.nullable(),
        first: listed(
            first_positions(node, before, 0).map(|member| member.1),
            notation,
            CELLS,
        ),
        last: listed(
            last_positions(node, before).map(|member| member.1),
            notation,
            CELLS,
        ),
        link: visit.link.map(marked),
        mark: is_letter.then(|| {
            visit
                .mark
                .map_or(notation.charset.pick("⊥", "none").into(), marked)
        }),
        is_recomputed,
    }
}
