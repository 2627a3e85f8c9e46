//! The follow automaton without building it: each answer costs a path through the summaries.
//!
//! States are numbered by their least positions, and a cursor knows the first number in each half.
//! So one descent finds a state's least position, and the way back up is Algorithm 2's climb: each
//! later factor and each star on it adds a first set, until a factor is not nullable.

use std::ops::Range;
use std::sync::Arc;

use super::cursor::{Cursor, Passed};
use super::first::{FollowRow, add_first};
use super::summary::FollowSummary;
use crate::automaton::{Counts, State, listed};
use crate::construct::PreparedExpr;
use crate::construct::parts::on_demand::{Incoming, Members, OnDemand, RowWindow};
use crate::construct::parts::position_sets::incoming_of_class;
use crate::construct::parts::surviving::Surviving;
use crate::expr::{Expr, Form, Letter, Notation, Position, SummaryTree};

pub fn on_demand(prepared: &PreparedExpr) -> Option<Box<dyn OnDemand>> {
    let normalized = prepared.in_form(Form::Normalized);
    let expr = normalized.expr().clone();
    let mut surviving = None;
    if prepared.expr().width() != expr.width() {
        surviving = Some(Surviving::new(prepared.expr(), prepared.summaries()?));
    }
    let summaries = normalized.summaries::<FollowSummary>()?;
    Some(Box::new(Follow {
        counts: summaries.summary.counts(),
        summaries,
        expr,
        surviving,
    }))
}

struct Follow {
    counts: Counts,
    /// Normalized.
    expr: Expr,
    summaries: Arc<SummaryTree<FollowSummary>>,
    /// Present if the user's form has positions that the normalized one has lost.
    surviving: Option<Surviving>,
}

impl OnDemand for Follow {
    fn counts(&self) -> Counts {
        self.counts
    }

    fn row(&self, state: State, window: Range<u64>) -> RowWindow {
        let (row, is_final) = self.whole_row(state);
        row.window(is_final, window)
    }

    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        listed(self.positions(state), notation, cells)
    }

    fn positions(&self, state: State) -> Members<'_> {
        let members = self.members(state);
        match &self.surviving {
            Some(surviving) => Box::new(members.map(|member| surviving.original(member))),
            None => Box::new(members),
        }
    }

    fn state_of(&self, position: Position) -> Option<State> {
        let member = match &self.surviving {
            Some(surviving) => surviving.renumbered(position)?,
            None => position,
        };
        (member <= self.expr.width()).then(|| self.class_of(member))
    }

    fn incoming(&self, state: State) -> Incoming<'_> {
        incoming_of_class(&self.expr, self.members(state), |member| {
            self.class_of(member)
        })
    }

    fn add_targets(&self, state: State, letter: Letter, targets: &mut Vec<State>) {
        let (row, _) = self.whole_row(state);
        row.add_targets(letter, targets);
    }
}

impl Follow {
    fn root(&self) -> Cursor<'_> {
        Cursor::root(&self.expr, &self.summaries)
    }

    fn class_of(&self, position: Position) -> State {
        if position == 0 {
            return State::INITIAL;
        }
        let letter = self.root().descend(|half| half.before < position, |_| {});
        letter.open_state().expect("a letter is open in itself")
    }

    /// The least position of a state other than the initial one, and the way down to it.
    fn least_member(&self, state: State) -> (Cursor<'_>, Vec<Passed<'_>>) {
        let mut path = Vec::with_capacity(32);
        let letter = self
            .root()
            .descend(|half| half.next <= state.0, |passed| path.push(passed));
        (letter, path)
    }

    /// In order: the least, and then what joins it on the way up to its lowest link.
    fn members(&self, state: State) -> impl Iterator<Item = Position> {
        let mut least = 0;
        let mut joining = Vec::new();
        if state == State::INITIAL {
            joining.extend(self.root().entry_operand());
        } else {
            let (letter, path) = self.least_member(state);
            least = letter.before + 1;
            for &passed in path.iter().rev() {
                match passed {
                    Passed::LaterTerms(terms) => joining.push(terms),
                    Passed::LaterFactors(factors, _) => {
                        joining.extend(factors.entry_operand());
                        break;
                    }
                    Passed::Star => break,
                    Passed::EarlierTerms(_) | Passed::EarlierFactors(_) => {}
                }
            }
        }
        let later = joining.into_iter().flat_map(Cursor::open_positions);
        std::iter::once(least).chain(later)
    }

    /// The row by the links above the least member, and whether they reach the root.
    fn whole_row(&self, state: State) -> (FollowRow<'_>, bool) {
        let mut row = FollowRow::new();
        if state == State::INITIAL {
            add_first(self.root(), &mut row);
            return (row, self.expr.nullable());
        }
        let (letter, path) = self.least_member(state);
        for (depth, &passed) in path.iter().enumerate().rev() {
            match passed {
                Passed::Star => add_first_along(&path[depth + 1..], letter, &mut row),
                Passed::LaterFactors(factors, _) => {
                    add_first(factors, &mut row);
                    if !factors.summary().nullable {
                        return (row, false);
                    }
                }
                _ => {}
            }
        }
        (row, true)
    }
}

/// Adds first of the subexpression at the top of `path`, as the pieces that lie beside the path.
/// The subexpression as a whole would be one bundle over classes that links further down may enter
/// too. The pieces overlap none of those links' first sets: such a link would lead from last to first
/// of a star's operand, and in star normal form none does.
fn add_first_along<'a>(path: &[Passed<'a>], letter: Cursor<'a>, row: &mut FollowRow<'a>) {
    for &passed in path {
        match passed {
            Passed::EarlierTerms(piece)
            | Passed::LaterTerms(piece)
            | Passed::LaterFactors(piece, true) => add_first(piece, row),
            Passed::EarlierFactors(factors) => {
                add_first(factors, row);
                if !factors.summary().nullable {
                    return;
                }
            }
            Passed::LaterFactors(_, false) | Passed::Star => {}
        }
    }
    add_first(letter, row);
}
