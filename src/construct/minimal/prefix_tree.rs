//! An εNFA in which products that begin with the same letters share those states.
//!
//! A list of words becomes its prefix tree, which is deterministic. With Σ* before it, a subset
//! holds one state for each length of prefix, where `position` has one for each word.

use rustc_hash::FxHashMap;

use crate::automaton::{Automaton, Budget, Edge, NoResult, State};
use crate::expr::{Node, NodeId, Symbol, Tree};

/// Where the words of a subexpression end. `None` makes them accepted.
type Exit = Option<State>;

struct Builder<'a> {
    tree: &'a Tree,
    finals: Vec<bool>,
    transitions: Vec<(State, Edge)>,
    /// The states that only one letter from one state leads to. Most states have one such child at
    /// most, so only the further ones are hashed.
    first_children: Vec<Option<Edge>>,
    further_children: FxHashMap<(State, Symbol), State>,
    /// Subexpressions still to be put between a state and an exit.
    pending: Vec<(State, NodeId, Exit)>,
    factors: Vec<NodeId>,
}

pub fn automaton(tree: &Tree, budget: &Budget) -> Result<Automaton, NoResult> {
    let mut builder = Builder {
        tree,
        finals: vec![false],
        transitions: Vec::new(),
        first_children: vec![None],
        further_children: FxHashMap::default(),
        pending: vec![(State::INITIAL, tree.root(), None)],
        factors: Vec::new(),
    };
    while let Some((from, id, exit)) = builder.pending.pop() {
        builder.connect(from, id, exit);
        budget.admit_states(builder.finals.len())?;
    }
    Automaton::from_transitions(
        tree.alphabet().clone(),
        &builder.finals,
        &builder.transitions,
        budget,
    )
}

impl Builder<'_> {
    fn connect(&mut self, from: State, id: NodeId, exit: Exit) {
        match self.tree.node(id) {
            Node::Empty => {}
            Node::Epsilon => self.leave(from, exit),
            Node::Letter(position) => {
                let symbol = self.tree.symbol(position);
                match exit {
                    Some(to) => self.transitions.push((from, Edge { symbol, to })),
                    None => {
                        let child = self.child(from, symbol);
                        self.leave(child, None);
                    }
                }
            }
            Node::Sum(left, right) => self
                .pending
                .extend([(from, right, exit), (from, left, exit)]),
            Node::Product(left, right) => {
                let middle = self.after_factors(from, left);
                self.pending.push((middle, right, exit));
            }
            Node::Star(body) => {
                let hub = self.new_state();
                self.leave(from, Some(hub));
                self.leave(hub, exit);
                self.pending.push((hub, body, Some(hub)));
            }
        }
    }

    /// The state that the factors of `product` lead to.
    fn after_factors(&mut self, mut state: State, mut product: NodeId) -> State {
        while let Node::Product(left, right) = self.tree.node(product) {
            self.factors.push(right);
            product = left;
        }
        self.factors.push(product);
        while let Some(factor) = self.factors.pop() {
            state = match self.tree.node(factor) {
                Node::Letter(position) => self.child(state, self.tree.symbol(position)),
                _ => {
                    let next = self.new_state();
                    self.pending.push((state, factor, Some(next)));
                    next
                }
            };
        }
        state
    }

    fn child(&mut self, from: State, symbol: Symbol) -> State {
        let to = State(self.finals.len() as u32);
        let first = *self.first_children[from.index()].get_or_insert(Edge { symbol, to });
        let child = if first.symbol == symbol {
            first.to
        } else {
            *self.further_children.entry((from, symbol)).or_insert(to)
        };
        if child == to {
            self.new_state();
            self.transitions.push((from, Edge { symbol, to }));
        }
        child
    }

    fn leave(&mut self, from: State, exit: Exit) {
        match exit {
            Some(to) => self.transitions.push((from, Edge::epsilon(to))),
            None => self.finals[from.index()] = true,
        }
    }

    fn new_state(&mut self) -> State {
        self.finals.push(false);
        self.first_children.push(None);
        State(self.finals.len() as u32 - 1)
    }
}
