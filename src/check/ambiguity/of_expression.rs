//! The parse graph of an expression: the follow automaton, with multiplicities.
//!
//! The position automaton has one transition where the expression has several ways, as from `a`
//! to `a` in `(a*)*`. Here each way counts. Positions whose rows are equal, weights and all, share a state.

use rustc_hash::FxHashMap;

use super::graph::{GraphBuilder, ParseGraph, add_up};
use super::moves::Move;
use crate::automaton::{Budget, NoResult, State};
use crate::expr::{Node, NodeId, Position, Tree};

/// What may come after a subexpression: a start of `head`, or in `skips` ways what follows that.
#[derive(Clone, Copy)]
struct Link {
    head: NodeId,
    skips: u64,
    rest: Continuation,
}

/// An index into the links, or `None` for the end of the word.
type Continuation = Option<u32>;

/// The positions that may come next, each with its ways, and the ways to end.
type Row = (Vec<(Position, u64)>, u64);

struct Follow<'a> {
    tree: &'a Tree,
    /// For each node, its parses of the empty word, and whether it has no word at all.
    empty_parses: Vec<u64>,
    is_void: Vec<bool>,
    links: Vec<Link>,
    /// What comes after each position. Position 0 has the whole expression.
    after: Vec<Continuation>,
    work: u64,
}

pub fn parses_of_expression(tree: &Tree, budget: &Budget) -> Result<ParseGraph, NoResult> {
    let mut follow = Follow::new(tree, budget)?;
    let mut builder = GraphBuilder::new(tree.alphabet(), true, budget)?;
    let mut rows = vec![follow.row(follow.after[0], budget)?];
    let mut state_of_row = FxHashMap::from_iter([(rows[0].clone(), State::INITIAL)]);
    let mut state_after: FxHashMap<Continuation, State> = FxHashMap::default();
    let mut held = 0;
    let mut current = 0;
    while current < rows.len() {
        let (next, endings) = std::mem::take(&mut rows[current]);
        let mut moves = Vec::with_capacity(next.len());
        for (position, ways) in next {
            let continuation = follow.after[position as usize];
            let to = match state_after.get(&continuation) {
                Some(&known) => known,
                None => {
                    let row = follow.row(continuation, budget)?;
                    let state = *state_of_row.entry(row).or_insert_with_key(|row| {
                        held += 2 * size_of_val(&row.0[..]) + 100;
                        rows.push(row.clone());
                        State(rows.len() as u32 - 1)
                    });
                    budget.admit_bytes(held)?;
                    state_after.insert(continuation, state);
                    state
                }
            };
            let symbol = tree.symbol(position);
            moves.push(Move {
                symbol,
                position,
                to,
                ways,
            });
        }
        builder.push(&moves, endings)?;
        current += 1;
    }
    Ok(builder.finish())
}

impl<'a> Follow<'a> {
    fn new(tree: &'a Tree, budget: &Budget) -> Result<Follow<'a>, NoResult> {
        budget.admit_bytes(tree.size() * 40)?;
        let mut empty_parses: Vec<u64> = Vec::with_capacity(tree.size());
        let mut is_void: Vec<bool> = Vec::with_capacity(tree.size());
        for (_, node) in tree.upwards() {
            let parses = |operand: NodeId| empty_parses[operand as usize];
            let void = |operand: NodeId| is_void[operand as usize];
            let (own_parses, own_void) = match node {
                Node::Empty => (0, true),
                Node::Letter(_) => (0, false),
                Node::Epsilon | Node::Star(_) => (1, false),
                Node::Sum(f, g) => (parses(f).saturating_add(parses(g)), void(f) && void(g)),
                Node::Product(f, g) => (parses(f).saturating_mul(parses(g)), void(f) || void(g)),
            };
            empty_parses.push(own_parses);
            is_void.push(own_void);
        }
        let mut follow = Follow {
            tree,
            empty_parses,
            is_void,
            links: Vec::new(),
            after: Vec::new(),
            work: 0,
        };
        follow.link_nodes();
        Ok(follow)
    }

    /// From the root down, gives each node what comes after it.
    fn link_nodes(&mut self) {
        let root = self.tree.root();
        let mut after_node: Vec<Continuation> = vec![None; self.tree.size()];
        self.after = vec![None; self.tree.width() as usize + 1];
        self.after[0] = self.link(root, self.empty_parses[root as usize], None);
        for (id, node) in self.tree.upwards().rev() {
            let after = after_node[id as usize];
            match node {
                Node::Empty | Node::Epsilon => {}
                Node::Letter(position) => self.after[position as usize] = after,
                Node::Sum(f, g) => {
                    after_node[f as usize] = after;
                    after_node[g as usize] = after;
                }
                Node::Product(f, g) => {
                    after_node[f as usize] = self.link(g, self.empty_parses[g as usize], after);
                    after_node[g as usize] = after;
                }
                // A further round is never empty, so there is one way to leave.
                Node::Star(f) => after_node[f as usize] = self.link(f, 1, after),
            }
        }
    }

    fn link(&mut self, head: NodeId, skips: u64, rest: Continuation) -> Continuation {
        self.links.push(Link { head, skips, rest });
        Some(self.links.len() as u32 - 1)
    }

    fn row(&mut self, mut continuation: Continuation, budget: &Budget) -> Result<Row, NoResult> {
        let mut next = Vec::new();
        let mut ways = 1_u64;
        while let Some(index) = continuation.filter(|_| ways > 0) {
            let link = self.links[index as usize];
            self.add_first(link.head, ways, &mut next);
            budget.admit_work(self.work)?;
            budget.admit_bytes(size_of_val(&next[..]))?;
            ways = ways.saturating_mul(link.skips);
            continuation = link.rest;
        }
        add_up(&mut next);
        Ok((next, ways))
    }

    /// Adds the positions that a word of `head` can start at.
    fn add_first(&mut self, head: NodeId, ways: u64, first: &mut Vec<(Position, u64)>) {
        let mut pending = vec![(head, ways)];
        while let Some((id, ways)) = pending.pop() {
            self.work += 1;
            if ways == 0 || self.is_void[id as usize] {
                continue;
            }
            match self.tree.node(id) {
                Node::Empty | Node::Epsilon => {}
                Node::Letter(position) => first.push((position, ways)),
                Node::Star(f) => pending.push((f, ways)),
                Node::Sum(f, g) => pending.extend([(g, ways), (f, ways)]),
                Node::Product(f, g) => {
                    let skipping = ways.saturating_mul(self.empty_parses[f as usize]);
                    pending.extend([(g, skipping), (f, ways)]);
                }
            }
        }
    }
}
