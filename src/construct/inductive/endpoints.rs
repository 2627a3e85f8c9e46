//! Labels for states that are the start or the end of a subexpression.

use std::sync::OnceLock;

use super::rules::{Ends, Rules};
use crate::automaton::{Partition, State, StateLabels};
use crate::construct::PreparedExpr;
use crate::expr::{Extent, Node, NodeId, Notation, Position, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Endpoint {
    Start,
    End,
    /// The one state between the rounds of a star.
    Loop,
}

/// Where in the expression the states of an automaton lie.
#[derive(Clone)]
pub struct Endpoints {
    pub of_state: Vec<(Endpoint, NodeId)>,
    /// The positions, grouped by the state that their transition enters. The class after the last
    /// state has those whose state was dropped.
    positions: Partition,
    /// Of each node, where every node has ends of its own.
    ends: Vec<Ends>,
}

/// Finds the endpoints on first use, since most automata are only counted.
pub struct EndpointLabels<F> {
    prepared: PreparedExpr,
    find: F,
    found: OnceLock<Endpoints>,
}

impl Endpoint {
    pub fn of(self, subexpression: &str) -> String {
        let endpoint = match self {
            Endpoint::Start => "start",
            Endpoint::End => "end",
            Endpoint::Loop => "loop",
        };
        format!("{endpoint} of {subexpression}")
    }
}

impl Endpoints {
    /// `entered` has the state that each position's transition enters.
    pub fn new(of_state: Vec<(Endpoint, NodeId)>, entered: Vec<State>) -> Endpoints {
        Endpoints {
            positions: Partition::grouping(of_state.len() + 1, entered),
            of_state,
            ends: Vec::new(),
        }
    }

    pub fn by_rules(rules: &Rules, tree: &Tree) -> Endpoints {
        Endpoints::by_ends(
            &rules.ends(tree),
            rules.states(tree.measures()),
            rules.has_one_final(),
            tree,
        )
    }

    /// Each state goes by the largest subexpression that it is an end of. Without one final state
    /// for each, only letters have an end.
    pub fn by_ends(ends: &[Ends], states: u32, has_one_final: bool, tree: &Tree) -> Endpoints {
        let mut of_state = vec![(Endpoint::Start, tree.root()); states as usize];
        let mut entered = vec![State::INITIAL; tree.width() as usize + 1];
        for (id, node) in tree.upwards() {
            let Ends { i, f } = ends[id as usize];
            if has_one_final || matches!(node, Node::Letter(_)) {
                of_state[f.index()] = (Endpoint::End, id);
            }
            of_state[i.index()] = (Endpoint::Start, id);
            match node {
                Node::Letter(position) => entered[position as usize] = f,
                _ if !has_one_final => {}
                // The end of a product goes by the shorter name, that of its last factor.
                Node::Product(_, last) => of_state[f.index()] = (Endpoint::End, last),
                Node::Star(body) if ends[body as usize].i == ends[body as usize].f => {
                    of_state[ends[body as usize].i.index()] = (Endpoint::Loop, id);
                }
                _ => {}
            }
        }
        Endpoints {
            ends: if has_one_final {
                ends.into()
            } else {
                Vec::new()
            },
            ..Endpoints::new(of_state, entered)
        }
    }
}

impl<F: Fn(&Tree) -> Endpoints> EndpointLabels<F> {
    pub fn new(prepared: &PreparedExpr, find: F) -> Self {
        EndpointLabels {
            prepared: prepared.clone(),
            find,
            found: OnceLock::new(),
        }
    }

    fn endpoints(&self) -> &Endpoints {
        self.found.get_or_init(|| (self.find)(self.prepared.tree()))
    }
}

impl<F: Fn(&Tree) -> Endpoints + Send + Sync> StateLabels for EndpointLabels<F> {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        let (endpoint, node) = self.endpoints().of_state[state.index()];
        endpoint.of(&notation.clipped((&**self.prepared.tree(), node), cells))
    }

    fn positions(&self, state: State) -> Vec<Position> {
        let members = self.endpoints().positions.members(state);
        members.iter().map(|position| position.0).collect()
    }

    fn states_within(&self, outer: &Extent) -> Vec<State> {
        let (endpoints, extents) = (self.endpoints(), self.prepared.tree().extents());
        let is_within = |it: &Extent| outer.start <= it.start && it.end <= outer.end;
        let named = (0..).map(State).zip(&endpoints.of_state);
        let named = named.filter(|(_, (_, id))| is_within(&extents[*id as usize]));
        // An end may go by the name of a larger subexpression.
        let ends = endpoints
            .ends
            .iter()
            .zip(&extents)
            .filter(|it| is_within(it.1));
        let ends = ends.flat_map(|(ends, _)| [ends.i, ends.f]);
        named.map(|it| it.0).chain(ends).collect()
    }

    fn state_of(&self, position: Position) -> Option<State> {
        if position > self.prepared.expr().width() {
            return None;
        }
        let endpoints = self.endpoints();
        let state = endpoints.positions.class_of(State(position));
        (state.index() < endpoints.of_state.len()).then_some(state)
    }
}
