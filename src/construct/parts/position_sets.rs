//! First, last and the links between positions, read off the expression along one path.

use super::on_demand::Incoming;
use crate::automaton::State;
use crate::expr::{Expr, Kind, Label, Measures, Position};

/// One node on the way down to a position.
#[derive(Clone, Copy)]
pub struct Ancestor<'a> {
    pub node: &'a Expr,
    /// The number of positions before the node.
    pub before: u32,
    pub went_right: bool,
}

/// The nodes above a position, from the root down, and its label.
pub fn path_to(root: &Expr, position: Position) -> (Vec<Ancestor<'_>>, Option<&Label>) {
    let mut path = Vec::with_capacity(64);
    let mut node = root;
    let mut before = 0;
    loop {
        let mut ancestor = Ancestor {
            node,
            before,
            went_right: false,
        };
        match node.kind() {
            Kind::Label(label) => return (path, Some(label)),
            Kind::Empty | Kind::Epsilon => return (path, None),
            Kind::Sum(f, g) | Kind::Product(f, g) if position > before + f.width() => {
                ancestor.went_right = true;
                before += f.width();
                node = g;
            }
            Kind::Sum(f, _) | Kind::Product(f, _) | Kind::Star(f) | Kind::Group(f) => node = f,
            Kind::Extended(_) => unreachable!("an extended expression has no positions"),
        }
        path.push(ancestor);
    }
}

/// The first set of a node with `before` positions before it, less its `skipped` least members.
pub fn first_positions(
    node: &Expr,
    before: u32,
    skipped: u32,
) -> impl Iterator<Item = (&Label, Position)> {
    members(
        node,
        before,
        skipped,
        |measures| measures.first,
        |f, _| (true, f.nullable()),
    )
}

pub fn last_positions(node: &Expr, before: u32) -> impl Iterator<Item = (&Label, Position)> {
    members(
        node,
        before,
        0,
        |measures| measures.last,
        |_, g| (g.nullable(), true),
    )
}

/// `of_product` says which of a product's two operands contribute to the set.
fn members(
    node: &Expr,
    before: u32,
    mut skipped: u32,
    size: impl Fn(&Measures) -> u32,
    of_product: impl Fn(&Expr, &Expr) -> (bool, bool),
) -> impl Iterator<Item = (&Label, Position)> {
    let mut next = Some((node, before));
    let mut pending = Vec::new();
    std::iter::from_fn(move || {
        loop {
            let (node, before) = next.take().or_else(|| pending.pop())?;
            if let Some(rest) = skipped.checked_sub(size(node.measures())) {
                skipped = rest;
                continue;
            }
            let (f, g, (left, right)) = match node.kind() {
                Kind::Label(label) => return Some((label, before + 1)),
                Kind::Empty | Kind::Epsilon => continue,
                Kind::Star(f) | Kind::Group(f) => (f, f, (true, false)),
                Kind::Sum(f, g) => (f, g, (true, true)),
                Kind::Product(f, g) => (f, g, of_product(f, g)),
                Kind::Extended(_) => unreachable!("an extended expression has no positions"),
            };
            if right {
                pending.push((g, before + f.width()));
            }
            if left {
                next = Some((f, before));
            }
        }
    })
}

/// The transitions into a class of positions, in a quotient of the position automaton.
pub fn incoming_of_class<'a>(
    root: &'a Expr,
    members: impl Iterator<Item = Position> + 'a,
    class_of: impl Fn(Position) -> State + 'a,
) -> Incoming<'a> {
    let letters = members.filter(|&member| member > 0);
    let transitions = letters.flat_map(|member| predecessors(root, member));
    Box::new(transitions.map(move |(source, label)| (class_of(source), label.cloned())))
}

/// The positions that `position` follows, perhaps with repeats, each with the label of `position`.
fn predecessors(
    root: &Expr,
    position: Position,
) -> impl Iterator<Item = (Position, Option<&Label>)> {
    let (path, label) = path_to(root, position);
    let mut tails = Vec::new();
    let mut is_first = true;
    for above in path.into_iter().rev() {
        match above.node.kind() {
            Kind::Star(_) => tails.push((above.node, above.before)),
            Kind::Product(f, _) if above.went_right => {
                tails.push((f, above.before));
                if !f.nullable() {
                    is_first = false;
                    break;
                }
            }
            _ => {}
        }
    }
    let lasts = tails
        .into_iter()
        .flat_map(|(tail, before)| last_positions(tail, before));
    let sources = is_first
        .then_some(0)
        .into_iter()
        .chain(lasts.map(|(_, source)| source));
    sources.map(move |source| (source, label))
}
