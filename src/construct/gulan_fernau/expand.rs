//! Expansion (Definition 4.1), from left to right. Linear.
//!
//! The initial state counts one more arc in, and the final state one more arc out. Without that,
//! `(ab*)*` would accept `b`.

use crate::automaton::{ArcLabel, Budget, Edge, QUOTED, Stage, State, Steps, Stop};
use crate::construct::parts::ends::End;
use crate::expr::{Node, NodeId, Notation, Symbol, Tree};

pub struct Expanded {
    pub transitions: Vec<(State, Edge)>,
    pub last: State,
    /// Where in the expression each state was made.
    pub places: Vec<(End, NodeId)>,
    /// The state that each position's transition enters.
    pub entered: Vec<State>,
    /// The state that each has been merged into, or itself.
    merged: Vec<State>,
    leaving: Vec<u32>,
    entering: Vec<u32>,
}

pub fn expand(tree: &Tree, budget: &Budget, steps: &mut Steps) -> Result<Expanded, Stop> {
    let mut efa = Expanded {
        transitions: Vec::new(),
        last: State(1),
        places: vec![(End::Start, tree.root()), (End::Finish, tree.root())],
        entered: vec![State::INITIAL; tree.width() as usize + 1],
        merged: vec![State(0), State(1)],
        leaving: vec![1, 1],
        entering: vec![1, 1],
    };
    let mut complex = vec![(State(0), tree.root(), State(1))];
    steps.note(
        |_| "Start with one arc that reads the whole expression.".into(),
        |notation| efa.stage(tree, &complex, &[], notation),
    );
    while let Some((p, id, q)) = complex.pop() {
        budget.admit_bytes(efa.transitions.len() * 48 + efa.places.len() * 64)?;
        let (p, q) = (efa.find(p), efa.find(q));
        let Some(rule) = efa.expand_arc(tree, (p, id, q), &mut complex) else {
            continue;
        };
        let reason = |notation: Notation| {
            format!(
                "{} from {p} to {q}: {rule}.",
                notation.clipped((tree, id), QUOTED)
            )
        };
        steps.note(reason, |notation| {
            efa.stage(tree, &complex, &[p, q], notation)
        });
    }
    let transitions = std::mem::take(&mut efa.transitions).into_iter();
    efa.transitions = transitions
        .map(|(from, edge)| {
            (
                efa.find(from),
                Edge {
                    to: efa.find(edge.to),
                    ..edge
                },
            )
        })
        .collect();
    efa.entered = efa.entered.iter().map(|&state| efa.find(state)).collect();
    efa.last = efa.find(efa.last);
    Ok(efa)
}

impl Expanded {
    /// Sorts states as their places stand in the expression.
    pub fn rank(&self, state: State) -> (NodeId, bool) {
        let (end, node) = self.places[state.index()];
        (node, end == End::Finish)
    }

    /// Says which rule applied; an arc with an atom needs none.
    fn expand_arc(
        &mut self,
        tree: &Tree,
        (p, id, q): Arc,
        complex: &mut Vec<Arc>,
    ) -> Option<&'static str> {
        let body = match tree.node(id) {
            Node::Empty => return None,
            Node::Epsilon => {
                self.transitions.push((
                    p,
                    Edge {
                        symbol: Symbol::EPSILON,
                        to: q,
                    },
                ));
                return None;
            }
            Node::Letter(position) => {
                self.transitions.push((
                    p,
                    Edge {
                        symbol: tree.symbol(position),
                        to: q,
                    },
                ));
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
                let middle = self.add_state((End::Finish, last_factor));
                complex.extend([(middle, g, q), (p, f, middle)]);
                return Some("a product becomes two arcs through a new state");
            }
            Node::Star(body) => body,
        };
        let (looping, rule) = match (self.leaving[p.index()] == 1, self.entering[q.index()] == 1) {
            _ if p == q => {
                complex.push((p, body, p));
                return Some("*0, a loop needs no star");
            }
            (true, true) => {
                self.merged[q.index()] = p;
                self.leaving[p.index()] = self.leaving[q.index()];
                (
                    p,
                    "*1, it is the only way out of the one and into the other, so they merge and get a loop",
                )
            }
            (false, true) => (
                q,
                "*2, it is the only way into its target, which gets the loop",
            ),
            (true, false) => (
                p,
                "*3, it is the only way out of its source, which gets the loop",
            ),
            (false, false) => (
                self.add_state((End::Loop, id)),
                "*4, both ends have other arcs, so a new state gets the loop",
            ),
        };
        let epsilons = [(p, looping), (looping, self.find(q))]
            .into_iter()
            .filter(|(from, to)| from != to);
        self.transitions.extend(epsilons.map(|(from, to)| {
            (
                from,
                Edge {
                    symbol: Symbol::EPSILON,
                    to,
                },
            )
        }));
        self.count_arc(looping, looping);
        complex.push((looping, body, looping));
        Some(rule)
    }

    /// A state in the middle of an arc.
    fn add_state(&mut self, place: (End, NodeId)) -> State {
        let state = State(self.places.len() as u32);
        self.places.push(place);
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

    fn stage(&self, tree: &Tree, complex: &[Arc], focus: &[State], notation: Notation) -> Stage {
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
            [self.find(self.last)],
            focus.iter().map(|&state| self.find(state)),
        )
    }
}

/// An arc that is still labelled with a subexpression.
type Arc = (State, NodeId, State);
