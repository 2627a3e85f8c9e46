//! The prefix equation automaton (Yamamoto and Fujiwara, §4.2), in O(states × size).

use super::PreparedExpr;
use super::parts::classes::Classes;
use super::parts::labels::LabelKind;
use super::parts::quotient::{Quotient, RowsOf};
use crate::automaton::{Budget, NoResult};

pub fn quotient(prepared: &PreparedExpr, budget: &Budget) -> Result<Quotient, NoResult> {
    let classes = Classes::by_label(prepared, LabelKind::Prefix, "prefix label", budget)?;
    let zpc = prepared.try_zpc(budget)?;
    Ok(Quotient::new(classes, zpc, RowsOf::AllMembers))
}
