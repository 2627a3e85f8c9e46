//! The unified equation automaton (Yamamoto and Fujiwara, §5), in O(states × size): the classes of
//! the label that has fewer, with the simple states then joined by the other label.

use super::PreparedExpr;
use super::parts::classes::{Classes, Labelling};
use super::parts::labels::LabelKind;
use super::parts::quotient::{Quotient, RowsOf};
use crate::automaton::{Budget, NoResult, Partition, State};

pub fn quotient(prepared: &PreparedExpr, budget: &Budget) -> Result<Quotient, NoResult> {
    let prefixes = Counted::new(Labelling::new(
        prepared,
        LabelKind::Prefix,
        "prefix label",
        budget,
    )?);
    let suffixes = Counted::new(Labelling::new(
        prepared,
        LabelKind::Suffix,
        "suffix label",
        budget,
    )?);
    let (first, second) = if prefixes.class_count() < suffixes.class_count() {
        (prefixes, suffixes.labelling)
    } else {
        (suffixes, prefixes.labelling)
    };
    let numbers = first
        .labelling
        .labels
        .numbers()
        .iter()
        .zip(second.labels.numbers());
    let partition = Partition::by_number(numbers.map(|(&own, &other)| {
        if first.is_simple(own) {
            first.multiplicities.len() + other as usize
        } else {
            own as usize
        }
    }));
    let labellings = vec![first.labelling.clone(), second.clone()];
    let reason = move |members: &[State], notation| {
        if first.is_simple(first.labelling.labels.numbers()[members[0].index()]) {
            let same = second.reason(members, notation);
            format!("each was alone in its class, and {same}")
        } else {
            first.labelling.reason(members, notation)
        }
    };
    let classes = Classes::new(partition, Box::new(reason)).formed_by(labellings);
    let zpc = prepared.try_zpc(budget)?;
    Ok(Quotient::new(classes, zpc, RowsOf::AllMembers))
}

struct Counted {
    labelling: Labelling,
    multiplicities: Vec<u8>,
}

impl Counted {
    fn new(labelling: Labelling) -> Counted {
        Counted {
            multiplicities: labelling.labels.multiplicities(),
            labelling,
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
