//! Automata that are never built: their counts come from the expression's measures, and any one
//! row from one path through it.

use std::ops::Range;

use crate::automaton::{Counts, State};
use crate::expr::{Expr, Kind, Label, Measures, Notation, Operator, Position};

pub struct OnDemand {
    pub counts: fn(&Measures) -> Counts,
    /// The transitions of a state whose places in its row are within the range.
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
pub struct Descent<'a> {
    pub node: &'a Expr,
    /// The number of positions before the node.
    pub before: u32,
    pub went_right: bool,
}

/// The nodes above a position, from the root down, and its label.
pub fn path_to(root: &Expr, position: Position) -> (Vec<Descent<'_>>, Option<&Label>) {
    let mut path = Vec::with_capacity(64);
    let (mut node, mut before) = (root, 0);
    loop {
        let (next, passed) = match node.kind() {
            Kind::Label(label) => return (path, Some(label)),
            Kind::Empty | Kind::Epsilon => return (path, None),
            Kind::Sum(f, g) | Kind::Product(f, g) if position > before + f.width() => {
                (g, Some(f.width()))
            }
            Kind::Sum(f, _) | Kind::Product(f, _) | Kind::Star(f) | Kind::Group(f) => (f, None),
        };
        path.push(Descent {
            node,
            before,
            went_right: passed.is_some(),
        });
        (node, before) = (next, before + passed.unwrap_or(0));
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
    let (mut next, mut pending) = (Some((node, before)), Vec::new());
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
            };
            pending.extend(right.then(|| (g, before + f.width())));
            next = left.then_some((f, before));
        }
    })
}

/// A term of a sum, counted from 0, and how many states the terms before it have.
#[derive(Clone, Copy)]
pub struct Summand<'a> {
    pub term: &'a Expr,
    pub index: u32,
    pub states_before: u32,
}

/// The last term that `is_reached` holds for, given its index and the states before it. `states`
/// counts those of a subexpression, and must add two for each sum.
pub fn find_summand(
    sum: &Expr,
    states: fn(&Measures) -> u32,
    is_reached: impl Fn(u32, u32) -> bool,
) -> Summand<'_> {
    let mut found = Summand {
        term: sum,
        index: 0,
        states_before: 0,
    };
    while let Some((f, g)) = found.term.halves(Operator::Sum) {
        let terms = f.operands(Operator::Sum);
        let (index, states_before) = (
            found.index + terms,
            found.states_before + states(f.measures()) - 2 * (terms - 1),
        );
        found = if is_reached(index, states_before) {
            Summand {
                term: g,
                index,
                states_before,
            }
        } else {
            Summand { term: f, ..found }
        };
    }
    found
}
