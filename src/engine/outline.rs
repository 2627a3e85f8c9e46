//! The syntax tree as rows, with the ZPC structure and what the last edit recomputed.
//!
//! A sum or product is one row over all its operands. In a large expression what was reused is
//! folded, which leaves the path of the edit. An extended expression has no ZPC structure, so its
//! rows say what each operator means.

use super::Snapshot;
use crate::automaton::listed;
use crate::construct::{first_positions, last_positions};
use crate::expr::{Binary, Expr, Extended, Kind, Notation, Operator, Position, Unary};
use crate::text::plural;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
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
    /// In an extended expression, a sentence on the node in place of the sets, the link and the mark.
    pub meaning: Option<&'static str>,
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
    /// The operator of the sum or product that the node is in. A node with that same operator is a
    /// *stretch* of its operands, and has a row only when it is folded.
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
            let is_recomputed = snapshot.since.precedes(node.ungrouped());
            let mut row = row(visit, is_stretch, is_recomputed, notation);
            if root.is_extended() {
                row.meaning = Some(meaning(node.ungrouped().kind()));
            } else {
                add_zpc(&mut row, visit, notation);
            }
            rows.push(row);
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
            Kind::Extended(_) => {
                let mut before = before + node.width();
                for (from_end, operand) in node.flat_operands().into_iter().rev().enumerate() {
                    before -= operand.width();
                    pending.push(Visit {
                        node: operand,
                        before,
                        is_last_operand: from_end == 0,
                        within: None,
                        ..inside
                    });
                }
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
    let operands = |operator, noun| Some(plural(node.operands(operator).into(), noun));
    let operator = match node.ungrouped().kind() {
        Kind::Sum(..) if is_stretch => operands(Operator::Sum, "term"),
        Kind::Product(..) if is_stretch => operands(Operator::Product, "factor"),
        Kind::Sum(..) => Some(notation.union().into()),
        Kind::Product(..) => Some(notation.charset.pick("·", ".").into()),
        Kind::Star(_) => Some("*".into()),
        Kind::Extended(Extended::Binary(operator, ..)) => Some(notation.binary(*operator).into()),
        Kind::Extended(Extended::Unary(operator, _)) => Some(notation.unary(*operator).into()),
        _ => None,
    };
    let whole = marked(node, before, notation);
    let (symbol, text) = match operator {
        Some(operator) => (operator, whole),
        None => (whole, String::new()),
    };
    OutlineRow {
        depth,
        is_last_operand,
        symbol,
        text,
        positions: before + 1..before + node.width() + 1,
        nullable: node.nullable(),
        is_recomputed,
        ..OutlineRow::default()
    }
}

fn add_zpc(row: &mut OutlineRow, visit: Visit, notation: Notation) {
    let Visit { node, before, .. } = visit;
    let marked = |(head, before)| marked(head, before, notation);
    let first = first_positions(node, before, 0).map(|member| member.1);
    let last = last_positions(node, before).map(|member| member.1);
    row.first = listed(first, notation, CELLS);
    row.last = listed(last, notation, CELLS);
    row.link = visit.link.map(marked);
    if let Kind::Label(_) = node.kind() {
        let no_link = notation.charset.pick("⊥", "none");
        row.mark = Some(visit.mark.map_or(no_link.into(), marked));
    }
}

/// The subexpression with its letters numbered, after `before` earlier ones.
fn marked(node: &Expr, before: u32, notation: Notation) -> String {
    notation.product([(node, Some(before))], CELLS)
}

fn meaning(kind: &Kind) -> &'static str {
    match kind {
        Kind::Empty => "No word at all.",
        Kind::Epsilon => "The empty word.",
        Kind::Label(_) => "One letter.",
        Kind::Sum(..) => "The words of any of the terms.",
        Kind::Product(..) | Kind::Group(_) => "A word of each factor, one after another.",
        Kind::Star(_) => "Any number of the operand's words, one after another.",
        Kind::Extended(Extended::Binary(operator, ..)) => match operator {
            Binary::Intersection => "The words that all the operands have.",
            Binary::Difference => "The words of the first operand that the second lacks.",
            Binary::Shuffle => "A word of each operand, interleaved in any way.",
        },
        Kind::Extended(Extended::Unary(operator, _)) => match operator {
            Unary::Complement => "The words over the alphabet that the operand lacks.",
            Unary::Reversal => "The operand's words, read backwards.",
            Unary::Look(look) => match (look.is_behind, look.is_negated) {
                (false, false) => "Reads nothing. A word of the operand must start here.",
                (false, true) => "Reads nothing. No word of the operand may start here.",
                (true, false) => "Reads nothing. A word of the operand must end here.",
                (true, true) => "Reads nothing. No word of the operand may end here.",
            },
        },
        Kind::Extended(Extended::Anchor(_)) => {
            "Reads nothing, and tests the letters on either side."
        }
    }
}
