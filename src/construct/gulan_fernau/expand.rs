//! Expansion (Definition 4.1), from left to right. Linear.
//!
//! The initial state counts one more arc in, and the final state one more arc out. Without that,
//! `(ab*)*` would accept `b`.

use crate::automaton::{ArcLabel, Budget, Edge, NoResult, QUOTED, Stage, State, Steps, TreeMarks};
use crate::construct::inductive::Endpoint;
use crate::expr::{Node, NodeId, Notation, Symbol, Tree};

pub struct Expanded {
    pub transitions: Vec<(State, Edge)>,
    pub final_state: State,
    /// Where in the expression each state was made.
    pub endpoints: Vec<(Endpoint, NodeId)>,
    /// The state that each position's transition enters.
    pub entered: Vec<State>,
    /// The state that each has been merged into, or itself.
    merged: Vec<State>,
    leaving: Vec<u32>,
    entering: Vec<u32>,
}

pub fn expand(tree: &Tree, budget: &Budget, steps: &mut Steps) -> Result<Expanded, NoResult> {
    let mut expanded = Expanded {
        transitions: Vec::new(),
        final_state: State(1),
        endpoints: vec![(Endpoint::Start, tree.root()), (Endpoint::End, tree.root())],
        entered: vec![State::INITIAL; tree.width() as usize + 1],
        merged: vec![State(0), State(1)],
        leaving: vec![1, 1],
        entering: vec![1, 1],
    };
    let mut complex = vec![(State(0), tree.root(), State(1))];
    steps.note(
        |_| "Start with one arc that reads the whole expression.".into(),
        |notation| expanded.stage(tree, &complex, &[], notation),
    );
    steps.show_tree(tree.expr(), || expanded.marks(tree, &complex, tree.root()));
    while let Some((p, id, q)) = complex.pop() {
        budget.admit_bytes(expanded.transitions.len() * 48 + expanded.endpoints.len() * 64)?;
        let p = expanded.find(p);
        let q = expanded.find(q);
        let Some(rule) = expanded.expand_arc(tree, (p, id, q), &mut complex) else {
            continue;
        };
        let reason = |notation: Notation| {
            format!(
                "{}, from {p} to {q}: {rule}.",
                notation.clipped((tree, id), QUOTED)
            )
        };
        steps.note(reason, |notation| {
            expanded.stage(tree, &complex, &[p, q], notation)
        });
        steps.show_tree(tree.expr(), || expanded.marks(tree, &complex, id));
    }
    for (from, edge) in &mut expanded.transitions {
        *from = expanded.merged[from.index()];
        edge.to = expanded.merged[edge.to.index()];
    }
    for state in &mut expanded.entered {
        *state = expanded.merged[state.index()];
    }
    expanded.final_state = expanded.find(expanded.final_state);
    Ok(expanded)
}

impl Expanded {
    /// Sorts states as their endpoints stand in the expression.
    pub fn rank(&self, state: State) -> (NodeId, bool) {
        let (endpoint, node) = self.endpoints[state.index()];
        (node, endpoint == Endpoint::End)
    }

