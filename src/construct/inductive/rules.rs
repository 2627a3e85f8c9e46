//! The rule for one kind of node, in the terms of the papers' figures, and how it numbers states.

use std::ops::Index;

use crate::automaton::{Counts, State};
use crate::expr::{Expr, Kind, Measures, Node, Operator, Tree};

/// A state in a rule's figure: the new initial or final state, or that of an operand. Where an
/// operand has several final states, `F1` or `F2` is each of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    I,
    F,
    I1,
    F1,
    I2,
    F2,
}

/// How the automaton of a node is made from those of its operands.
pub struct Rule {
    /// The new state `I` exists only if it is named here, and likewise `F`.
    pub initial: Port,
    pub finals: &'static [Port],
    /// Whether `F1` and `I2` are one state.
    pub merges_operands: bool,
    pub epsilons: &'static [(Port, Port)],
    /// The rule in words, for the steps.
    pub text: &'static str,
}

/// The same in every construction. Its transition leads from `I` to `F`.
pub const LETTER: Rule = Rule {
    initial: Port::I,
    finals: &[Port::F],
    merges_operands: false,
    epsilons: &[],
    text: "two states and one transition",
};

/// A construction as a type, so that its rules are constants in the code that applies them.
pub trait Inductive: Copy + Send + Sync + 'static {
    const RULES: &Rules;
}

pub struct Rules {
    pub empty: Rule,
    pub epsilon: Rule,
    pub sum: Rule,
    pub product: Rule,
    pub star: Rule,
}

/// The initial and the final state of a subexpression's automaton. Where it need not have exactly
/// one final state, `f` is just the last.
#[derive(Clone, Copy, Default)]
pub struct Ends {
    pub i: State,
    pub f: State,
}

/// The states at the ports of one node.
#[derive(Clone, Copy)]
pub struct Ports {
    pub own: Ends,
    pub first: Ends,
    pub second: Ends,
}

impl Rule {
    #[inline]
    pub fn adds_initial(&self) -> bool {
        self.initial == Port::I
    }

    #[inline]
    pub fn adds_final(&self) -> bool {
        matches!(self.finals, [Port::F])
    }

    /// The states that a node has beyond those of its operands, which is -1 if it only merges two.
    #[inline]
    fn added_states(&self) -> i32 {
        i32::from(self.adds_initial()) + i32::from(self.adds_final())
            - i32::from(self.merges_operands)
    }

    /// The states of a node whose operands have `first` and `second`.
    #[inline]
    pub fn states(&self, first: u32, second: u32) -> u32 {
        (first + second).wrapping_add_signed(self.added_states())
    }

    /// Numbers the ports of a node whose operands have `first` and `second` states.
    ///
    /// Numbers run from left to right: a new initial state, the operands, and the final state. An
    /// operand's final state that serves the whole node comes last too.
    #[inline]
    pub fn number(&self, own: Ends, first: u32, second: u32) -> Ports {
        let keeps_f1 = matches!(self.finals, [Port::F1]);
        let keeps_f2 = matches!(self.finals, [Port::F2]);
        let i1 = own.i.0 + u32::from(self.adds_initial());
        let f1 = if keeps_f1 { own.f.0 } else { i1 + first - 1 };
        let i2 = i1 + first - u32::from(keeps_f1 || self.merges_operands);
        let f2 = if keeps_f2 { own.f.0 } else { i2 + second - 1 };
        Ports {
            own,
            first: Ends::new(i1, f1),
            second: Ends::new(i2, f2),
        }
    }
}

impl Rules {
    #[inline]
    pub fn of(&self, operator: Operator) -> &Rule {
        match operator {
            Operator::Sum => &self.sum,
            Operator::Product => &self.product,
        }
    }

    /// Whether every subexpression's automaton has exactly one final state.
    #[inline]
    pub fn has_one_final(&self) -> bool {
        self.sum.finals.len() == 1
    }

    #[inline]
    pub fn of_node(&self, node: Node) -> &Rule {
        match node {
            Node::Empty => &self.empty,
            Node::Epsilon => &self.epsilon,
            Node::Letter(_) => &LETTER,
            Node::Sum(..) => &self.sum,
            Node::Product(..) => &self.product,
            Node::Star(_) => &self.star,
        }
    }

