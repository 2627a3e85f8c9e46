//! Automata that are never built: their counts come from the expression's measures, and any one
//! row from one path through it.

use std::ops::Range;

use crate::automaton::{Counts, State};
use crate::expr::{Expr, Kind, Label, Measures, Notation, Position};

pub struct OnDemand {
    pub counts: fn(&Measures) -> Counts,
    /// A window of a state's row, by the indices of its transitions.
    pub row: fn(&Expr, State, Range<u64>) -> RowPart,
    /// What the state stands for, in about so many cells.
    pub label: fn(&Expr, State, Notation, usize) -> String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RowPart {
    pub is_final: bool,
    /// The length of the whole row.
    pub total: u64,
    /// `None` is ε.
    pub edges: Vec<(Option<Label>, State)>,
}

impl RowPart {
    /// Counts a run of `length` more transitions, and says which of them lie in the window.
    pub fn reach(&mut self, length: u32, window: &Range<u64>) -> Range<u32> {
        let within = |bound: u64| bound.saturating_sub(self.total).min(length.into()) as u32;
        let wanted = within(window.start)..within(window.end);
        self.total += u64::from(length);
        wanted
    }

    pub fn add(&mut self, label: Option<&Label>, to: u32, window: &Range<u64>) {
        if !self.reach(1, window).is_empty() {
            self.edges.push((label.cloned(), State(to)));
        }
    }
}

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
