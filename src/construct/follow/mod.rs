//! The follow automaton by marking (Champarnaud, Nicart and Ziadi, Algorithms 1 and 2), in
//! O(states × size).
//!
//! Two positions have the same follow set and finality exactly if the lowest follow links above
//! them have the same head. That holds only of a normalized expression, so this works on that form
//! whichever was asked for; the position automaton is the same.
//!
//! The marks are also compositional. So [`on_demand`] has the same automaton from a [`summary`] of
//! each subexpression, of which an edit changes one path.

mod cursor;
mod first;
mod on_demand;
mod summary;

pub use on_demand::on_demand;

use super::PreparedExpr;
use super::parts::classes::Classes;
use super::parts::quotient::{Quotient, RowsOf};
use super::parts::zpc::Zpc;
use crate::automaton::{Budget, NoResult, Partition, QUOTED, State};
use crate::expr::{Form, Notation, Position};

pub fn quotient(prepared: &PreparedExpr, budget: &Budget) -> Result<Quotient, NoResult> {
    let normalized = prepared.in_form(Form::Normalized);
    let zpc = normalized.try_zpc(budget)?;
    let marks = (0..=zpc.tree().width()).map(|position| zpc.mark(position));
    let partition =
        Partition::by_number(marks.map(|mark| mark.map_or(0, |head| head as usize + 1)));
    let marked = zpc.clone();
    let reason = move |members: &[State], notation| reason(&marked, members[0].0, notation);
    let classes =
        Classes::new(partition, Box::new(reason)).renumbered(prepared.surviving_positions());
    Ok(Quotient::new(classes, zpc, RowsOf::LeastMember))
}

fn reason(zpc: &Zpc, member: Position, notation: Notation) -> String {
    let finality = if zpc.is_final(member) {
        "all are final"
    } else {
        "none is final"
    };
    let Some(head) = zpc.mark(member) else {
        return format!("nothing follows them, and {finality}");
    };
    let head = notation.clipped((&**zpc.tree(), head), QUOTED);
    format!(
        "in the normalized form, {head} comes next after each, so they have the same follow set, and {finality}"
    )
}
