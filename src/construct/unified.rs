//! The unified equation automaton (Yamamoto and Fujiwara, §5), in O(states × size): the classes of
//! the label that has fewer, with the simple states then joined by the other label.

use std::sync::Arc;

use super::PreparedExpr;
use super::parts::classes::{Classes, same_label};
use super::parts::labels::{LabelKind, PositionLabels};
use super::parts::quotient::{Quotient, RowsOf};
use crate::automaton::{Budget, Partition, State, Stop};

pub fn quotient(prepared: &PreparedExpr, budget: &Budget) -> Result<Quotient, Stop> {
    let prefixes = Labelling::new(
        prepared.try_labels(LabelKind::Prefix, budget)?,
        "prefix label",
    );
    let suffixes = Labelling::new(
        prepared.try_labels(LabelKind::Suffix, budget)?,
        "suffix label",
    );
    let (first, second) = if prefixes.class_count() < suffixes.class_count() {
        (prefixes, suffixes)
    } else {
        (suffixes, prefixes)
    };
    let numbers = first.labels.numbers().iter().zip(second.labels.numbers());
    let partition = Partition::by_number(numbers.map(|(&own, &other)| {
        if first.is_simple(own) {
            first.multiplicities.len() + other as usize
        } else {
            own as usize
        }
    }));
    let first_reason = same_label(first.labels.clone(), first.name);
    let second_reason = same_label(second.labels, second.name);
    let reason = move |members: &[State], notation| {
        if first.is_simple(first.labels.numbers()[members[0].index()]) {
            format!(
                "each was alone in its class, and {}",
                second_reason(members, notation)
            )
        } else {
            first_reason(members, notation)
        }
    };
    let classes = Classes::new(partition, Box::new(reason));
    let zpc = prepared.try_zpc(budget)?;
    Ok(Quotient::new(classes, zpc, RowsOf::AllMembers))
}

struct Labelling {
    labels: Arc<PositionLabels>,
    multiplicities: Vec<u8>,
    name: &'static str,
}

impl Labelling {
    fn new(labels: &Arc<PositionLabels>, name: &'static str) -> Labelling {
        Labelling {
            labels: labels.clone(),
            multiplicities: labels.multiplicities(),
            name,
        }
    }

    fn class_count(&self) -> usize {
        self.multiplicities
            .iter()
            .filter(|&&count| count > 0)
            .count()
    }

    /// Whether only one position has the label of this number.
    fn is_simple(&self, number: u32) -> bool {
        self.multiplicities[number as usize] == 1
    }
}
