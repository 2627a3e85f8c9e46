//! One state's row and label, from the rules on the path down to it.
//!
//! The rules speak of the left-associated tree, in which a sequence of k operands is k - 1 nodes
//! deep. The path goes through the balanced sequence instead, and applies only the two rules that
//! have the state at a port: the one that takes its operand in, and the next.

use std::ops::Range;

use super::endpoints::Endpoint;
use super::rules::{Ends, LETTER, Port, Ports, Rule, Rules};
use crate::automaton::State;
use crate::construct::parts::on_demand::RowPart;
use crate::expr::{Expr, Kind, Label, Notation, Operator, Shape, Shaped};

#[inline]
pub fn row(rules: &Rules, root: &Expr, state: State, window: Range<u64>) -> RowPart {
    let mut path = Path::new(rules, root, state);
    while path.descend() {}
    let mut row = RowPart {
        is_final: path.is_final,
        ..RowPart::default()
    };
    if let Some((label, to)) = path.letter {
        row.add(Some(label), to.0, &window);
    }
    path.targets.sort_unstable_by_key(|targets| targets.least);
    for Targets { least, sum } in path.targets {
        let Some(sum) = sum else {
            row.add(None, least.0, &window);
            continue;
        };
        for index in row.reach(sum.operands - 1, &window) {
            row.edges
                .push((None, sum.ports(sum.nth(index + 1)).second.i));
        }
    }
    row
}

#[inline]
pub fn label(rules: &Rules, root: &Expr, state: State, notation: Notation, cells: usize) -> String {
    let mut path = Path::new(rules, root, state);
    while path.endpoint.is_none() && path.descend() {}
    let (endpoint, subexpression) = path.endpoint.expect("every state is an end of some node");
    endpoint.of(&notation.clipped(subexpression, cells))
}

/// The way from the root down to a state, and what has been learnt of the state so far.
struct Path<'a> {
    rules: &'a Rules,
    state: State,
    node: &'a Expr,
    own: Ends,
    /// Where the node's final state leads by the rules above, and whether it is final in the whole.
    exits: Vec<State>,
    is_final: bool,
    endpoint: Option<(Endpoint, FirstTerms<'a>)>,
    letter: Option<(&'a Label, State)>,
    targets: Vec<Targets<'a>>,
}

/// Where ε-transitions lead: to one state, or to each term of a sum from the second on.
struct Targets<'a> {
    least: State,
    sum: Option<Sequence<'a>>,
}

impl<'a> Path<'a> {
    #[inline]
    fn new(rules: &'a Rules, root: &'a Expr, state: State) -> Path<'a> {
        Path {
            rules,
            state,
            node: root,
            own: Ends::spanning(0, rules.states(root.measures())),
            exits: Vec::new(),
            is_final: true,
            endpoint: None,
            letter: None,
            targets: Vec::new(),
        }
    }

    /// Goes one node down, or returns `false` once the state is reached.
    #[inline]
    fn descend(&mut self) -> bool {
        let node = self.node.ungrouped();
        let rules = self.rules;
        let atom = match node.kind() {
            Kind::Sum(..) => return self.descend_sequence(node, Operator::Sum),
            Kind::Product(..) => return self.descend_sequence(node, Operator::Product),
            Kind::Star(body) => {
                let states = rules.states(body.measures());
                let ports = rules.star.number(self.own, states, 0);
                self.name(FirstTerms::all(node), FirstTerms::all(node));
                self.node = body;
                return self.apply(&rules.star, ports);
            }
            Kind::Label(label) => {
                if self.state == self.own.i {
                    self.letter = Some((label, self.own.f));
                }
                &LETTER
            }
            Kind::Epsilon => &rules.epsilon,
            Kind::Empty | Kind::Group(_) => &rules.empty,
            Kind::Extended(_) => unreachable!("the rules are for plain expressions"),
        };
        self.name(FirstTerms::all(node), FirstTerms::all(node));
        self.apply(atom, atom.number(self.own, 1, 1))
    }

    #[inline]
    fn descend_sequence(&mut self, node: &'a Expr, operator: Operator) -> bool {
        let sequence = Sequence {
            rules: self.rules,
            node,
            operator,
            operands: node.operands(operator),
            own: self.own,
        };
        let rule = self.rules.of(operator);
        if self.state == self.own.f {
            return self.apply_at(sequence, sequence.nth(sequence.operands - 1));
        }
        if self.state == self.own.i && !rule.adds_initial() {
            // The state is the start of the sequence, of its first operand, and of all nodes between.
            let ports = sequence.ports(sequence.nth(1));
            if rule.epsilons.contains(&(Port::I1, Port::I2)) {
                self.targets.push(Targets {
                    least: ports.second.i,
                    sum: Some(sequence),
                });
            }
            self.name(FirstTerms::all(node), FirstTerms::all(node));
            self.leave_by(rule, ports, Port::F1);
            self.node = node.operand(operator, 0);
            self.own = ports.first;
            return true;
        }
        let operand = sequence.reaching(self.state);
        if operand.index + 1 < sequence.operands {
            let ports = sequence.ports(sequence.nth(operand.index + 1));
            self.leave_by(rule, ports, Port::F1);
        }
        self.apply_at(sequence, operand)
    }

    /// Applies the rule of the node that takes `operand` into the sequence.
    #[inline]
    fn apply_at(&mut self, sequence: Sequence<'a>, operand: Operand<'a>) -> bool {
        let ports = sequence.ports(operand);
        self.own = ports.own;
        if sequence.operator == Operator::Sum {
            let terms = FirstTerms(sequence.node, operand.index + 1);
            self.name(terms, terms);
        } else {
            self.name(
                FirstTerms::all(sequence.node),
                FirstTerms::all(operand.expr),
            );
        }
        self.node = if self.state >= ports.second.i {
            operand.expr
        } else {
            sequence.node.operand(sequence.operator, 0)
        };
        self.apply(self.rules.of(sequence.operator), ports)
    }

    /// Takes the state's transitions from the rule, and moves to the ends of the operand that has it.
    #[inline]
    fn apply(&mut self, rule: &Rule, ports: Ports) -> bool {
        for &(from, to) in rule.epsilons {
            if matches!(from, Port::I | Port::I1) && ports[from] == self.state {
                self.add_target(ports[to]);
            }
        }
        if self.state == ports.own.f {
            for exit in std::mem::take(&mut self.exits) {
                self.add_target(exit);
            }
            return false;
        }
        if self.state == ports.own.i && rule.adds_initial() {
            self.is_final = false;
            return false;
        }
        if self.state >= ports.second.i {
            self.leave_by(rule, ports, Port::F2);
            self.own = ports.second;
        } else {
            self.leave_by(rule, ports, Port::F1);
            self.own = ports.first;
        }
        true
    }

    /// Makes `exits` and `is_final` those of an operand's final state.
    #[inline]
    fn leave_by(&mut self, rule: &Rule, ports: Ports, port: Port) {
        if !rule.finals.contains(&port) {
            self.exits.clear();
            self.is_final = false;
        }
        for &(from, to) in rule.epsilons {
            if from == port {
                self.exits.push(ports[to]);
            }
        }
    }

    fn add_target(&mut self, least: State) {
        self.targets.push(Targets { least, sum: None });
    }

    /// Names the state after the first node on the way down that it is an end of.
    #[inline]
    fn name(&mut self, as_start: FirstTerms<'a>, as_end: FirstTerms<'a>) {
        if self.state == self.own.i {
            self.endpoint.get_or_insert((Endpoint::Start, as_start));
        } else if self.state == self.own.f {
            self.endpoint.get_or_insert((Endpoint::End, as_end));
        }
    }
}

