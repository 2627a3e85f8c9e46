//! States that are places in the expression, as those of the inductive εNFAs are.

use std::sync::{Arc, OnceLock};

use super::prepared::PreparedExpr;
use crate::automaton::{
    ArcLabel, Automaton, Budget, Edge, Partition, QUOTED, Stage, State, StateLabels, Steps, Stop,
};
use crate::expr::{Node, NodeId, Notation, Position, Symbol, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Start,
    Finish,
    /// The one state between the rounds of a star.
    Loop,
}

/// The initial and the final state of a subexpression's automaton.
#[derive(Clone, Copy, Default)]
pub struct Ends {
    pub i: State,
    pub f: State,
}

/// Finds the place of each state, and the state that each position's transition enters.
type Survey = Box<dyn Fn(&Tree) -> (Vec<(End, NodeId)>, Vec<State>) + Send + Sync>;

/// Surveyed on first use, since most automata are only counted.
pub struct Endpoints {
    prepared: PreparedExpr,
    survey: Survey,
    surveyed: OnceLock<(Vec<(End, NodeId)>, Partition)>,
}

impl End {
    pub fn of(self, subexpression: &str) -> String {
        let end = match self {
            End::Start => "start",
            End::Finish => "end",
            End::Loop => "loop",
        };
        format!("{end} of {subexpression}")
    }
}

impl Endpoints {
    pub fn new(prepared: &PreparedExpr, survey: Survey) -> Endpoints {
        Endpoints {
            prepared: prepared.clone(),
            survey,
            surveyed: OnceLock::new(),
        }
    }

    /// For a construction that merges no states after `number` has given each node its ends.
    pub fn numbered(
        prepared: &PreparedExpr,
        states: usize,
        number: fn(&Tree) -> Vec<Ends>,
    ) -> Endpoints {
        let survey = move |tree: &Tree| {
            let ends = number(tree);
            Endpoints::survey(tree, states, |id| ends[id as usize])
        };
        Endpoints::new(prepared, Box::new(survey))
    }

    /// Each state is named after the largest subexpression that it is an end of.
    pub fn survey(
        tree: &Tree,
        states: usize,
        ends: impl Fn(NodeId) -> Ends,
    ) -> (Vec<(End, NodeId)>, Vec<State>) {
        let mut places = vec![(End::Start, tree.root()); states];
        let mut entered = vec![State::INITIAL; tree.width() as usize + 1];
        for (id, node) in tree.upwards() {
            let Ends { i, f } = ends(id);
            places[f.index()] = (End::Finish, id);
            places[i.index()] = (End::Start, id);
            match node {
                Node::Letter(position) => entered[position as usize] = f,
                // An end that two factors share goes by the shorter name, that of the later factor.
                Node::Product(_, g) => places[ends(g).f.index()] = (End::Finish, g),
                Node::Star(body) if ends(body).i == ends(body).f => {
                    places[ends(body).i.index()] = (End::Loop, id)
                }
                _ => {}
            }
        }
        (places, entered)
    }

    fn surveyed(&self) -> &(Vec<(End, NodeId)>, Partition) {
        self.surveyed.get_or_init(|| {
            let (places, entered) = (self.survey)(self.prepared.tree());
            let entered = Partition::grouping(places.len() + 1, entered);
            (places, entered)
        })
    }
}

impl StateLabels for Endpoints {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        let (end, node) = self.surveyed().0[state.index()];
        end.of(&notation.clipped((&**self.prepared.tree(), node), cells))
    }

    fn positions(&self, state: State) -> Vec<Position> {
        self.surveyed()
            .1
            .members(state)
            .iter()
            .map(|position| position.0)
            .collect()
    }

    fn state_of(&self, position: Position) -> Option<State> {
        let (places, entered) = self.surveyed();
        let state =
            (position <= self.prepared.expr().width()).then(|| entered.class_of(State(position)));
        state.filter(|state| state.index() < places.len())
    }
}

pub const EMPTY_RULE: &str = "two states and no transition";
pub const ATOM_RULE: &str = "two states and one transition";

/// The transitions of an inductive construction so far.
pub struct Transitions<'a> {
    tree: &'a Arc<Tree>,
    pub list: Vec<(State, Edge)>,
}

impl<'a> Transitions<'a> {
    pub fn new(tree: &'a Arc<Tree>, capacity: u64) -> Transitions<'a> {
        Transitions {
            tree,
            list: Vec::with_capacity(capacity as usize),
        }
    }

    #[inline]
    pub fn epsilon(&mut self, from: State, to: State) {
        self.list.push((
            from,
            Edge {
                symbol: Symbol::EPSILON,
                to,
            },
        ));
    }

    /// The automaton of ∅, ε or a letter, which all the constructions agree on.
    #[inline]
    pub fn atom(&mut self, node: Node, Ends { i, f }: Ends) -> &'static str {
        match node {
            Node::Epsilon => self.epsilon(i, f),
            Node::Letter(position) => self.list.push((
                i,
                Edge {
                    symbol: self.tree.symbol(position),
                    to: f,
                },
            )),
            _ => return EMPTY_RULE,
        }
        ATOM_RULE
    }

    /// Notes that `rule` has made the automaton of a subexpression. `name` merges states.
    #[inline]
    pub fn note(
        &self,
        id: NodeId,
        rule: &str,
        Ends { i, f }: Ends,
        name: impl Fn(State) -> State,
        steps: &mut Steps,
    ) {
        let reason = |notation: Notation| {
            format!("{}: {rule}.", notation.clipped((&**self.tree, id), QUOTED))
        };
        steps.note(reason, |_| {
            Stage::new(self.arcs(&name), name(i), [name(f)], [name(i), name(f)])
        });
    }

    /// An ε-transition whose ends have been merged is gone.
    pub fn arcs(
        &self,
        name: impl Fn(State) -> State,
    ) -> impl Iterator<Item = (State, ArcLabel, State)> {
        let arcs = self.list.iter().map(move |&(from, edge)| {
            (
                name(from),
                self.tree.alphabet().label(edge.symbol).into(),
                name(edge.to),
            )
        });
        arcs.filter(|(from, label, to)| from != to || *label != ArcLabel::Epsilon)
    }

    /// The last state is the final one.
    pub fn automaton(self, states: usize, budget: &Budget) -> Result<Automaton, Stop> {
        let mut finals = vec![false; states];
        finals[states - 1] = true;
        Automaton::from_transitions(self.tree.alphabet().clone(), &finals, &self.list, budget)
    }
}

/// The ends of each node in Thompson's automaton, numbered from left to right as in Yamamoto and
/// Fujiwara's Figure 2.
pub fn thompson_ends(tree: &Tree) -> Vec<Ends> {
    // On the way up, `f` holds the distance from `i`.
    let mut ends: Vec<Ends> = Vec::with_capacity(tree.size());
    for (_, node) in tree.upwards() {
        let states = |operand: NodeId| ends[operand as usize].f.0 + 1;
        let distance = match node {
            Node::Product(f, g) => states(f) + states(g) - 1,
            Node::Sum(f, g) => states(f) + states(g) + 1,
            Node::Star(f) => states(f) + 1,
            _ => 1,
        };
        ends.push(Ends {
            i: State(0),
            f: State(distance),
        });
    }
    for (id, node) in tree.upwards().rev() {
        let mut next = ends[id as usize].i.0 + u32::from(!matches!(node, Node::Product(..)));
        for operand in node.operands() {
            let operand = &mut ends[operand as usize];
            *operand = Ends {
                i: State(next),
                f: State(next + operand.f.0),
            };
            next = operand.f.0 + 1;
        }
    }
    ends
}
