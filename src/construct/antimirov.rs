//! Antimirov's automaton of partial derivatives, as the position automaton's quotient by equal
//! continuations (Ilie and Yu, Theorem 18), in O(states × size).

use super::PreparedExpr;
use super::parts::classes::Classes;
use super::parts::labels::LabelKind;
use super::parts::quotient::{Quotient, RowsOf};
use crate::automaton::{Budget, NoResult};

pub fn quotient(prepared: &PreparedExpr, budget: &Budget) -> Result<Quotient, NoResult> {
    let classes = Classes::by_label(prepared, LabelKind::Suffix, "unmarked continuation", budget)?;
    let zpc = prepared.try_zpc(budget)?;
    Ok(Quotient::new(classes, zpc, RowsOf::LeastMember))
}
