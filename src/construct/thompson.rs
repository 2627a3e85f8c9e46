//! Thompson's εNFA (Yamamoto and Fujiwara, §3.1): two states for each atom, sum and star. Linear.

use std::ops::Range;

use super::parts::built::Built;
use super::parts::ends::{End, Ends, Transitions, thompson_ends};
use super::parts::on_demand::{OnDemand, RowPart, Summand, find_summand};
use super::{Steps, Subject};
use crate::automaton::{Budget, Counts, State, Stop};
use crate::expr::{Expr, Kind, Measures, Node, Notation, Operator};
use crate::text::width;

pub const ON_DEMAND: OnDemand = OnDemand { counts, row, label };

pub fn build(subject: &Subject, budget: &Budget, steps: &mut Steps) -> Result<Built, Stop> {
    let counts = counts(subject.expr().measures());
    budget.admit(counts)?;
    let tree = subject.tree();
    let ends = thompson_ends(tree);
    let mut transitions = Transitions::new(tree, counts.transitions);
    for (id, node) in tree.upwards() {
        let own @ Ends { i, f } = ends[id as usize];
        let mut join =
            |pairs: &[(State, State)]| pairs.iter().for_each(|&(from, to)| transitions.epsilon(from, to));
        let rule = match node {
            Node::Sum(left, right) => {
                let (left, right) = (ends[left as usize], ends[right as usize]);
                join(&[(i, left.i), (i, right.i), (left.f, f), (right.f, f)]);
                "a new initial state leads to both terms, and both lead to a new final state"
            }
            Node::Product(left, right) => {
                join(&[(ends[left as usize].f, ends[right as usize].i)]);
                "an ε-transition leads from the first factor to the second"
            }
            Node::Star(body) => {
                let body = ends[body as usize];
                join(&[(i, body.i), (i, f), (body.f, body.i), (body.f, f)]);
                "new initial and final states, with ε-transitions to enter, skip, repeat and leave"
            }
            atom => transitions.atom(atom, own),
        };
        transitions.note(id, rule, own, |state| state, steps);
    }
    transitions.build(counts.states, thompson_ends, budget)
}

fn counts(measures: &Measures) -> Counts {
    let transitions =
        measures.atoms() - measures.empties + measures.products() + 4 * (measures.sums + measures.stars);
    Counts { states: states(measures).into(), transitions: transitions.into() }
}

fn states(measures: &Measures) -> u32 {
    2 * (measures.atoms() + measures.sums + measures.stars)
}

fn row(root: &Expr, state: State, window: Range<u64>) -> RowPart {
    let place = locate(root, state);
    let mut row = RowPart { is_final: state.0 + 1 == states(root.measures()), ..RowPart::default() };
    let label = match (place.end, place.node.kind()) {
        (End::Start, Kind::Label(label)) => Some(label),
        _ => None,
    };
    place.targets.into_iter().flatten().for_each(|to| row.add(label, to, &window));
    row
}

fn label(root: &Expr, state: State, notation: Notation, cells: usize) -> String {
    let Place { end, node, terms, .. } = locate(root, state);
    let mut text = String::new();
    for index in 0..terms {
        if width(&text) > cells {
            break;
        }
        text += if index > 0 { notation.union() } else { "" };
        text += &notation.clipped(node.operand(Operator::Sum, index), cells);
    }
    end.of(&text)
}

/// An end of `node`, or of its first `terms` if it is a sum.
struct Place<'a> {
    end: End,
    node: &'a Expr,
    terms: u32,
    targets: [Option<u32>; 2],
}

fn locate(mut node: &Expr, State(state): State) -> Place<'_> {
    // The number of the node's initial state, and where its final state leads.
    let (mut i, mut exit) = (0, [None, None]);
    loop {
        let f = i + states(node.measures()) - 1;
        let place = |end, terms, targets| Place { end, node, terms, targets };
        (node, i, exit) = match node.kind() {
            Kind::Group(inner) => (inner, i, exit),
            Kind::Product(left, right) => match i + states(left.measures()) {
                middle if state < middle => (left, i, [Some(middle), None]),
                middle => (right, middle, exit),
            },
            _ if state == f => return place(End::Finish, node.operands(Operator::Sum), exit),
            Kind::Empty => return place(End::Start, 1, [None, None]),
            Kind::Epsilon | Kind::Label(_) => return place(End::Start, 1, [Some(f), None]),
            Kind::Star(_) if state == i => return place(End::Start, 1, [Some(i + 1), Some(f)]),
            Kind::Star(body) => (body, i + 1, [Some(i + 1), Some(f)]),
            // A sum of k terms has the k − 1 initial states of its left-associated tree first, and
            // a final state after each term but the first.
            Kind::Sum(..) => {
                let first_start = i + node.operands(Operator::Sum) - 1;
                let start = |index: u32, states_before| first_start + states_before + index.saturating_sub(1);
                let start_of = |term: Summand| start(term.index, term.states_before);
                let nth = |wanted| find_summand(node, states, |index, _| index <= wanted);
                let after = |term: Summand| start_of(term) + states(term.term.measures());
                if state < first_start {
                    let last = first_start - state;
                    return place(End::Start, last + 1, [Some(state + 1), Some(start_of(nth(last)))]);
                }
                let term = find_summand(node, states, |index, before| start(index, before) <= state);
                if state == after(term) {
                    return place(End::Finish, term.index + 1, [Some(after(nth(term.index + 1))), None]);
                }
                (term.term, start_of(term), [Some(after(if term.index == 0 { nth(1) } else { term })), None])
            }
        };
    }
}
