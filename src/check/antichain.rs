//! Sets of states, of which a search needs only the minimal ones.

use super::subset_graph::{SubsetGraph, SubsetId};

/// A subset with a fingerprint that rules out most inclusions without a look at its members.
#[derive(Clone, Copy)]
pub(super) struct Fingerprinted {
    subset: SubsetId,
    size: u32,
    /// A bit for each member, as in a Bloom filter.
    bits: [u64; 4],
}

impl Fingerprinted {
    pub fn new(subset: SubsetId, graph: &SubsetGraph) -> Fingerprinted {
        let members = graph.members(subset);
        let mut bits = [0; 4];
        for &member in members {
            bits[member as usize / 64 % 4] |= 1 << (member % 64);
        }
        Fingerprinted {
            subset,
            size: members.len() as u32,
            bits,
        }
    }

    #[inline]
    fn is_within(&self, other: &Fingerprinted, graph: &SubsetGraph) -> bool {
        if self.size > other.size
            || self
                .bits
                .iter()
                .zip(other.bits)
                .any(|(own, other)| own & !other != 0)
        {
            return false;
        }
        let mut larger = graph.members(other.subset).iter();
        let is_in_larger = |member| larger.find(|&other| other >= member) == Some(member);
        self.subset == other.subset || graph.members(self.subset).iter().all(is_in_larger)
    }
}

/// The sets that one state has been paired with. What a set rejects, its subsets reject too, so
/// a pair says nothing new if the state was already paired with a subset of its set.
#[derive(Clone, Default)]
pub(super) struct Antichain(Vec<Fingerprinted>);

impl Antichain {
    /// Whether it has a subset of `set`. Each set that is looked at adds to `graph.effort`.
    pub fn covers(&self, set: &Fingerprinted, graph: &mut SubsetGraph) -> bool {
        let found = self.0.iter().position(|known| known.is_within(set, graph));
        graph.effort += found.unwrap_or(self.0.len()) as u64 / 4;
        found.is_some()
    }

    pub fn push(&mut self, set: Fingerprinted) {
        self.0.push(set);
    }
}
