//! The follow εNFA without building it: each answer costs a path or two through the summaries.

use std::ops::Range;
use std::sync::Arc;

use super::cursor::Cursor;
use super::summary::{Fan, FollowEpsilonSummary, Readings};
use crate::automaton::{Counts, State};
use crate::construct::PreparedExpr;
use crate::construct::inductive::Endpoint;
use crate::construct::parts::lazy_row::{Bundle, LazyRow, Reading};
use crate::construct::parts::on_demand::{Incoming, Members, OnDemand, RowWindow};
use crate::expr::{Expr, Kind, Label, Letter, Notation, Operator, Position, SummaryTree};

pub fn on_demand(prepared: &PreparedExpr) -> Option<Box<dyn OnDemand>> {
    Some(Box::new(Unbuilt {
        expr: prepared.expr().clone(),
        summaries: prepared.summaries()?,
    }))
}

struct Unbuilt {
    expr: Expr,
    summaries: Arc<SummaryTree<FollowEpsilonSummary>>,
}

/// The transitions from a fragment's initial state to its inner states. If it is collapsed, those
/// from its core to its other states.
#[derive(Clone, Copy)]
struct Inwards<'a>(Cursor<'a>);

impl OnDemand for Unbuilt {
    fn counts(&self) -> Counts {
        let whole = &self.summaries.summary;
        let contracted = u32::from(whole.leaving.neighbour().is_some());
        Counts {
            states: (whole.states - contracted).into(),
            transitions: (whole.transitions - contracted).into(),
        }
    }

    fn row(&self, state: State, window: Range<u64>) -> RowWindow {
        let is_final = state == self.root().end();
        self.whole_row(state).window(is_final, window)
    }

    /// As `Endpoints::by_ends` has it: by the highest and then the rightmost node of the
    /// left-associated tree that the state is an end or the middle of.
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        let mut cursor = self.root();
        // A stretch of a product is no such node.
        let mut is_stretch = false;
        let (endpoint, named) = loop {
            let expr = cursor.expr;
            match expr.kind() {
                _ if is_stretch => {}
                Kind::Star(_) if state == cursor.middle() => break (Endpoint::Loop, expr),
                Kind::Product(..) if state == cursor.end() => {
                    let last = expr.operands(Operator::Product) - 1;
                    break (Endpoint::End, expr.operand(Operator::Product, last));
                }
                _ if state == cursor.initial() => break (Endpoint::Start, expr),
                _ if state == cursor.end() => break (Endpoint::End, expr),
                _ => {}
            }
            let has_state = |(_, it): &(_, Cursor)| {
                state == it.initial() || state == it.end() || it.has_inner(state)
            };
            let mut operands = expr.kind().children().rev().zip(cursor.operands().rev());
            let found = operands.find(has_state);
            let (child, operand) = found.expect("an inner state is a state of an operand");
            is_stretch =
                [expr, child].map(|it| it.halves(Operator::Product).is_some()) == [true; 2];
            cursor = operand;
        };
        endpoint.of(&notation.clipped(named, cells))
    }

    fn positions(&self, state: State) -> Members<'_> {
        let letters = self.entering(state).filter_map(|(_, letter)| letter);
        let start = (state == State::INITIAL).then_some(0);
        Box::new(start.into_iter().chain(letters.map(|letter| letter.0)))
    }

    fn state_of(&self, position: Position) -> Option<State> {
        if position == 0 {
            return Some(State::INITIAL);
        }
        let mut cursor = self.root();
        while let Some(operand) = cursor.operands().rfind(|it| it.before < position) {
            cursor = operand;
        }
        (position <= self.expr.width()).then(|| cursor.end())
    }

    fn incoming(&self, state: State) -> Incoming<'_> {
        let entering = self.entering(state);
        Box::new(entering.map(|(from, letter)| (from, letter.map(|letter| letter.1.clone()))))
    }

    fn add_targets(&self, state: State, letter: Letter, targets: &mut Vec<State>) {
        self.whole_row(state).add_targets(letter, targets);
    }

    fn may_have_epsilon(&self) -> bool {
        true
    }
}

