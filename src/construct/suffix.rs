//! The suffix equation automaton (Yamamoto and Fujiwara, §4.2), in O(states × size).
//!
//! A class has the transitions of all its members, as the paper defines it. That one member would
//! do, which makes this Antimirov's automaton, is its Theorem 2.

use super::PreparedExpr;
use super::parts::classes::Classes;
use super::parts::labels::LabelKind;
use super::parts::quotient::{Quotient, RowsOf};
use crate::automaton::{Budget, NoResult};

pub fn quotient(prepared: &PreparedExpr, budget: &Budget) -> Result<Quotient, NoResult> {
    let classes = Classes::by_label(prepared, LabelKind::Suffix, "suffix label", budget)?;
    let zpc = prepared.try_zpc(budget)?;
    Ok(Quotient::new(classes, zpc, RowsOf::AllMembers))
}
