//! Thompson's εNFA (Yamamoto and Fujiwara, §3.1): two states for each atom, sum and star. Linear.
//!
//! States are numbered from left to right, so one walk over the expression writes the rows in order.

use std::ops::Range;
use std::sync::Arc;

use super::PreparedExpr;
use super::parts::ends::{ATOM_RULE, EMPTY_RULE, End, Endpoints, thompson_ends};
use super::parts::on_demand::{OnDemand, RowPart, Summand, find_summand};
use crate::automaton::{
    Budget, Counts, LabelledAutomaton, QUOTED, Rows, Stage, State, Steps, Stop,
};
use crate::expr::{
    Alphabet, Atom, Expr, Kind, Lettering, Measures, NodeId, Notation, Operator, Symbol, Visitor,
};
use crate::text::width;

pub const ON_DEMAND: OnDemand = OnDemand { counts, row, label };

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let mut rows = Rows::new(Arc::default(), budget);
    rows.reserve(counts(prepared.expr().measures()))?;
    let mut builder = Builder {
        rows,
        lettering: Lettering::new(prepared.expr()),
        forks: Vec::new(),
        initial: 0,
        story: steps.is_observed().then(|| Story {
            prepared,
            steps,
            next_node: 0,
            shown: Vec::new(),
        }),
    };
    prepared.expr().walk(&mut builder)?;
    let Builder {
        mut rows,
        lettering,
        ..
    } = builder;
    rows.end_row(true)?;
    let alphabet = Alphabet::adopt(
        lettering.labels(),
        rows.edges_mut().iter_mut().map(|edge| &mut edge.symbol),
    );
    let automaton = rows.finish_over(alphabet);
    let places = Endpoints::numbered(prepared, automaton.state_count(), thompson_ends);
    Ok(LabelledAutomaton::new(automaton, places))
}

/// When a subexpression is done, the open row is that of its final state.
struct Builder<'a, 'b> {
    rows: Rows<'a>,
    lettering: Lettering<'a>,
    /// The initial states of the sums whose second term is yet to come, each with its edge to it.
    forks: Vec<(u32, usize)>,
    /// The initial state of the subexpression that was done last.
    initial: u32,
    story: Option<Story<'a, 'b>>,
}

struct Story<'a, 'b> {
    prepared: &'a PreparedExpr,
    steps: &'a mut Steps<'b>,
    next_node: NodeId,
    /// The states whose rows the steps so far have given.
    shown: Vec<u32>,
}

impl<'a> Visitor<'a> for Builder<'a, '_> {
    type Stop = Stop;

    #[inline(always)]
    fn atom(&mut self, atom: Atom<'a>) -> Result<(), Stop> {
        let i = self.open_state();
        let symbol = self.lettering.symbol(atom);
        symbol
            .into_iter()
            .for_each(|symbol| self.rows.push(symbol, State(i + 1)));
        self.rows.end_row(false)?;
        self.done(i, [i], symbol.map_or(EMPTY_RULE, |_| ATOM_RULE));
        Ok(())
    }

    fn open_sum(&mut self, sum: &Expr) -> Result<(), Stop> {
        for _ in 1..sum.operands(Operator::Sum) {
            let i = self.open_state();
            self.epsilons([i + 1, u32::MAX])?;
            self.forks.push((i, self.rows.edges_mut().len() - 1));
        }
        Ok(())
    }

    fn open_term(&mut self, term: &Expr) -> Result<u32, Stop> {
        let (i, edge) = self
            .forks
            .pop()
            .expect("a sum has a fork for each term but the first");
        let start = self.open_state() + 1;
        self.rows.edges_mut()[edge].to = State(start);
        self.epsilons([start + states(term.measures())]).map(|()| i)
    }

    #[inline(always)]
    fn open_factor(&mut self) -> Result<u32, Stop> {
        self.epsilons([self.open_state() + 1])
            .map(|()| self.initial)
    }

    #[inline(always)]
    fn join(&mut self, operator: Operator, i: u32) -> Result<(), Stop> {
        let (left_f, right_f) = (self.initial - 1, self.open_state());
        match operator {
            Operator::Product => self.done(
                i,
                [left_f],
                "an ε-transition leads from the first factor to the second",
            ),
            Operator::Sum => {
                self.epsilons([right_f + 1])?;
                let rule =
                    "a new initial state leads to both terms, and both lead to a new final state";
                self.done(i, [i, left_f, right_f], rule);
            }
        }
        Ok(())
    }

