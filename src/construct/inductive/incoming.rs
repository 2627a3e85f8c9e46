//! The transitions into one state, found one at a time in the nodes that have the state.
//!
//! A transition is made by a rule that has its target at a port, so the search enters only operands
//! whose numbers include the state. If its source is an operand's final port, and there can be many
//! final states, the rules say which operands those come from, and a second kind of task follows them.

use super::rules::{Ends, Inductive, Port, Ports, Rule};
use super::sequence::Sequence;
use crate::automaton::State;
use crate::expr::{Expr, Kind, Label};

pub struct Search<'a, R> {
    state: State,
    tasks: Vec<Task<'a, R>>,
}

enum Task<'a, R> {
    /// Looks for transitions into the state within a node.
    Search(Node<'a, R>),
    /// Each final state of the node leads to the state on ε.
    Finals(Node<'a, R>),
    Found(State, Option<&'a Label>),
}

/// A node of the left-associated tree.
#[derive(Clone, Copy)]
enum Node<'a, R> {
    Whole(&'a Expr, Ends),
    /// The one that takes the operand of this index in.
    Within(Sequence<'a, R>, u32),
}

/// A node's rule, and its operands with their numbers of states.
struct Opened<'a, R> {
    rule: &'a Rule,
    ports: Ports,
    label: Option<&'a Label>,
    operands: [Option<(Node<'a, R>, u32)>; 2],
}

impl<'a, R: Inductive> Search<'a, R> {
    pub fn new(root: &'a Expr, state: State) -> Search<'a, R> {
        let tasks = vec![Task::Search(Node::Whole(root, R::RULES.whole(root)))];
        Search { state, tasks }
    }

    fn search(&mut self, mut node: Node<'a, R>) {
        // The nodes of a sequence above the next one have no transition into the state.
        if let Node::Whole(expr, own) = node
            && let Some(sequence) = Sequence::<R>::new(expr.ungrouped(), own)
            && self.state != own.f
        {
            node = Node::Within(sequence, sequence.reaching(self.state).index + 1);
        }
        let opened = self.open(node);
        let Opened { rule, ports, .. } = opened;
        for (operand, ends) in opened.operands.into_iter().zip([ports.first, ports.second]) {
            if let Some((operand, states)) = operand
                && (self.state == ends.f
                    || (ends.i.0..ends.i.0 + states - 1).contains(&self.state.0))
            {
                self.tasks.push(Task::Search(operand));
            }
        }
        if opened.label.is_some() && self.state == ports.own.f {
            self.tasks.push(Task::Found(ports.own.i, opened.label));
        }
        for &(from, to) in rule.epsilons {
            if ports[to] == self.state {
                self.add_sources(&opened, from);
            }
        }
    }

    fn add_sources(&mut self, opened: &Opened<'a, R>, port: Port) {
        let operand = match port {
            Port::F1 => opened.operands[0],
            Port::F2 => opened.operands[1],
            _ => None,
        };
        self.tasks.push(match operand {
            Some((operand, _)) if !R::RULES.has_one_final() => Task::Finals(operand),
            _ => Task::Found(opened.ports[port], None),
        });
    }

    fn open(&self, node: Node<'a, R>) -> Opened<'a, R> {
        let (expr, own) = match node {
            Node::Whole(expr, own) => (expr.ungrouped(), own),
            Node::Within(sequence, index) => return self.open_within(sequence, index),
        };
        if let Some(sequence) = Sequence::<R>::new(expr, own) {
            return self.open_within(sequence, u32::MAX);
        }
        let (rule, ports) = R::RULES.star_or_atom(expr, own);
        let mut opened = Opened {
            rule,
            ports,
            label: None,
            operands: [None, None],
        };
        match expr.kind() {
            Kind::Star(body) => opened.operands[0] = Some(self.whole(body, ports.first)),
            Kind::Label(label) => opened.label = Some(label),
            _ => {}
        }
        opened
    }

    fn open_within(&self, sequence: Sequence<'a, R>, index: u32) -> Opened<'a, R> {
        let operand = sequence.nth(index);
        let ports = sequence.ports(operand);
        let first = if operand.index == 1 {
            self.whole(sequence.first(), ports.first)
        } else {
            (
                Node::Within(sequence, operand.index - 1),
                operand.states_before,
            )
        };
        Opened {
            rule: sequence.rule(),
            ports,
            label: None,
            operands: [Some(first), Some(self.whole(operand.expr, ports.second))],
        }
    }

    fn whole(&self, expr: &'a Expr, own: Ends) -> (Node<'a, R>, u32) {
        (Node::Whole(expr, own), R::RULES.states(expr.measures()))
    }
}

impl<R: Inductive> Iterator for Search<'_, R> {
    type Item = (State, Option<Label>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.tasks.pop()? {
                Task::Search(node) => self.search(node),
                Task::Finals(node) => {
                    let opened = self.open(node);
                    for &port in opened.rule.finals {
                        self.add_sources(&opened, port);
                    }
                }
                Task::Found(source, label) => return Some((source, label.cloned())),
            }
        }
    }
}