    /// The rule and the ports of a node that is no sequence.
    #[inline]
    pub fn star_or_atom(&self, node: &Expr, own: Ends) -> (&Rule, Ports) {
        let (rule, operand_states) = match node.kind() {
            Kind::Star(body) => (&self.star, self.states(body.measures())),
            Kind::Label(_) => (&LETTER, 1),
            Kind::Epsilon => (&self.epsilon, 1),
            _ => (&self.empty, 1),
        };
        (rule, rule.number(own, operand_states, 1))
    }

    /// The ends of a whole expression.
    #[inline]
    pub fn whole(&self, root: &Expr) -> Ends {
        Ends::spanning(0, self.states(root.measures()))
    }

    #[inline(always)]
    pub fn states(&self, measures: &Measures) -> u32 {
        self.total(measures, Rule::added_states)
    }

    /// The transitions are right only if there is one final state.
    #[inline]
    pub fn counts(&self, measures: &Measures) -> Counts {
        let epsilons = self.total(measures, |rule| rule.epsilons.len() as i32);
        Counts {
            states: self.states(measures).into(),
            transitions: (measures.width + epsilons).into(),
        }
    }

    /// The sum of `weight` over the rules of all nodes.
    #[inline(always)]
    fn total(&self, measures: &Measures, weight: impl Fn(&Rule) -> i32) -> u32 {
        let epsilons = measures.atoms() - measures.width - measures.empties;
        let total = weight(&LETTER) * measures.width as i32
            + weight(&self.empty) * measures.empties as i32
            + weight(&self.epsilon) * epsilons as i32
            + weight(&self.sum) * measures.sums as i32
            + weight(&self.product) * measures.products() as i32
            + weight(&self.star) * measures.stars as i32;
        total as u32
    }

    /// The ends of each node. Inlined, so that the rules are constants in its loops.
    #[inline(always)]
    pub fn ends(&self, tree: &Tree) -> Vec<Ends> {
        // On the way up, each node is numbered as if it were the whole expression.
        let mut ends: Vec<Ends> = Vec::with_capacity(tree.size());
        for (_, node) in tree.upwards() {
            let of = |operand| ends[operand as usize].f.0 + 1;
            let states = match node {
                Node::Empty => self.empty.states(0, 0),
                Node::Epsilon => self.epsilon.states(0, 0),
                Node::Letter(_) => LETTER.states(0, 0),
                Node::Sum(f, g) => self.sum.states(of(f), of(g)),
                Node::Product(f, g) => self.product.states(of(f), of(g)),
                Node::Star(f) => self.star.states(of(f), 0),
            };
            ends.push(Ends::spanning(0, states));
        }
        for (id, node) in tree.upwards().rev() {
            let own = ends[id as usize];
            let of = |operand| ends[operand as usize].f.0 + 1;
            match node {
                Node::Sum(f, g) => {
                    let ports = self.sum.number(own, of(f), of(g));
                    ends[f as usize] = ports.first;
                    ends[g as usize] = ports.second;
                }
                Node::Product(f, g) => {
                    let ports = self.product.number(own, of(f), of(g));
                    ends[f as usize] = ports.first;
                    ends[g as usize] = ports.second;
                }
                Node::Star(f) => ends[f as usize] = self.star.number(own, of(f), 0).first,
                Node::Empty | Node::Epsilon | Node::Letter(_) => {}
            }
        }
        ends
    }
}

impl Ends {
    #[inline]
    pub fn new(i: u32, f: u32) -> Ends {
        Ends {
            i: State(i),
            f: State(f),
        }
    }

    /// The first and the last of so many states from `i` on.
    #[inline]
    pub fn spanning(i: u32, states: u32) -> Ends {
        Ends::new(i, i + states - 1)
    }
}

impl Index<Port> for Ports {
    type Output = State;

    #[inline]
    fn index(&self, port: Port) -> &State {
        match port {
            Port::I => &self.own.i,
            Port::F => &self.own.f,
            Port::I1 => &self.first.i,
            Port::F1 => &self.first.f,
            Port::I2 => &self.second.i,
            Port::F2 => &self.second.f,
        }
    }
}
