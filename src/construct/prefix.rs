//! The prefix equation automaton (Yamamoto and Fujiwara, §4.2), in O(states × size).

use super::parts::built::Built;
use super::parts::classes::{Classes, RowsOf};
use super::parts::labels::Side;
use super::{Steps, Subject};
use crate::automaton::{Budget, Stop};

pub fn build(subject: &Subject, budget: &Budget, steps: &mut Steps) -> Result<Built, Stop> {
    Classes::by_label(subject, Side::Prefix, "prefix label").build(
        subject.zpc(),
        RowsOf::AllMembers,
        budget,
        steps,
    )
}
