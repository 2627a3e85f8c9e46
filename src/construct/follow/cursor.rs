//! A subexpression in its context, which gives its classes their numbers.
//!
//! States are numbered in the order of their least positions. An inner class has all its positions
//! in the subexpression, so the inner classes are numbered on from `next`. Only the open class and the
//! entry class can have a position further left, and then their numbers are handed down:
//!
//! | in | the open class of F is | its entry class is | the open class of G is | its entry class is |
//! | --- | --- | --- | --- | --- |
//! | F+G | that of the sum | its own | that of F, or else of the sum | its own |
//! | FG | its own | that of the product | that of the product | the open class of F |
//! | F* | the star's entry class | its own | | |
//!
//! A class that has no number yet has its least position here, and takes its place among the inner ones.

use super::summary::FollowSummary;
use crate::automaton::State;
use crate::expr::{Expr, Kind, Position, SummaryTree};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// Never a group.
    pub expr: &'a Expr,
    tree: &'a SummaryTree<FollowSummary>,
    /// The number of positions before it.
    pub before: u32,
    /// The number of the first class whose least position is here or later.
    pub next: u32,
    /// The states of its open class and its entry class, if they have a position before it.
    open: Option<State>,
    entry: Option<State>,
}

impl<'a> Cursor<'a> {
    /// Position 0 joins the entry class of the whole expression.
    pub fn root(expr: &'a Expr, tree: &'a SummaryTree<FollowSummary>) -> Cursor<'a> {
        Cursor {
            expr,
            tree,
            before: 0,
            next: 1,
            open: None,
            entry: Some(State::INITIAL),
        }
    }

    #[inline]
    pub fn summary(self) -> &'a FollowSummary {
        &self.tree.summary
    }

    /// The state of its open class, if it has one.
    #[inline]
    pub fn open_state(self) -> Option<State> {
        let summary = self.summary();
        let own = || State(self.next + summary.before_open - self.earlier_entries());
        summary.has_open.then(|| self.open.unwrap_or_else(own))
    }

    #[inline]
    pub fn entry_state(self) -> Option<State> {
        let entry = self.summary().entry.as_ref()?;
        Some(self.entry.unwrap_or(State(self.next + entry.before)))
    }

    /// The operand of a star, or the first half of a sum or product.
    #[inline]
    pub fn first(self) -> Cursor<'a> {
        let (expr, open, entry) = match self.expr.kind() {
            Kind::Sum(f, _) => (f, self.open, None),
            Kind::Product(f, _) => (f, None, self.entry),
            Kind::Star(f) => (f, self.entry, None),
            _ => unreachable!("an atom has no operand"),
        };
        Cursor {
            expr,
            tree: self.tree.operand(0),
            open,
            entry,
            ..self
        }
        .ungrouped()
    }

    /// The two halves of a sum or product.
    #[inline(always)]
    pub fn halves(self) -> (Cursor<'a>, Cursor<'a>) {
        let f = self.first();
        let (expr, open, entry) = match self.expr.kind() {
            Kind::Sum(_, g) => (g, f.open_state().or(self.open), None),
            Kind::Product(_, g) => (g, self.open, f.open_state()),
            _ => unreachable!("only a sequence has halves"),
        };
        let is_open_new = f.summary().has_open && f.open.is_none();
        let g = Cursor {
            expr,
            tree: self.tree.operand(1),
            before: self.before + f.expr.width(),
            next: self.next + f.summary().classes + u32::from(is_open_new) - f.earlier_entries(),
            open,
            entry,
        };
        (f, g.ungrouped())
    }

    /// Goes down to a letter, into the second half wherever `is_reached` holds for that. `passed`
    /// hears of each node on the way, with the half that is not taken.
    #[inline]
    pub fn descend(
        mut self,
        is_reached: impl Fn(Cursor) -> bool,
        mut passed: impl FnMut(Passed<'a>),
    ) -> Cursor<'a> {
        loop {
            let is_sum = match self.expr.kind() {
                Kind::Sum(..) => true,
                Kind::Product(..) => false,
                Kind::Star(_) => {
                    passed(Passed::Star);
                    self = self.first();
                    continue;
                }
                _ => return self,
            };
            let (f, g) = self.halves();
            if is_reached(g) {
                passed(if is_sum {
                    Passed::EarlierTerms(f)
                } else {
                    Passed::EarlierFactors(f)
                });
                self = g;
            } else if is_sum {
                passed(Passed::LaterTerms(g));
                self = f;
            } else {
                let is_after_nullable = f.summary().nullable;
                passed(Passed::LaterFactors(g, is_after_nullable));
                self = f;
            }
        }
    }

    /// The positions of its open class, in order.
    pub fn open_positions(self) -> impl Iterator<Item = Position> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            loop {
                let cursor = pending.pop()?;
                if !cursor.summary().has_open {
                    continue;
                }
                if let Kind::Label(_) = cursor.expr.kind() {
                    return Some(cursor.before + 1);
                }
                let (f, g) = cursor.halves();
                pending.push(g);
                if let Kind::Sum(..) = cursor.expr.kind() {
                    pending.push(f);
                }
            }
        })
    }

    /// The operand of its leading star, whose open class is its entry class.
    pub fn entry_operand(mut self) -> Option<Cursor<'a>> {
        self.summary().entry.as_ref()?;
        while let Kind::Product(..) = self.expr.kind() {
            self = self.first();
        }
        Some(self.first())
    }

    /// 1 if its entry class has its least position before it, and otherwise 0.
    #[inline]
    fn earlier_entries(self) -> u32 {
        u32::from(self.entry.is_some() && self.summary().entry.is_some())
    }

    #[inline]
    fn ungrouped(mut self) -> Cursor<'a> {
        if let Kind::Group(inner) = self.expr.kind() {
            self.expr = inner;
            self.tree = self.tree.operand(0);
        }
        self
    }
}

/// What lies beside the way down to a letter, at one node.
#[derive(Clone, Copy)]
pub enum Passed<'a> {
    EarlierTerms(Cursor<'a>),
    LaterTerms(Cursor<'a>),
    EarlierFactors(Cursor<'a>),
    /// With whether the half that has the letter is nullable.
    LaterFactors(Cursor<'a>, bool),
    Star,
}
