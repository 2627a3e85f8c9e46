//! The binary syntax tree of the papers, written out flat.
//!
//! The nodes are in post-order, so a loop forwards computes from the leaves up, and a loop backwards
//! from the root down. No algorithm needs recursion, however deep the tree.

use std::ops::Range;
use std::sync::Arc;

use super::{Alphabet, Atom, Expr, Lettering, Measures, Operator, Shape, Shaped, Symbol, Visitor};

/// An index into a tree's nodes.
pub type NodeId = u32;
/// An occurrence of a letter, counted from 1. Position 0 stands before them all.
pub type Position = u32;
/// The symbols of a subexpression, as `subtree.rs` counts them.
pub type Extent = Range<u32>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Empty,
    Epsilon,
    Letter(Position),
    Sum(NodeId, NodeId),
    Product(NodeId, NodeId),
    Star(NodeId),
}

#[derive(Clone, Debug)]
pub struct Tree {
    expr: Expr,
    nodes: Vec<Packed>,
    /// What each position reads. Position 0 has ε.
    symbols: Vec<Symbol>,
    alphabet: Arc<Alphabet>,
}

/// A node in four bytes: its position or left operand, whether it is nullable, and its kind. Its
/// other operand is always the node before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Packed(u32);

/// The expressions may be of different interners.
impl PartialEq for Tree {
    fn eq(&self, other: &Tree) -> bool {
        self.nodes == other.nodes
            && self.symbols == other.symbols
            && self.alphabet == other.alphabet
            && self.measures() == other.measures()
    }
}

struct TreeBuilder<'a, F> {
    tree: Tree,
    lettering: Lettering<'a>,
    poll: F,
}

impl Tree {
    #[cfg(test)]
    pub fn new(expr: &Expr) -> Tree {
        let Ok(tree) = Tree::polling(expr, || Ok::<(), std::convert::Infallible>(()));
        tree
    }

    /// `poll` is called all along, and stops the work by failing.
    pub fn polling<E>(expr: &Expr, poll: impl Fn() -> Result<(), E>) -> Result<Tree, E> {
        let mut symbols = Vec::with_capacity(expr.width() as usize + 1);
        symbols.push(Symbol::EPSILON);
        let nodes = Vec::with_capacity(expr.size() as usize);
        let tree = Tree {
            expr: expr.clone(),
            nodes,
            symbols,
            alphabet: Arc::default(),
        };
        let mut builder = TreeBuilder {
            tree,
            lettering: Lettering::new(expr),
            poll,
        };
        expr.walk(&mut builder)?;
        let TreeBuilder {
            mut tree,
            lettering,
            ..
        } = builder;
        tree.alphabet = Arc::new(Alphabet::adopt(lettering.labels(), tree.symbols.iter_mut()));
        Ok(tree)
    }

    #[inline]
    pub fn root(&self) -> NodeId {
        self.nodes.len() as NodeId - 1
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn width(&self) -> u32 {
        self.symbols.len() as u32 - 1
    }

    pub fn measures(&self) -> &Measures {
        self.expr.measures()
    }

    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    #[inline]
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize].unpack(id)
    }

    /// Operands before operators; reversed, operators before operands.
    pub fn upwards(&self) -> impl DoubleEndedIterator<Item = (NodeId, Node)> {
        self.nodes
            .iter()
            .enumerate()
            .map(|(id, node)| (id as NodeId, node.unpack(id as NodeId)))
    }

    #[inline]
    pub fn nullable(&self, id: NodeId) -> bool {
        self.nodes[id as usize].0 & Packed::NULLABLE != 0
    }

    #[inline]
    pub fn symbol(&self, position: Position) -> Symbol {
        self.symbols[position as usize]
    }

    pub fn alphabet(&self) -> &Arc<Alphabet> {
        &self.alphabet
    }

    /// For each node, the positions under it.
    pub fn spans(&self) -> Vec<Range<Position>> {
        let mut spans: Vec<Range<Position>> = Vec::with_capacity(self.size());
        let mut next = 1;
        for (_, node) in self.upwards() {
            let start = match node {
                Node::Sum(f, _) | Node::Product(f, _) | Node::Star(f) => spans[f as usize].start,
                _ => next,
            };
            next += u32::from(matches!(node, Node::Letter(_)));
            spans.push(start..next);
        }
        spans
    }

    /// For each node, its symbols.
    pub fn extents(&self) -> Vec<Extent> {
        let mut extents = vec![0..self.size() as u32; self.size()];
        for (id, node) in self.upwards().rev() {
            let Range { start, end } = extents[id as usize];
            // A subtree's nodes are the last ones up to its own.
            let symbol = |f| end - (id - f);
            match node {
                Node::Star(f) => extents[f as usize] = start..end - 1,
                Node::Sum(f, g) | Node::Product(f, g) => {
                    extents[f as usize] = start..symbol(f);
                    extents[g as usize] = symbol(f) + 1..end;
                }
                _ => {}
            }
        }
        extents
    }

    /// The number of positions before a node that has any.
    pub fn positions_before(&self, id: NodeId) -> u32 {
        let leftwards = std::iter::successors(Some(id), |&id| self.node(id).operands().next());
        let first = (leftwards.last().unwrap_or(id)..=id).find_map(|id| match self.node(id) {
            Node::Letter(position) => Some(position),
            _ => None,
        });
        first.map_or(0, |position| position - 1)
    }

    /// The positions that a word of a node can end at, in order.
    pub fn last(&self, id: NodeId) -> impl Iterator<Item = Position> {
        let mut pending = vec![id];
        std::iter::from_fn(move || {
            loop {
                match self.node(pending.pop()?) {
                    Node::Letter(position) => return Some(position),
                    Node::Product(_, g) if !self.nullable(g) => pending.push(g),
                    node => pending.extend(node.operands().rev()),
                }
            }
        })
    }

    /// The factors that are read before a node and after it, each in their order. A star around it is
    /// among both.
    pub fn context(&self, id: NodeId) -> (Vec<NodeId>, Vec<NodeId>) {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        let mut above = self.root();
        while above != id {
            // A left operand's subtree has the numbers up to its own.
            let mut operands = self.node(above).operands();
            let next = operands.find(|&operand| id <= operand).unwrap_or(id);
            match self.node(above) {
                Node::Star(_) => {
                    before.push(above);
                    after.push(above);
                }
                Node::Product(f, g) if next == f => after.push(g),
                Node::Product(f, _) => before.push(f),
                _ => {}
            }
            above = next;
        }
        after.reverse();
        (before, after)
    }
}

