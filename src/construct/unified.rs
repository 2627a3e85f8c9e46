//! The unified equation automaton (Yamamoto and Fujiwara, §5), in O(states × size): the classes of
//! the label that has fewer, with the simple states then joined by the other label.

use super::parts::built::Built;
use super::parts::classes::{Classes, RowsOf, same_label};
use super::parts::labels::Side;
use super::{Steps, Subject};
use crate::automaton::{Budget, Partition, State, Stop};

pub fn build(subject: &Subject, budget: &Budget, steps: &mut Steps) -> Result<Built, Stop> {
    classes(subject).build(subject.zpc(), RowsOf::AllMembers, budget, steps)
}

pub fn classes(subject: &Subject) -> Classes {
    let by = |side, name| (subject.labels(side).partition(), same_label(subject.labels(side).clone(), name));
    let (prefixes, suffixes) = (by(Side::Prefix, "prefix label"), by(Side::Suffix, "suffix label"));
    let ((first, first_reason), (second, second_reason)) =
        if prefixes.0.class_count() < suffixes.0.class_count() {
            (prefixes, suffixes)
        } else {
            (suffixes, prefixes)
        };
    let is_simple =
        |partition: &Partition, position| partition.members(partition.class_of(position)).len() == 1;
    let partition = Partition::by_number((0..first.state_count() as u32).map(State).map(|position| {
        match is_simple(&first, position) {
            true => first.class_count() + second.class_of(position).index(),
            false => first.class_of(position).index(),
        }
    }));
    let reason = move |members: &[State], notation| match is_simple(&first, members[0]) {
        true => format!("each was alone in its class, and {}", second_reason(members, notation)),
        false => first_reason(members, notation),
    };
    Classes::new(partition, Box::new(reason))
}