impl Unbuilt {
    fn root(&self) -> Cursor<'_> {
        Cursor::root(&self.expr, &self.summaries)
    }

    fn whole_row(&self, state: State) -> LazyRow<'_, Inwards<'_>> {
        let mut row = LazyRow::new();
        add_leaving(vec![self.root()], state, None, &mut row);
        row
    }

    /// The transitions into a state from left to right: each source, and the letter that is read.
    fn entering(&self, state: State) -> impl Iterator<Item = (State, Option<(Position, &Label)>)> {
        let mut pending = vec![self.root()];
        std::iter::from_fn(move || {
            loop {
                let cursor = pending.pop()?;
                if state != cursor.end() && !cursor.has_inner(state) {
                    continue;
                }
                if let Kind::Label(label) = cursor.expr.kind() {
                    return Some((cursor.initial(), Some((cursor.before + 1, label))));
                }
                pending.extend(cursor.operands().rev());
                if let Some((from, _)) = own_epsilons(cursor).find(|&(_, to)| to == state) {
                    return Some((from, None));
                }
            }
        })
    }
}

/// Adds the transitions that leave `state` within the `pending` fragments, but for the direct ones
/// into `settled`, which the row has already.
///
/// Where the state is just the initial state or the core, the summary has its transitions. Where it
/// is inner, they are in the operands. As a final state it has none.
fn add_leaving<'a>(
    mut pending: Vec<Cursor<'a>>,
    state: State,
    settled: Option<State>,
    row: &mut LazyRow<'a, Inwards<'a>>,
) {
    while let Some(cursor) = pending.pop() {
        let is_core = state == cursor.initial() && cursor.collapsed().is_some();
        if !is_core && cursor.has_inner(state) {
            add_own_epsilons(cursor, state, row);
            pending.extend(cursor.operands());
        } else if state == cursor.initial() {
            let (direct, _) = leaving(cursor);
            if settled != Some(cursor.end()) {
                row.add_labels(&direct.labels, cursor.end());
                if direct.has_epsilon {
                    row.add_epsilon(cursor.end());
                }
            }
            row.add_bundle(Inwards(cursor));
        }
    }
}

/// The transitions from the initial state to the final state, and the others that leave it.
fn leaving<'a>(cursor: Cursor<'a>) -> (&'a Readings, &'a Fan) {
    match cursor.collapsed() {
        Some(core) => (&core.loops, &core.leaving),
        None => (&cursor.summary().direct, &cursor.summary().to_inner),
    }
}

/// The ε-transitions that the node itself has made, and that are not contracted.
fn own_epsilons(cursor: Cursor) -> impl Iterator<Item = (State, State)> {
    let (initial, end) = (cursor.initial(), cursor.end());
    let path = match cursor.expr.kind() {
        Kind::Epsilon => [initial, end, end],
        Kind::Star(_) => [initial, cursor.middle(), end],
        _ => [end; 3],
    };
    let steps = [(path[0], path[1]), (path[1], path[2])];
    steps.into_iter().filter(|(from, to)| from != to)
}

fn add_own_epsilons<'a>(cursor: Cursor<'a>, state: State, row: &mut LazyRow<'a, Inwards<'a>>) {
    for (_, to) in own_epsilons(cursor).filter(|&(from, _)| from == state) {
        row.add_epsilon(to);
    }
}

impl<'a> Bundle<'a> for Inwards<'a> {
    fn count(self) -> u32 {
        leaving(self.0).1.count
    }

    fn least(self) -> Option<(Reading, State)> {
        Some((leaving(self.0).1.readings.least()?, self.0.least_inner()))
    }

    fn reads(self, letter: Letter) -> bool {
        leaving(self.0).1.readings.labels.matches(letter)
    }

    /// An operand's direct transitions into the final state are the fragment's own, and no part of
    /// the bundle. But if the fragment has none, they lead to an inner state that the context has
    /// merged with the final one, as `a` does in `(ab*)c`.
    fn split(self, row: &mut LazyRow<'a, Self>) {
        let Inwards(cursor) = self;
        let settled = (leaving(cursor).0.count() > 0).then(|| cursor.end());
        add_own_epsilons(cursor, cursor.initial(), row);
        add_leaving(cursor.operands().collect(), cursor.initial(), settled, row);
    }
}
