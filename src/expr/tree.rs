//! The binary syntax tree of the papers, written out flat.
//!
//! Operands come before their operator, so a loop forwards computes from the leaves up, and a loop
//! backwards from the root down. No algorithm needs recursion, however deep the tree.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Alphabet, Expr, Kind, Label, Measures, Operator, Shape, Shaped, Symbol};

/// An index into a tree's nodes.
pub type NodeId = u32;
/// An occurrence of a letter, counted from 1. Position 0 stands before them all.
pub type Position = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Empty,
    Epsilon,
    Letter(Position),
    Sum(NodeId, NodeId),
    Product(NodeId, NodeId),
    Star(NodeId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<Node>,
    nullable: Vec<bool>,
    /// What each position reads. Position 0 has ε.
    symbols: Vec<Symbol>,
    alphabet: Arc<Alphabet>,
    measures: Measures,
}

enum Task<'a> {
    Visit(&'a Expr),
    /// Joins each operand of a stretch to the subtree just finished.
    Append(Operator, &'a Expr),
    Join(Operator, NodeId),
    Star,
}

impl Tree {
    pub fn new(expr: &Expr) -> Tree {
        let mut tree = Tree {
            nodes: Vec::with_capacity(expr.size() as usize),
            nullable: Vec::with_capacity(expr.size() as usize),
            symbols: Vec::with_capacity(expr.width() as usize + 1),
            alphabet: Arc::default(),
            measures: *expr.measures(),
        };
        tree.symbols.push(Symbol::EPSILON);
        let mut labels: Vec<&Label> = Vec::new();
        let mut seen: FxHashMap<&Expr, Symbol> = FxHashMap::default();
        let mut tasks = vec![Task::Visit(expr)];
        while let Some(task) = tasks.pop() {
            let mut expr = match task {
                Task::Visit(expr) => expr,
                Task::Append(operator, mut stretch) => {
                    while let Some((f, g)) = stretch.halves(operator) {
                        tasks.push(Task::Append(operator, g));
                        stretch = f;
                    }
                    tasks.push(Task::Join(operator, tree.root()));
                    stretch
                }
                Task::Join(operator, left) => {
                    let join = if operator == Operator::Sum { Node::Sum } else { Node::Product };
                    tree.push(join(left, tree.root()));
                    continue;
                }
                Task::Star => {
                    tree.push(Node::Star(tree.root()));
                    continue;
                }
            };
            let leaf = loop {
                let (next, afterwards) = match expr.kind() {
                    Kind::Empty => break Node::Empty,
                    Kind::Epsilon => break Node::Epsilon,
                    Kind::Label(label) => {
                        tree.symbols.push(*seen.entry(expr).or_insert_with(|| {
                            labels.push(label);
                            Symbol(labels.len() as u32 - 1)
                        }));
                        break Node::Letter(tree.width());
                    }
                    Kind::Sum(f, g) => (f, Some(Task::Append(Operator::Sum, g))),
                    Kind::Product(f, g) => (f, Some(Task::Append(Operator::Product, g))),
                    Kind::Star(f) => (f, Some(Task::Star)),
                    Kind::Group(f) => (f, None),
                };
                tasks.extend(afterwards);
                expr = next;
            };
            tree.push(leaf);
        }
        tree.sort_symbols(&labels);
        tree
    }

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
        &self.measures
    }

    #[inline]
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize]
    }

    /// Operands before operators; reversed, operators before operands.
    pub fn upwards(&self) -> impl DoubleEndedIterator<Item = (NodeId, Node)> {
        (0..self.nodes.len() as NodeId).zip(self.nodes.iter().copied())
    }

    #[inline]
    pub fn nullable(&self, id: NodeId) -> bool {
        self.nullable[id as usize]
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
        for &node in &self.nodes {
            let start = match node {
                Node::Sum(f, _) | Node::Product(f, _) | Node::Star(f) => spans[f as usize].start,
                _ => next,
            };
            next += u32::from(matches!(node, Node::Letter(_)));
            spans.push(start..next);
        }
        spans
    }

    /// The positions that occur in some word, which are those that reduction keeps, after 0.
    pub fn useful_positions(&self) -> Vec<Position> {
        let mut useless = vec![false; self.size()];
        for (id, node) in self.upwards() {
            useless[id as usize] = match node {
                Node::Empty => true,
                Node::Sum(f, g) => useless[f as usize] && useless[g as usize],
                Node::Product(f, g) => useless[f as usize] || useless[g as usize],
                Node::Epsilon | Node::Letter(_) | Node::Star(_) => false,
            };
        }
        let mut useful = Vec::new();
        for (id, node) in self.upwards().rev() {
            match node {
                Node::Letter(position) if !useless[id as usize] => useful.push(position),
                _ if useless[id as usize] => {
                    node.operands().for_each(|operand| useless[operand as usize] = true)
                }
                _ => {}
            }
        }
        useful.push(0);
        useful.reverse();
        useful
    }

    /// The same tree with a letter of its own at each position: `a₁`, `b₂`, and so on.
    pub fn marked(&self) -> Tree {
        let mark = |position: Position| {
            let base = self.alphabet.label(self.symbol(position))?.example().base();
            super::Letter::indexed(base, &position.to_string()).map(Label::Letter)
        };
        let labels: Vec<Label> = (1..=self.width()).filter_map(mark).collect();
        let symbols = [Symbol::EPSILON].into_iter().chain((0..self.width()).map(Symbol)).collect();
        let mut tree = Tree { symbols, ..self.clone() };
        tree.sort_symbols(&Vec::from_iter(&labels));
        tree
    }

    #[inline]
    fn push(&mut self, node: Node) {
        self.nullable.push(match node {
            Node::Empty | Node::Letter(_) => false,
            Node::Epsilon | Node::Star(_) => true,
            Node::Sum(f, g) => self.nullable(f) || self.nullable(g),
            Node::Product(f, g) => self.nullable(f) && self.nullable(g),
        });
        self.nodes.push(node);
    }

    /// Turns symbols that index the distinct `labels` into symbols of the sorted alphabet.
    fn sort_symbols(&mut self, labels: &[&Label]) {
        let mut order: Vec<usize> = (0..labels.len()).collect();
        order.sort_unstable_by_key(|&index| labels[index]);
        let mut sorted = vec![Symbol::EPSILON; labels.len()];
        order.iter().zip(0..).for_each(|(&index, rank)| sorted[index] = Symbol(rank));
        self.symbols[1..].iter_mut().for_each(|symbol| *symbol = sorted[symbol.index()]);
        self.alphabet = Arc::new(order.iter().map(|&index| labels[index].clone()).collect());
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
            Node::Letter(position) => Shape::Label(&tree.alphabet.labels()[tree.symbol(position).index()]),
            Node::Sum(f, g) => Shape::Sum((tree, f), (tree, g)),
            Node::Product(f, g) => Shape::Product((tree, f), (tree, g)),
            Node::Star(f) => Shape::Star((tree, f)),
        }
    }
}
