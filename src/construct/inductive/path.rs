//! One state's row and label, from the rules on the path down to it.
//!
//! In a sequence, only two rules can have the state at a port: the one that takes its operand in,
//! and the next. The exceptions are the two ends of a sum whose terms share them, which every rule of
//! the sum has. So those are handled for the whole sequence at once.
//!
//! A rule's ε-transitions leave an initial or a final port. Whether the state is at an initial port
//! shows on the spot. Whether it is one of an operand's final states shows only further down, where
//! there may be several. So `exits` carries the targets of those transitions down, for as long as the
//! final states of the operand are final in its parent, and they count if the path ends in one.

use std::ops::Range;

use super::endpoints::Endpoint;
use super::rules::{Ends, Inductive, Port, Ports, Rule};
use super::sequence::{FirstTerms, Operand, Sequence};
use crate::automaton::State;
use crate::construct::parts::on_demand::RowWindow;
use crate::expr::{Expr, Kind, Label, Notation, Operator};

/// The way from the root down to a state, and what has been learnt of the state so far.
pub struct Path<'a, R> {
    state: State,
    wants_row: bool,
    node: &'a Expr,
    own: Ends,
    /// Where the node's final states lead by the rules above, and whether they are final in the whole.
    exits: Vec<State>,
    is_final: bool,
    endpoint: Option<(Endpoint, FirstTerms<'a>)>,
    letter: Option<(&'a Label, State)>,
    targets: Vec<Targets<'a, R>>,
}

/// Where ε-transitions lead: to one state, or to each term of a sum from the second on.
struct Targets<'a, R> {
    least: State,
    sum: Option<Sequence<'a, R>>,
}

impl<'a, R: Inductive> Path<'a, R> {
    pub fn new(root: &'a Expr, state: State) -> Path<'a, R> {
        Path {
            state,
            wants_row: false,
            node: root,
            own: R::RULES.whole(root),
            exits: Vec::new(),
            is_final: true,
            endpoint: None,
            letter: None,
            targets: Vec::new(),
        }
    }

    pub fn row(mut self, window: Range<u64>) -> RowWindow {
        self.wants_row = true;
        while self.descend() {}
        let mut row = RowWindow::empty(self.is_final);
        if let Some((label, to)) = self.letter {
            row.add(Some(label), to, &window);
        }
        self.targets.sort_unstable_by_key(|targets| targets.least);
        for Targets { least, sum } in self.targets {
            let Some(sum) = sum else {
                row.add(None, least, &window);
                continue;
            };
            for index in row.reach(sum.operands - 1, &window) {
                row.edges
                    .push((None, sum.ports(sum.nth(index + 1)).second.i));
            }
        }
        row
    }

    pub fn label(mut self, notation: Notation, cells: usize) -> String {
        while self.endpoint.is_none() && self.descend() {}
        let (endpoint, subexpression) = self.endpoint.expect("every state is an end of some node");
        endpoint.of(&notation.clipped(subexpression, cells))
    }

    /// Goes one node down, or returns `false` once the state is reached.
    fn descend(&mut self) -> bool {
        let node = self.node.ungrouped();
        if let Some(sequence) = Sequence::<R>::new(node, self.own) {
            return self.descend_sequence(sequence);
        }
        let (rule, ports) = R::RULES.star_or_atom(node, self.own);
        match node.kind() {
            Kind::Star(body) => self.node = body,
            Kind::Label(label) if self.state == self.own.i => {
                self.letter = Some((label, self.own.f))
            }
            _ => {}
        }
        self.name(rule, FirstTerms::all(node), FirstTerms::all(node));
        self.apply(rule, ports)
    }

    fn descend_sequence(&mut self, sequence: Sequence<'a, R>) -> bool {
        let rule = sequence.rule();
        if self.is_at_end(rule) {
            return self.apply_at(sequence, sequence.nth(u32::MAX));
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
            let whole = FirstTerms::all(sequence.node);
            self.name(rule, whole, whole);
            self.leave_by(rule, ports, Port::F1);
            self.node = sequence.first();
            self.own = ports.first;
            return true;
        }
        let operand = sequence.reaching(self.state);
        let may_leave = !R::RULES.has_one_final() || self.state == sequence.ports(operand).own.f;
        if may_leave && self.wants_row && operand.index + 1 < sequence.operands {
            let ports = sequence.ports(sequence.nth(operand.index + 1));
            self.leave_by(rule, ports, Port::F1);
        }
        self.apply_at(sequence, operand)
    }

    /// Applies the rule of the node that takes `operand` into the sequence.
    fn apply_at(&mut self, sequence: Sequence<'a, R>, operand: Operand<'a>) -> bool {
        let rule = sequence.rule();
        let ports = sequence.ports(operand);
        self.own = ports.own;
        if sequence.operator == Operator::Sum {
            let terms = FirstTerms(sequence.node, operand.index + 1);
            self.name(rule, terms, terms);
        } else {
            self.name(
                rule,
                FirstTerms::all(sequence.node),
                FirstTerms::all(operand.expr),
            );
        }
        self.node = if self.state >= ports.second.i {
            operand.expr
        } else {
            sequence.first()
        };
        self.apply(rule, ports)
    }

    /// Takes the state's transitions from the rule, and moves to the ends of the operand that has it.
    #[inline]
    fn apply(&mut self, rule: &Rule, ports: Ports) -> bool {
        for &(from, to) in rule.epsilons {
            if matches!(from, Port::I | Port::I1) && ports[from] == self.state {
                self.add_target(ports[to]);
            }
        }
        let is_new_initial = self.state == self.own.i && rule.adds_initial();
        if self.is_at_end(rule) || (is_new_initial && rule.finals.contains(&Port::I)) {
            while let Some(exit) = self.exits.pop() {
                self.add_target(exit);
            }
            return false;
        }
        if is_new_initial {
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

    /// Whether the state is the node's one final state, which no transition within the node leaves.
    #[inline]
    fn is_at_end(&self, rule: &Rule) -> bool {
        self.state == self.own.f && (R::RULES.has_one_final() || rule.adds_final())
    }

    /// Makes `exits` and `is_final` those of an operand's final states.
    #[inline]
    fn leave_by(&mut self, rule: &Rule, ports: Ports, port: Port) {
        if !rule.finals.contains(&port) {
            self.exits.clear();
            self.is_final = false;
        }
        for &(from, to) in rule.epsilons {
            if from == port && self.wants_row {
                self.exits.push(ports[to]);
            }
        }
    }

    fn add_target(&mut self, least: State) {
        self.targets.push(Targets { least, sum: None });
    }

    /// Names the state after the first node on the way down that it is an end of.
    #[inline]
    fn name(&mut self, rule: &Rule, as_start: FirstTerms<'a>, as_end: FirstTerms<'a>) {
        if self.state == self.own.i {
            self.endpoint.get_or_insert((Endpoint::Start, as_start));
        } else if self.is_at_end(rule) {
            self.endpoint.get_or_insert((Endpoint::End, as_end));
        }
    }
}
