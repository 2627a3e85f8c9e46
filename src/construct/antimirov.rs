//! Antimirov's automaton of partial derivatives, as the position automaton's quotient by equal
//! continuations (Ilie and Yu, Theorem 18), in O(states × size).

use super::parts::built::Built;
use super::parts::classes::{Classes, RowsOf};
use super::parts::labels::Side;
use super::{Steps, Subject};
use crate::automaton::{Budget, Stop};

pub fn build(subject: &Subject, budget: &Budget, steps: &mut Steps) -> Result<Built, Stop> {
    let classes = Classes::by_label(subject, Side::Suffix, "continuation once indices are removed");
    classes.build(subject.zpc(), RowsOf::LeastMember, budget, steps)
}