    /// Says which rule applied; an arc with an atom needs none.
    fn expand_arc(
        &mut self,
        tree: &Tree,
        (p, id, q): ComplexArc,
        complex: &mut Vec<ComplexArc>,
    ) -> Option<&'static str> {
        let body = match tree.node(id) {
            Node::Empty => return None,
            Node::Epsilon => {
                self.add_transition(p, Symbol::EPSILON, q);
                return None;
            }
            Node::Letter(position) => {
                self.add_transition(p, tree.symbol(position), q);
                self.entered[position as usize] = q;
                return None;
            }
            Node::Sum(f, g) => {
                self.count_arc(p, q);
                complex.extend([(p, g, q), (p, f, q)]);
                return Some("a sum becomes two parallel arcs");
            }
            Node::Product(f, g) => {
                let last_factor = if let Node::Product(_, last) = tree.node(f) {
                    last
                } else {
                    f
                };
                let middle = self.add_state((Endpoint::End, last_factor));
                complex.extend([(middle, g, q), (p, f, middle)]);
                return Some("a product becomes two arcs through a new state");
            }
            Node::Star(body) => body,
        };
        if p == q {
            complex.push((p, body, p));
            return Some("a star on a loop is dropped (rule *0), since the loop repeats already");
        }
        let is_only_way_out = self.leaving[p.index()] == 1;
        let is_only_way_in = self.entering[q.index()] == 1;
        let (looping, rule) = match (is_only_way_out, is_only_way_in) {
            (true, true) => {
                self.merged[q.index()] = p;
                self.leaving[p.index()] = self.leaving[q.index()];
                (
                    p,
                    "the ends merge and get the loop (rule *1), since no other arc leaves the one or enters the other",
                )
            }
            (false, true) => (
                q,
                "the target gets the loop (rule *2), since no other arc enters it",
            ),
            (true, false) => (
                p,
                "the source gets the loop (rule *3), since no other arc leaves it",
            ),
            (false, false) => (
                self.add_state((Endpoint::Loop, id)),
                "a new state gets the loop (rule *4), since both ends have other arcs",
            ),
        };
        for (from, to) in [(p, looping), (looping, self.find(q))] {
            if from != to {
                self.add_transition(from, Symbol::EPSILON, to);
            }
        }
        self.count_arc(looping, looping);
        complex.push((looping, body, looping));
        Some(rule)
    }

    fn add_transition(&mut self, from: State, symbol: Symbol, to: State) {
        self.transitions.push((from, Edge { symbol, to }));
    }

    /// A state in the middle of an arc.
    fn add_state(&mut self, endpoint: (Endpoint, NodeId)) -> State {
        let state = State(self.endpoints.len() as u32);
        self.endpoints.push(endpoint);
        self.merged.push(state);
        self.leaving.push(1);
        self.entering.push(1);
        state
    }

    fn count_arc(&mut self, from: State, to: State) {
        self.leaving[from.index()] += 1;
        self.entering[to.index()] += 1;
    }

    /// A merged state gets a loop, and so is never merged again: one hop is enough.
    fn find(&self, state: State) -> State {
        self.merged[state.index()]
    }

    /// The node that was expanded, and where each arc runs that is yet to be.
    fn marks(&self, tree: &Tree, complex: &[ComplexArc], expanded: NodeId) -> TreeMarks {
        let extents = tree.extents();
        let tag = |&(from, id, to): &ComplexArc| {
            let ends = format!("{}→{}", self.find(from), self.find(to));
            (extents[id as usize].clone(), ends)
        };
        TreeMarks {
            nodes: vec![extents[expanded as usize].clone()],
            tags: Some(complex.iter().map(tag).collect()),
            ..TreeMarks::default()
        }
    }

    fn stage(
        &self,
        tree: &Tree,
        complex: &[ComplexArc],
        focus: &[State],
        notation: Notation,
    ) -> Stage {
        let simple = self
            .transitions
            .iter()
            .map(|&(from, edge)| (from, tree.alphabet().label(edge.symbol).into(), edge.to));
        let complex = complex.iter().map(|&(from, id, to)| {
            let label = match tree.node(id) {
                Node::Epsilon => ArcLabel::Epsilon,
                Node::Letter(position) => tree.alphabet().label(tree.symbol(position)).into(),
                _ => ArcLabel::Expression(notation.clipped((tree, id), QUOTED)),
            };
            (from, label, to)
        });
        let arcs = simple
            .chain(complex)
            .map(|(from, label, to)| (self.find(from), label, self.find(to)));
        Stage::new(
            arcs,
            State::INITIAL,
            [self.find(self.final_state)],
            focus.iter().map(|&state| self.find(state)),
        )
    }
}

/// An arc that is still labelled with a subexpression.
type ComplexArc = (State, NodeId, State);