impl<'a, E, F: Fn() -> Result<(), E>> Visitor<'a> for TreeBuilder<'a, F> {
    type Error = E;

    #[inline(always)]
    fn atom(&mut self, atom: Atom<'a>) -> Result<(), E> {
        let node = match self.lettering.symbol(atom) {
            None => Node::Empty,
            Some(Symbol::EPSILON) => Node::Epsilon,
            Some(symbol) => {
                self.tree.symbols.push(symbol);
                Node::Letter(self.tree.width())
            }
        };
        self.tree
            .nodes
            .push(Packed::new(node, node == Node::Epsilon));
        (self.poll)()
    }

    fn open_term(&mut self, _: &Expr) -> Result<NodeId, E> {
        Ok(self.tree.root())
    }

    fn open_factor(&mut self) -> Result<NodeId, E> {
        Ok(self.tree.root())
    }

    #[inline]
    fn join(&mut self, operator: Operator, f: NodeId) -> Result<(), E> {
        let (tree, g) = (&self.tree, self.tree.root());
        let packed = match operator {
            Operator::Sum => Packed::new(Node::Sum(f, g), tree.nullable(f) | tree.nullable(g)),
            Operator::Product => {
                Packed::new(Node::Product(f, g), tree.nullable(f) & tree.nullable(g))
            }
        };
        self.tree.nodes.push(packed);
        Ok(())
    }

    fn open_star(&mut self, _: &Expr) -> Result<u32, E> {
        Ok(0)
    }

    fn star(&mut self, _: u32) -> Result<(), E> {
        self.tree
            .nodes
            .push(Packed::new(Node::Star(self.tree.root()), true));
        Ok(())
    }
}

impl Packed {
    const NULLABLE: u32 = 8;

    #[inline]
    fn new(node: Node, is_nullable: bool) -> Packed {
        let (kind, number) = match node {
            Node::Empty => (0, 0),
            Node::Epsilon => (1, 0),
            Node::Letter(position) => (2, position),
            Node::Sum(f, _) => (3, f),
            Node::Product(f, _) => (4, f),
            Node::Star(_) => (5, 0),
        };
        Packed(number << 4 | if is_nullable { Packed::NULLABLE } else { 0 } | kind)
    }

    #[inline]
    fn unpack(self, id: NodeId) -> Node {
        let number = self.0 >> 4;
        match self.0 & 7 {
            0 => Node::Empty,
            1 => Node::Epsilon,
            2 => Node::Letter(number),
            3 => Node::Sum(number, id - 1),
            4 => Node::Product(number, id - 1),
            _ => Node::Star(id - 1),
        }
    }
}

impl Node {
    pub fn operands(self) -> impl DoubleEndedIterator<Item = NodeId> {
        let (first, second) = match self {
            Node::Empty | Node::Epsilon | Node::Letter(_) => (None, None),
            Node::Star(f) => (Some(f), None),
            Node::Sum(f, g) | Node::Product(f, g) => (Some(f), Some(g)),
        };
        first.into_iter().chain(second)
    }
}

impl<'a> Shaped<'a> for (&'a Tree, NodeId) {
    fn shape(self) -> Shape<'a, Self> {
        let (tree, id) = self;
        match tree.node(id) {
            Node::Empty => Shape::Empty,
            Node::Epsilon => Shape::Epsilon,
            Node::Letter(position) => {
                Shape::Label(&tree.alphabet.labels()[tree.symbol(position).index()])
            }
            Node::Sum(f, g) => Shape::Sum((tree, f), (tree, g)),
            Node::Product(f, g) => Shape::Product((tree, f), (tree, g)),
            Node::Star(f) => Shape::Star((tree, f)),
        }
    }
}
