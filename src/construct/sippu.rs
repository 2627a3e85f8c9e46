//! Sippu and Soisalon-Soininen's εNFA (Ilie and Yu, Theorem 7): Thompson's, with ends shared. Linear.

use std::ops::Range;

use super::PreparedExpr;
use super::parts::ends::{End, Endpoints, Ends, Transitions};
use super::parts::on_demand::{OnDemand, RowPart, find_summand};
use crate::automaton::{Budget, Counts, LabelledAutomaton, State, Steps, Stop};
use crate::expr::{Expr, Kind, Measures, Node, Notation, Operator, Tree};

pub const ON_DEMAND: OnDemand = OnDemand { counts, row, label };

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let counts = counts(prepared.expr().measures());
    budget.admit(counts)?;
    let tree = prepared.try_tree(budget)?;
    let ends = number(tree);
    let mut transitions = Transitions::new(tree, counts.transitions);
    for (id, node) in tree.upwards() {
        budget.poll()?;
        let own @ Ends { i, f } = ends[id as usize];
        let mut join = |pairs: &[(State, State)]| {
            pairs
                .iter()
                .for_each(|&(from, to)| transitions.epsilon(from, to))
        };
        let rule = match node {
            Node::Sum(_, right) => {
                join(&[(i, ends[right as usize].i), (ends[right as usize].f, f)]);
                "the second term hangs between the ends of the first by two ε-transitions"
            }
            Node::Product(..) => {
                "the final state of the first factor is the initial state of the second"
            }
            Node::Star(body) => {
                let body = ends[body as usize];
                join(&[(i, body.i), (body.f, body.i), (body.i, f)]);
                "new initial and final states, with ε-transitions to enter, repeat and leave"
            }
            atom => transitions.atom(atom, own),
        };
        transitions.note(id, rule, own, |state| state, steps);
    }
    let states = counts.states as usize;
    Ok(LabelledAutomaton::new(
        transitions.automaton(states, budget)?,
        Endpoints::numbered(prepared, states, number),
    ))
}

/// The ends of each node, from left to right.
fn number(tree: &Tree) -> Vec<Ends> {
    let mut inner: Vec<u32> = Vec::with_capacity(tree.size());
    for (_, node) in tree.upwards() {
        let own = match node {
            Node::Product(..) => 1,
            Node::Sum(..) | Node::Star(_) => 2,
            _ => 0,
        };
        inner.push(
            own + node
                .operands()
                .map(|operand| inner[operand as usize])
                .sum::<u32>(),
        );
    }
    // The inner states of a node are numbered on from its initial state.
    let mut ends = vec![
        Ends {
            i: State(0),
            f: State(inner[tree.root() as usize] + 1)
        };
        tree.size()
    ];
    for (id, node) in tree.upwards().rev() {
        let own = ends[id as usize];
        let after = |i: State, operand| State(i.0 + inner[operand as usize] + 1);
        match node {
            Node::Sum(left, right) => {
                let i = after(own.i, left);
                (ends[left as usize], ends[right as usize]) = (
                    own,
                    Ends {
                        i,
                        f: after(i, right),
                    },
                );
            }
            Node::Product(left, right) => {
                let middle = after(own.i, left);
                (ends[left as usize], ends[right as usize]) =
                    (Ends { f: middle, ..own }, Ends { i: middle, ..own });
            }
            Node::Star(body) => {
                let i = State(own.i.0 + 1);
                ends[body as usize] = Ends {
                    i,
                    f: after(i, body),
                };
            }
            _ => {}
        }
    }
    ends
}

fn counts(measures: &Measures) -> Counts {
    let transitions = measures.atoms() - measures.empties + 2 * measures.sums + 3 * measures.stars;
    Counts {
        states: u64::from(inner(measures)) + 2,
        transitions: transitions.into(),
    }
}

/// The states other than the initial and the final one.
fn inner(measures: &Measures) -> u32 {
    measures.products() + 2 * (measures.sums + measures.stars)
}

fn row(root: &Expr, state: State, window: Range<u64>) -> RowPart {
    let Place {
        end,
        mut node,
        mut f,
        exit,
    } = locate(root, state);
    let mut row = RowPart {
        is_final: state.0 == inner(root.measures()) + 1,
        ..RowPart::default()
    };
    // The state is also the initial state of every node down the left side of this one.
    let mut sums = Vec::new();
    loop {
        node = match node.kind() {
            _ if end != End::Start => break,
            Kind::Group(inside) => inside,
            Kind::Product(left, _) => {
                f = state.0 + inner(left.measures()) + 1;
                left
            }
            Kind::Sum(..) => {
                sums.push(node);
                node.operand(Operator::Sum, 0)
            }
            atom => {
                match atom {
                    Kind::Label(label) => row.add(Some(label), f, &window),
                    Kind::Epsilon => row.add(None, f, &window),
                    Kind::Star(_) => row.add(None, state.0 + 1, &window),
                    _ => {}
                }
                break;
            }
        };
    }
    for sum in sums.into_iter().rev() {
        for before in row.reach(sum.operands(Operator::Sum) - 1, &window) {
            let term = find_summand(sum, inner, |index, _| index <= before + 1);
            row.edges.push((
                None,
                State(term_start(state.0, term.index, term.states_before)),
            ));
        }
    }
    exit.into_iter().for_each(|to| row.add(None, to, &window));
    row
}

fn label(root: &Expr, state: State, notation: Notation, cells: usize) -> String {
    let Place { end, node, .. } = locate(root, state);
    let is_whole = state == State::INITIAL || end == End::Finish;
    end.of(&notation.clipped(
        if is_whole {
            node
        } else {
            node.operand(Operator::Product, 0)
        },
        cells,
    ))
}

/// An end of `node`, whose final state is `f`, with the ε-transition that its parent adds.
struct Place<'a> {
    end: End,
    node: &'a Expr,
    f: u32,
    exit: Option<u32>,
}

fn locate(mut node: &Expr, State(state): State) -> Place<'_> {
    let (mut i, mut f) = (0, inner(node.measures()) + 1);
    let (mut exit_of_i, mut exit_of_f) = (None, None);
    loop {
        let after = |i, operand: &Expr| i + inner(operand.measures()) + 1;
        match node.kind() {
            _ if state == i => {
                return Place {
                    end: End::Start,
                    node,
                    f,
                    exit: exit_of_i,
                };
            }
            Kind::Group(inside) if state != f => node = inside,
            Kind::Product(left, _) if state < after(i, left) => (node, f) = (left, after(i, left)),
            Kind::Product(left, right) if state != f => {
                (node, i, exit_of_i) = (right, after(i, left), None)
            }
            Kind::Star(body) if state != f => {
                (exit_of_i, exit_of_f) = (Some(f), Some(i + 1));
                (node, i, f) = (body, i + 1, after(i + 1, body));
            }
            Kind::Sum(..) if state != f => {
                let term = find_summand(node, inner, |index, before| {
                    term_start(i, index, before) <= state
                });
                node = term.term;
                if term.index > 0 {
                    (exit_of_i, exit_of_f) = (None, Some(f));
                    i = term_start(i, term.index, term.states_before);
                    f = after(i, node);
                }
            }
            _ => {
                return Place {
                    end: End::Finish,
                    node,
                    f,
                    exit: exit_of_f,
                };
            }
        }
    }
}

/// The initial state of a term other than the first, in a sum whose initial state is `i`.
fn term_start(i: u32, index: u32, inner_before: u32) -> u32 {
    i + inner_before + 2 * index - 1
}