/// A whole sum or product, with its ends.
#[derive(Clone, Copy)]
struct Sequence<'a> {
    rules: &'a Rules,
    node: &'a Expr,
    operator: Operator,
    operands: u32,
    own: Ends,
}

/// An operand after the first, and the states of the node that the operands before it make up.
#[derive(Clone, Copy)]
struct Operand<'a> {
    expr: &'a Expr,
    index: u32,
    states_before: u32,
}

impl<'a> Sequence<'a> {
    #[inline]
    fn nth(self, index: u32) -> Operand<'a> {
        self.find(|operand| operand.index <= index)
    }

    /// The operand whose node has the state, but not within its first operand, unless that is the
    /// first of all.
    #[inline]
    fn reaching(self, state: State) -> Operand<'a> {
        let offset = state.0 - self.own.i.0;
        if self.rules.of(self.operator).adds_initial() && offset < self.operands - 1 {
            return self.nth(self.operands - 1 - offset);
        }
        self.find(|operand| operand.index <= 1 || self.number(operand, 1).second.i <= state)
    }

    /// The last operand that `is_reached` holds for.
    #[inline]
    fn find(self, is_reached: impl Fn(Operand) -> bool) -> Operand<'a> {
        let rule = self.rules.of(self.operator);
        let mut found = Operand {
            expr: self.node,
            index: 0,
            states_before: 0,
        };
        while let Some((f, g)) = found.expr.halves(self.operator) {
            let mut states_before = self.rules.states(f.measures());
            if found.index > 0 {
                states_before = rule.states(found.states_before, states_before);
            }
            let later = Operand {
                expr: g,
                index: found.index + f.operands(self.operator),
                states_before,
            };
            if is_reached(later) {
                found = later;
            } else {
                found.expr = f;
            }
        }
        found
    }

    /// The ports of the node that takes the operand in.
    #[inline]
    fn ports(self, operand: Operand) -> Ports {
        self.number(operand, self.rules.states(operand.expr.measures()))
    }

    #[inline]
    fn number(self, operand: Operand, its_states: u32) -> Ports {
        let rule = self.rules.of(self.operator);
        let nodes_above = self.operands - 1 - operand.index;
        let i = self.own.i.0 + nodes_above * u32::from(rule.adds_initial());
        let mut own = Ends::spanning(i, rule.states(operand.states_before, its_states));
        if nodes_above == 0 || matches!(rule.finals, [Port::F1]) {
            own.f = self.own.f;
        }
        rule.number(own, operand.states_before, its_states)
    }
}

/// The first so many terms of an expression, for printing.
#[derive(Clone, Copy)]
struct FirstTerms<'a>(&'a Expr, u32);

impl FirstTerms<'_> {
    fn all(expr: &Expr) -> FirstTerms<'_> {
        FirstTerms(expr, u32::MAX)
    }
}

impl<'a> Shaped<'a> for FirstTerms<'a> {
    fn shape(self) -> Shape<'a, Self> {
        let FirstTerms(mut expr, count) = self;
        while let Some((f, g)) = expr.halves(Operator::Sum) {
            let in_f = f.operands(Operator::Sum);
            if count > in_f {
                return Shape::Sum(FirstTerms::all(f), FirstTerms(g, count - in_f));
            }
            expr = f;
        }
        expr.shape().map(FirstTerms::all)
    }
}
