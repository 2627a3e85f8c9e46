//! One occurrence of a subexpression, which a shared node alone does not tell.
//!
//! Written without parentheses and with a sign for each product, an expression has one *symbol* for
//! each node of its syntax tree, as in `a+b·c*`. Symbols are counted from 0, and a subexpression is a
//! range of them, whatever shape its sums and products are held in. An operator with one operand
//! stands after it.

use std::ops::Range;

use super::{Expr, Extent, Kind, Operator, Position};

#[derive(Clone, Copy)]
pub struct Subtree<'a> {
    pub expr: &'a Expr,
    /// The numbers of symbols and of positions before it.
    pub start: u32,
    pub before: Position,
}

impl<'a> Subtree<'a> {
    pub fn root(expr: &'a Expr) -> Subtree<'a> {
        Subtree {
            expr,
            start: 0,
            before: 0,
        }
    }

    pub fn kind(self) -> &'a Kind {
        self.expr.ungrouped().kind()
    }

    pub fn extent(self) -> Extent {
        self.start..self.start + self.expr.size()
    }

    pub fn positions(self) -> Range<Position> {
        self.before + 1..self.before + self.expr.width() + 1
    }

    /// Its top operator, or the atom that it is.
    pub fn symbol(self) -> u32 {
        let first = self.children().next();
        first.map_or(self.start, |first| first.extent().end)
    }

    /// As they are held: a child of a sum or a product may be a stretch of its operands.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Subtree<'a>> {
        let mut children = self.kind().children();
        let first = children.next().map(|expr| Subtree { expr, ..self });
        let second = first.zip(children.next()).map(|(first, expr)| Subtree {
            expr,
            start: first.extent().end + 1,
            before: self.before + first.expr.width(),
        });
        first.into_iter().chain(second)
    }

    /// Whether this child of `parent` is several operands of it, and no node of its own.
    pub fn is_stretch_of(self, parent: Subtree) -> bool {
        match parent.kind() {
            Kind::Sum(..) => self.expr.halves(Operator::Sum).is_some(),
            Kind::Product(..) => self.expr.halves(Operator::Product).is_some(),
            _ => false,
        }
    }

    /// The nodes from here down to the one that has `symbol`. A sum or a product is one node over all
    /// its operands.
    pub fn path_to(self, symbol: u32) -> Vec<Subtree<'a>> {
        let mut path = vec![self];
        let mut at = self;
        while let Some(child) = at.children().find(|it| it.extent().contains(&symbol)) {
            if !child.is_stretch_of(at) {
                path.push(child);
            }
            at = child;
        }
        path
    }

    /// That of the least node that has all of `extent`.
    pub fn top_symbol_of(self, extent: &Extent) -> u32 {
        let mut path = self.path_to(extent.start).into_iter().rev();
        let node = path.find(|node| extent.end <= node.extent().end);
        node.unwrap_or(self).symbol()
    }

    /// Each symbol from the letter of `position` on, with the held node that it is the top of.
    pub fn symbols_from(self, position: Position) -> impl Iterator<Item = Subtree<'a>> {
        // The nodes whose symbol and second child are still to come.
        let mut pending = Vec::new();
        let mut next = Some(self);
        while let Some(at) = next.take() {
            let mut children = at.children();
            next = children.next();
            match children.next() {
                Some(second) if position > second.before => next = Some(second),
                _ => pending.push(at),
            }
        }
        std::iter::from_fn(move || {
            while let Some(at) = next {
                pending.push(at);
                next = at.children().next();
            }
            let at = pending.pop()?;
            next = at.children().nth(1);
            Some(at)
        })
    }

    /// The symbol of a position's letter, or of the nearest atom if there is no such position.
    pub fn symbol_of(self, position: Position) -> u32 {
        let letter = self.symbols_from(position).next();
        letter.map_or(self.start, |letter| letter.start)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::expr::random::expression;
    use crate::expr::{Interner, Node, Syntax, Tree};
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(200))]
        #[test]
        fn symbols_agree_with_the_flat_tree(naive in expression(60, "abε")) {
            let expr = Syntax::Textbook.parse(&naive.to_string(), &mut Interner::default()).unwrap();
            let (root, tree) = (Subtree::root(&expr), Tree::new(&expr));
            let extents = tree.extents();
            for (id, node) in tree.upwards() {
                let Node::Letter(position) = node else { continue };
                let symbol = extents[id as usize].start;
                assert_eq!(root.path_to(symbol).pop().unwrap().positions(), position..position + 1);
                let rest = root.symbols_from(position).map(Subtree::symbol);
                assert_eq!(Vec::from_iter(rest), Vec::from_iter(symbol..expr.size()));
            }
        }
    }
}
