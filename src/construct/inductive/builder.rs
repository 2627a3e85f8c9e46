//! Applies the rules from the leaves up, one step for each node. Linear.

use std::sync::Arc;

use super::endpoints::{EndpointLabels, Endpoints};
use super::rules::{Ends, LETTER, Ports, Rule, Rules};
use crate::automaton::{
    ArcLabel, Automaton, Budget, Edge, LabelledAutomaton, QUOTED, Stage, State, Steps, Stop,
};
use crate::construct::PreparedExpr;
use crate::expr::{Node, NodeId, Notation, Symbol, Tree};

/// Inlined, so that the rules are constants in its loop.
#[inline(always)]
pub fn build(
    rules: &'static Rules,
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let counts = rules.counts(prepared.expr().measures());
    budget.admit(counts)?;
    let tree = prepared.try_tree(budget)?;
    let ends = rules.ends(tree);
    let mut transitions = Transitions::new(tree, counts.transitions);
    for (id, node) in tree.upwards() {
        budget.poll()?;
        let own = ends[id as usize];
        let ports = |f: NodeId, g: NodeId| Ports {
            own,
            first: ends[f as usize],
            second: ends[g as usize],
        };
        let text = match node {
            Node::Sum(f, g) => transitions.apply(&rules.sum, ports(f, g)),
            Node::Product(f, g) => transitions.apply(&rules.product, ports(f, g)),
            Node::Star(f) => transitions.apply(&rules.star, ports(f, f)),
            atom => transitions.atom(rules, atom, own),
        };
        transitions.note(id, text, own, |state| state, steps);
    }
    let mut finals = vec![false; counts.states as usize];
    finals[ends[tree.root() as usize].f.index()] = true;
    let alphabet = tree.alphabet().clone();
    let automaton = Automaton::from_transitions(alphabet, &finals, &transitions.list, budget)?;
    let labels = EndpointLabels::new(prepared, |tree| Endpoints::by_rules(rules, tree));
    Ok(LabelledAutomaton::new(automaton, labels))
}

/// The transitions of an inductive construction so far.
pub struct Transitions<'a> {
    tree: &'a Tree,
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
    pub fn add(&mut self, from: State, symbol: Symbol, to: State) {
        self.list.push((from, Edge { symbol, to }));
    }

    /// Adds the rule's transitions, and gives its text.
    #[inline(always)]
    fn apply(&mut self, rule: &Rule, ports: Ports) -> &'static str {
        for &(from, to) in rule.epsilons {
            self.add(ports[from], Symbol::EPSILON, ports[to]);
        }
        rule.text
    }

    /// The same for ∅, ε or a letter.
    #[inline(always)]
    pub fn atom(&mut self, rules: &Rules, atom: Node, own: Ends) -> &'static str {
        let ports = Ports {
            own,
            first: own,
            second: own,
        };
        match atom {
            Node::Letter(position) => {
                self.add(own.i, self.tree.symbol(position), own.f);
                LETTER.text
            }
            Node::Epsilon => self.apply(&rules.epsilon, ports),
            _ => self.apply(&rules.empty, ports),
        }
    }

    /// Notes that a rule has made the automaton of a node. States of one `name` are shown merged.
    #[inline]
    pub fn note(
        &self,
        id: NodeId,
        rule: &str,
        Ends { i, f }: Ends,
        name: impl Fn(State) -> State,
        steps: &mut Steps,
    ) {
        let reason =
            |notation: Notation| format!("{}: {rule}.", notation.clipped((self.tree, id), QUOTED));
        steps.note(reason, |_| {
            Stage::new(self.arcs(&name), name(i), [name(f)], [name(i), name(f)])
        });
    }

    /// An ε-transition whose ends have been merged is gone.
    fn arcs(&self, name: impl Fn(State) -> State) -> Vec<(State, ArcLabel, State)> {
        let mut arcs = Vec::new();
        for &(from, Edge { symbol, to }) in &self.list {
            if name(from) != name(to) || symbol != Symbol::EPSILON {
                let label = self.tree.alphabet().label(symbol);
                arcs.push((name(from), label.into(), name(to)));
            }
        }
        arcs
    }
}