    fn open_star(&mut self, star: &Expr) -> Result<u32, Stop> {
        let i = self.open_state();
        self.epsilons([i + 1, i + states(star.measures()) - 1])
            .map(|()| i)
    }

    fn star(&mut self, i: u32) -> Result<(), Stop> {
        let body_f = self.open_state();
        self.epsilons([i + 1, body_f + 1])?;
        let rule =
            "new initial and final states, with ε-transitions to enter, skip, repeat and leave";
        self.done(i, [i, body_f], rule);
        Ok(())
    }
}

impl Builder<'_, '_> {
    #[inline]
    fn open_state(&self) -> u32 {
        self.rows.so_far().state_count() as u32
    }

    /// Ends the open row.
    #[inline(always)]
    fn epsilons<const N: usize>(&mut self, targets: [u32; N]) -> Result<(), Stop> {
        targets
            .into_iter()
            .for_each(|to| self.rows.push(Symbol::EPSILON, State(to)));
        self.rows.end_row(false)
    }

    /// `rule` has made the automaton that starts at `i`, by giving the rows of `sources`.
    #[inline(always)]
    fn done<const N: usize>(&mut self, i: u32, sources: [u32; N], rule: &str) {
        self.initial = i;
        if self.story.is_some() {
            self.tell(&sources, rule);
        }
    }

    #[cold]
    fn tell(&mut self, sources: &[u32], rule: &str) {
        let (i, f) = (State(self.initial), State(self.open_state()));
        let Some(Story {
            prepared,
            steps,
            next_node,
            shown,
        }) = &mut self.story
        else {
            return;
        };
        shown.extend(sources);
        let reason = |notation: Notation| {
            format!(
                "{}: {rule}.",
                notation.clipped((&**prepared.tree(), *next_node), QUOTED)
            )
        };
        let label = |symbol: Symbol| self.lettering.labels().get(symbol.index()).into();
        let arcs = |&from: &u32| {
            self.rows
                .so_far()
                .row(State(from))
                .iter()
                .map(move |edge| (State(from), label(edge.symbol), edge.to))
        };
        steps.note(reason, |_| {
            Stage::new(shown.iter().flat_map(arcs), i, [f], [i, f])
        });
        *next_node += 1;
    }
}

fn counts(measures: &Measures) -> Counts {
    let transitions = measures.atoms() - measures.empties
        + measures.products()
        + 4 * (measures.sums + measures.stars);
    Counts {
        states: states(measures).into(),
        transitions: transitions.into(),
    }
}

fn states(measures: &Measures) -> u32 {
    2 * (measures.atoms() + measures.sums + measures.stars)
}

fn row(root: &Expr, state: State, window: Range<u64>) -> RowPart {
    let place = locate(root, state);
    let mut row = RowPart {
        is_final: state.0 + 1 == states(root.measures()),
        ..RowPart::default()
    };
    let label = match (place.end, place.node.kind()) {
        (End::Start, Kind::Label(label)) => Some(label),
        _ => None,
    };
    place
        .targets
        .into_iter()
        .flatten()
        .for_each(|to| row.add(label, to, &window));
    row
}

fn label(root: &Expr, state: State, notation: Notation, cells: usize) -> String {
    let Place {
        end, node, terms, ..
    } = locate(root, state);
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
        let place = |end, terms, targets| Place {
            end,
            node,
            terms,
            targets,
        };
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
                let start = |index: u32, states_before| {
                    first_start + states_before + index.saturating_sub(1)
                };
                let start_of = |term: Summand| start(term.index, term.states_before);
                let nth = |wanted| find_summand(node, states, |index, _| index <= wanted);
                let after = |term: Summand| start_of(term) + states(term.term.measures());
                if state < first_start {
                    let last = first_start - state;
                    return place(
                        End::Start,
                        last + 1,
                        [Some(state + 1), Some(start_of(nth(last)))],
                    );
                }
                let term =
                    find_summand(node, states, |index, before| start(index, before) <= state);
                if state == after(term) {
                    return place(
                        End::Finish,
                        term.index + 1,
                        [Some(after(nth(term.index + 1))), None],
                    );
                }
                (
                    term.term,
                    start_of(term),
                    [
                        Some(after(if term.index == 0 { nth(1) } else { term })),
                        None,
                    ],
                )
            }
        };
    }
}
