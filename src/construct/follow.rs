//! The follow automaton by marking (Champarnaud, Nicart and Ziadi, Algorithms 1 and 2), in
//! O(states × size).
//!
//! Two positions have the same follow set and finality exactly if the lowest follow links above
//! them have the same head. That holds only of a normalized expression, so this works on that form
//! whichever was asked for; the position automaton is the same.

use super::parts::built::{Built, QUOTED};
use super::parts::classes::{Classes, RowsOf};
use super::parts::zpc::Zpc;
use super::{Steps, Subject};
use crate::automaton::{Budget, Partition, State, Stop};
use crate::expr::{Form, Notation};

pub fn build(subject: &Subject, budget: &Budget, steps: &mut Steps) -> Result<Built, Stop> {
    classes(subject).build(subject.in_form(Form::Normalized).zpc(), RowsOf::LeastMember, budget, steps)
}

pub fn classes(subject: &Subject) -> Classes {
    let normalized = subject.in_form(Form::Normalized);
    let partition = marking(normalized.zpc());
    let reason = move |members: &[State], notation: Notation| {
        let (zpc, position) = (normalized.zpc(), members[0].0);
        let finality = if zpc.is_final(position) { "all are final" } else { "none is final" };
        match zpc.mark(position).map(|head| notation.clipped((&**zpc.tree(), head), QUOTED)) {
            Some(head) => format!(
                "their lowest follow link leads to {head}, so they have the same follow set, and {finality}"
            ),
            None => format!("nothing follows them, and {finality}"),
        }
    };
    Classes::new(partition, Box::new(reason)).renumbered(subject.surviving_positions())
}

pub fn marking(zpc: &Zpc) -> Partition {
    Partition::by_number(
        (0..=zpc.tree().width()).map(|position| zpc.mark(position).map_or(0, |head| head as usize + 1)),
    )
}
