//! Sentences on a node of the syntax tree, and on the climb from some positions.

use crate::automaton::{State, listed};
use crate::construct::{Construction, PreparedExpr, first_positions, last_positions};
use crate::expr::{Binary, Extended, Kind, Notation, Position, Subtree, Unary};

const CELLS: usize = 40;

/// Of the last node of a path from the root: its part of the ZPC structure. An extended expression
/// has none, so there it is what the operator means.
pub fn describe_node(path: &[Subtree], notation: Notation) -> String {
    let node = path[path.len() - 1];
    let marked = |it: Subtree| notation.product([(it.expr, Some(it.before))], CELLS);
    let text = marked(node);
    if path[0].expr.is_extended() || node.expr.width() == 0 {
        return format!("{text}: {}", meaning(node.kind()));
    }
    let mut heads = path
        .windows(2)
        .rev()
        .map(|pair| link_head(pair[0], pair[1]));
    if let Kind::Label(_) = node.kind() {
        return match heads.flatten().next() {
            Some(head) => format!(
                "The lowest link above {text} leads to {}, its mark.",
                marked(head)
            ),
            None => format!("No link lies above {text}, so nothing follows it."),
        };
    }
    let first = first_positions(node.expr, node.before, 0).map(|it| it.1);
    let last = last_positions(node.expr, node.before).map(|it| it.1);
    let link = heads.next().flatten();
    format!(
        "A word of {text} can start at {} and end at {}{}.{}",
        listed(first, notation, CELLS),
        listed(last, notation, CELLS),
        if node.expr.nullable() {
            ", or be empty"
        } else {
            ""
        },
        link.map_or(String::new(), |head| format!(
            " Its link leads to {}.",
            marked(head)
        ))
    )
}

/// Where the link from an operand leads, if it has one.
fn link_head<'a>(parent: Subtree<'a>, operand: Subtree) -> Option<Subtree<'a>> {
    match parent.kind() {
        Kind::Star(_) => Some(parent),
        Kind::Product(..) => parent.path_to(operand.extent().end + 1).get(1).copied(),
        _ => None,
    }
}

/// What follows the positions of one state. `None` if the expression has no follow sets.
pub fn describe_climb(
    prepared: &PreparedExpr,
    positions: &[Position],
    notation: Notation,
) -> Option<String> {
    let automaton = Construction::named("position").on_demand(prepared)?;
    let mut follow = Vec::new();
    let mut is_whole = positions.len() <= CELLS;
    for &position in positions.iter().take(CELLS) {
        let row = automaton.row(State(position), 0..CELLS as u64);
        is_whole &= row.total == row.edges.len() as u64;
        follow.extend(row.edges.into_iter().map(|(_, to)| to));
    }
    follow.sort_unstable();
    follow.dedup();
    Some(format!(
        "The climb from {} takes the heavy links, which lead to {}{}.",
        listed(positions, notation, CELLS),
        if is_whole {
            "the follow set "
        } else {
            "positions such as "
        },
        listed(follow, notation, CELLS)
    ))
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
