//! The suffix equation automaton (Yamamoto and Fujiwara, §4.2), in O(states × size).
//!
//! A class has the transitions of all its members, as the paper defines it. That one member would
//! do, which makes this Antimirov's automaton, is its Theorem 2.

use super::parts::built::Built;
use super::parts::classes::{Classes, RowsOf};
use super::parts::labels::Side;
use super::{Steps, Subject};
use crate::automaton::{Budget, Stop};

pub fn build(subject: &Subject, budget: &Budget, steps: &mut Steps) -> Result<Built, Stop> {
    Classes::by_label(subject, Side::Suffix, "suffix label").build(
        subject.zpc(),
        RowsOf::AllMembers,
        budget,
        steps,
    )
}
