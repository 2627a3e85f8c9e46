//! The unified equation automaton (Yamamoto and Fujiwara, §5), in O(states × size): the classes of
//! the label that has fewer, with the simple states then joined by the other label.

use super::PreparedExpr;
use super::parts::classes::{Classes, Labelling};
use super::parts::labels::LabelKind;
use super::parts::quotient::{Quotient, RowsOf};
use crate::automaton::{Budget, NoResult, Partition, State};

pub fn quotient(prepared: &PreparedExpr, budget: &Budget) -> Result<Quotient, NoResult> {
    let counted = |kind, name| Labelling::new(prepared, kind, name, budget).map(Counted::new);
    let prefixes = counted(LabelKind::Prefix, "prefix label")?;
    let suffixes = counted(LabelKind::Suffix, "suffix label")?;
    let by_prefix = LabelKind::Prefix.goes_first(prefixes.class_count(), suffixes.class_count());
    let (first, second) = if by_prefix {
        (prefixes, suffixes.labelling)
    } else {
        (suffixes, prefixes.labelling)
    };
    let numbers = std::iter::zip(first.labelling.labels.numbers(), second.labels.numbers());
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
