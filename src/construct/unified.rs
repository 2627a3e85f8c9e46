//! The unified equation automaton (Yamamoto and Fujiwara, §5), in O(states × size): the classes of
//! the label that has fewer, with the simple states then joined by the other label.

use super::PreparedExpr;
use super::parts::classes::{Classes, same_label};
use super::parts::labels::Side;
use super::parts::quotient::{Quotient, RowsOf};
use crate::automaton::{Budget, Partition, State, Stop};

pub fn quotient(prepared: &PreparedExpr, budget: &Budget) -> Result<Quotient, Stop> {
    let [prefixes, suffixes] = [
        (Side::Prefix, "prefix label"),
        (Side::Suffix, "suffix label"),
    ]
    .map(|(side, name)| {
        prepared
            .try_labels(side, budget)
            .map(|labels| (labels.clone(), labels.multiplicities(), name))
    });
    let (prefixes, suffixes) = (prefixes?, suffixes?);
    let class_count = |multiplicities: &[u8]| {
        multiplicities
            .iter()
            .filter(|&&members| members > 0)
            .count()
    };
    let ((first, multiplicities, first_name), (second, _, second_name)) =
        if class_count(&prefixes.1) < class_count(&suffixes.1) {
            (prefixes, suffixes)
        } else {
            (suffixes, prefixes)
        };
    let partition = Partition::by_number(first.numbers().iter().zip(second.numbers()).map(
        |(&own, &other)| {
            if multiplicities[own as usize] == 1 {
                multiplicities.len() + other as usize
            } else {
                own as usize
            }
        },
    ));
    let (first_reason, second_reason) = (
        same_label(first.clone(), first_name),
        same_label(second, second_name),
    );
    let is_simple =
        move |position: State| multiplicities[first.numbers()[position.index()] as usize] == 1;
    let reason = move |members: &[State], notation| match is_simple(members[0]) {
        true => format!(
            "each was alone in its class, and {}",
            second_reason(members, notation)
        ),
        false => first_reason(members, notation),
    };
    Ok(Quotient::new(
        Classes::new(partition, Box::new(reason)),
        prepared.try_zpc(budget)?,
        RowsOf::AllMembers,
    ))
}
