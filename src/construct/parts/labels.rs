//! The prefix and the suffix label of every position (Yamamoto and Fujiwara, §4.1), in linear time.
//!
//! The suffix label is the c-continuation with its indices removed. Equal labels get equal numbers.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::terms::{Term, TermId, Terms};
use crate::automaton::{Budget, NoResult, Partition};
use crate::expr::{Node, NodeId, Notation, Operator, Position, PrintedFactor, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelKind {
    Prefix,
    Suffix,
}

/// The subexpressions that can be factors of a label, as terms.
pub struct Factors {
    pub terms: Terms,
    /// ε for a node that is no factor of its own.
    of_node: Vec<TermId>,
    /// The whole expression.
    pub whole: TermId,
}

pub struct PositionLabels {
    terms: Terms,
    of_position: Vec<TermId>,
    /// Labels with room for this many cells are put together from `printed`.
    long_cells: usize,
    printed: Mutex<(Notation, FxHashMap<TermId, PrintedFactor>)>,
}

impl LabelKind {
    /// Whether the unified automaton starts from this kind, given how many different labels it has
    /// and how many the other kind has.
    pub fn goes_first(self, own: usize, other: usize) -> bool {
        own < other || (own == other && self == LabelKind::Suffix)
    }
}

impl Factors {
    pub fn new(tree: &Tree, budget: &Budget) -> Result<Factors, NoResult> {
        let within = enclosing_operators(tree);
        let mut terms = Terms::new(tree.alphabet().clone());
        terms.reserve(tree.width() as usize);
        let mut of_node = vec![Terms::EPSILON; tree.size()];
        // The operands of the sequences that are still open, and how many each pending node gives.
        let mut operands: Vec<TermId> = Vec::new();
        let mut counts: Vec<usize> = Vec::new();
        for (id, node) in tree.upwards() {
            let Within {
                operator: within,
                is_passed_through,
            } = within[id as usize];
            budget.poll()?;
            let mut operand = || counts.pop().unwrap_or(0);
            let count = match node {
                Node::Sum(..) | Node::Product(..) => operand() + operand(),
                Node::Star(_) => operand(),
                _ => 0,
            };
            let start = operands.len() - count;
            let term = match node {
                _ if is_passed_through => None,
                Node::Epsilon if within == Some(Operator::Product) => None,
                Node::Sum(..) if within == Some(Operator::Sum) => None,
                Node::Product(..) if within == Some(Operator::Product) => None,
                Node::Empty => Some(Terms::EMPTY),
                Node::Epsilon => Some(Terms::EPSILON),
                Node::Letter(position) => Some(Terms::label(tree.symbol(position))),
                Node::Star(_) => Some(terms.star(operands[start])),
                Node::Sum(..) => Some(terms.sum(&operands[start..])),
                Node::Product(..) => Some(list(&operands[start..], &mut terms)),
            };
            let Some(term) = term else {
                counts.push(count);
                continue;
            };
            counts.push(1);
            operands.truncate(start);
            operands.push(term);
            if within == Some(Operator::Product) || matches!(node, Node::Letter(_) | Node::Star(_))
            {
                of_node[id as usize] = term;
            }
        }
        Ok(Factors {
            whole: list(&operands, &mut terms),
            terms,
            of_node,
        })
    }
}

impl PositionLabels {
    /// Walks away from the end of the expression that the labels reach to, adding each factor passed.
    pub fn new(
        tree: &Tree,
        factors: &Factors,
        kind: LabelKind,
        budget: &Budget,
    ) -> Result<PositionLabels, NoResult> {
        enum Task {
            Visit(NodeId),
            /// Goes on from this label.
            Resume(TermId),
        }
        let mut terms = factors.terms.with_room(tree.width() as usize);
        let mut of_position = vec![Terms::EPSILON; tree.width() as usize + 1];
        let mut label = Terms::EPSILON;
        // The next task is kept off the stack where it is known.
        let mut next = Some(tree.root());
        let mut tasks = Vec::new();
        while let Some(task) = next.take().map(Task::Visit).or_else(|| tasks.pop()) {
            let id = match task {
                Task::Visit(id) => id,
                Task::Resume(resumed) => {
                    label = resumed;
                    continue;
                }
            };
            let before = label;
            let factor = factors.of_node[id as usize];
            let (f, g) = match kind {
                LabelKind::Prefix => (before, factor),
                LabelKind::Suffix => (factor, before),
            };
            label = terms.pair(f, g);
            match (tree.node(id), kind) {
                (Node::Empty | Node::Epsilon, _) => {}
                (Node::Letter(position), _) => {
                    budget.poll()?;
                    of_position[position as usize] = if kind == LabelKind::Prefix {
                        label
                    } else {
                        before
                    };
                }
                (Node::Product(near, far), LabelKind::Prefix)
                | (Node::Product(far, near), LabelKind::Suffix) => {
                    tasks.push(Task::Visit(far));
                    next = Some(near);
                }
                (Node::Star(f), _) => {
                    tasks.push(Task::Resume(label));
                    next = Some(f);
                }
                (Node::Sum(f, g), _) => {
                    tasks.extend([Task::Resume(label), Task::Visit(f), Task::Resume(before)]);
                    next = Some(g);
                    label = before;
                }
            }
        }
        if kind == LabelKind::Suffix {
            of_position[0] = factors.whole;
        }
        Ok(PositionLabels {
            terms,
            of_position,
            long_cells: (tree.size() / 4).max(1000),
            printed: Mutex::default(),
        })
    }

    pub fn partition(&self) -> Partition {
        Partition::by_number(self.of_position.iter().map(|&term| term as usize))
    }

    /// For each position, a number that it shares with those of the same label.
    pub fn numbers(&self) -> &[TermId] {
        &self.of_position
    }

    /// What those numbers stand for.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// For each number, whether no position has it, one, or more: 0, 1 or 2.
    pub fn multiplicities(&self) -> Vec<u8> {
        let mut multiplicities = vec![0_u8; self.terms.count() as usize];
        for &number in &self.of_position {
            multiplicities[number as usize] = 1 + multiplicities[number as usize].min(1);
        }
        multiplicities
    }

    pub fn print(&self, position: Position, notation: Notation, cells: usize) -> String {
        let label = self.of_position[position as usize];
        if cells >= self.long_cells && matches!(self.terms.get(label), Term::Product(..)) {
            return self.print_from_factors(label, notation, cells);
        }
        notation.clipped(self.terms.view(label), cells)
    }

    /// The labels are long and share their factors, so an export prints each factor only once.
    fn print_from_factors(&self, label: TermId, notation: Notation, cells: usize) -> String {
        let mut printed = self.printed.lock().unwrap_or_else(PoisonError::into_inner);
        let (its_notation, printed) = &mut *printed;
        if *its_notation != notation {
            *its_notation = notation;
            printed.clear();
        }
        let mut factors = Vec::new();
        let mut filled = 0;
        let mut pending = vec![label];
        while filled <= cells
            && let Some(term) = pending.pop()
        {
            if let Term::Product(f, g) = self.terms.get(term) {
                pending.extend([g, f]);
                continue;
            }
            let print = || notation.factor(self.terms.view(term));
            filled += printed.entry(term).or_insert_with(print).width();
            factors.push(term);
        }
        notation.joined(factors.iter().map(|term| &printed[term]), cells)
    }
}

fn list(factors: &[TermId], terms: &mut Terms) -> TermId {
    factors
        .iter()
        .rev()
        .fold(Terms::EPSILON, |rest, &factor| terms.pair(factor, rest))
}

#[derive(Clone, Copy)]
struct Within {
    /// The sequence that the node is an operand of, once ε factors are gone; `None` under a star.
    operator: Option<Operator>,
    /// The node is a product with ε, and so just its other operand.
    is_passed_through: bool,
}

fn enclosing_operators(tree: &Tree) -> Vec<Within> {
    let mut is_epsilon = Vec::with_capacity(tree.size());
    for (_, node) in tree.upwards() {
        is_epsilon.push(match node {
            Node::Product(f, g) => is_epsilon[f as usize] && is_epsilon[g as usize],
            _ => node == Node::Epsilon,
        });
    }
    let mut within = vec![
        Within {
            operator: Some(Operator::Product),
            is_passed_through: false
        };
        tree.size()
    ];
    for (id, node) in tree.upwards().rev() {
        match node {
            Node::Star(f) => within[f as usize].operator = None,
            Node::Sum(f, g) => {
                within[f as usize].operator = Some(Operator::Sum);
                within[g as usize].operator = Some(Operator::Sum);
            }
            Node::Product(kept, gone) | Node::Product(gone, kept) if is_epsilon[gone as usize] => {
                within[id as usize].is_passed_through = true;
                within[kept as usize].operator = within[id as usize].operator;
            }
            _ => {}
        }
    }
    within
}
