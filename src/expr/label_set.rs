//! Immutable sets and multisets of labels, of which every subexpression can have its own.
//!
//! A set is a sparse bitmap with 128 neighbouring letters to a block, and a result that equals an
//! operand shares its blocks. So joining two sets of 100,000 letters takes microseconds, however the
//! letters interleave. A persistent tree would allocate a node for each place where they do.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Label, Letter};

#[derive(Clone, Default)]
pub struct LabelSet(Option<Arc<[Block]>>);

/// Some of the letters from `base` on, or the one class `base`. Never empty.
#[derive(Clone, PartialEq)]
struct Block {
    base: Label,
    members: u128,
}

/// Labels in ascending order.
#[derive(Clone, Copy)]
pub struct LabelRun<'a> {
    blocks: &'a [Block],
    /// How many bits of the first block have been passed.
    passed: u32,
}

/// A count for each label, bit-sliced: the ith set has the labels whose count has bit i.
#[derive(Clone, Default)]
pub struct LabelCounts(Box<[LabelSet]>);

impl LabelSet {
    pub const EMPTY: &LabelSet = &LabelSet(None);

    pub fn of(label: &Label) -> LabelSet {
        LabelSet(Some(Arc::new([Block::of(label)])))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn len(&self) -> u32 {
        let blocks = self.blocks().iter();
        blocks.map(|block| block.members.count_ones()).sum()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.blocks())
    }

    /// Whether other sets have the same blocks.
    pub fn is_shared(&self) -> bool {
        self.0
            .as_ref()
            .is_some_and(|own| Arc::strong_count(own) > 1)
    }

    pub fn union(&self, other: &LabelSet) -> LabelSet {
        self.combine(other, |own, other| own | other)
    }

    pub fn without(&self, other: &LabelSet) -> LabelSet {
        self.combine(other, |own, other| own & !other)
    }

    /// The size of the intersection.
    pub fn common(&self, other: &LabelSet) -> u32 {
        let mut common = 0;
        if !self.is_empty() && !other.is_empty() {
            self.zip(other, |_, own, other| {
                if own & other != 0 {
                    common += (own & other).count_ones();
                }
            });
        }
        common
    }

    /// Whether some member reads `letter`.
    pub fn matches(&self, letter: Letter) -> bool {
        let blocks = self.blocks();
        let wanted = Block::of(&Label::Letter(letter));
        let found = blocks.binary_search_by(|block| block.order(&wanted));
        if found.is_ok_and(|at| blocks[at].members & wanted.members != 0) {
            return true;
        }
        let from_the_end = blocks.iter().rev().map(|block| &block.base);
        let mut classes = from_the_end.take_while(|base| matches!(base, Label::Class(_)));
        classes.any(|class| class.matches(letter))
    }

    pub fn least(&self) -> Option<Label> {
        self.runs()
            .into_iter()
            .filter_map(|mut run| run.next())
            .min()
    }

    /// The plain characters, and the other members. They interleave, since `a` < `a_1` < `b`.
    pub fn runs(&self) -> [LabelRun<'_>; 2] {
        let blocks = self.blocks();
        let (plain, others) = blocks.split_at(blocks.partition_point(Block::is_plain));
        [plain, others].map(|blocks| LabelRun { blocks, passed: 0 })
    }

    #[inline]
    fn blocks(&self) -> &[Block] {
        self.0.as_deref().unwrap_or_default()
    }

    /// Applies a bitwise operation that leaves 0 and 0 at 0.
    #[inline]
    fn combine(&self, other: &LabelSet, operation: impl Fn(u128, u128) -> u128) -> LabelSet {
        let kept_if = |set: &LabelSet, bit| {
            if bit == 1 {
                set.clone()
            } else {
                LabelSet(None)
            }
        };
        match (self.blocks(), other.blocks()) {
            (_, []) => return kept_if(self, operation(1, 0)),
            ([], _) => return kept_if(other, operation(0, 1)),
            // All of ASCII is one block, so this is the usual case.
            ([own], [its]) if own.base == its.base => {
                let members = operation(own.members, its.members);
                let base = own.base.clone();
                return self.shared_or_new(
                    other,
                    &[Block { base, members }][..usize::from(members != 0)],
                );
            }
            _ => {}
        }
        let mut blocks = Vec::with_capacity(self.blocks().len() + other.blocks().len());
        self.zip(other, |base, own, other| {
            let members = operation(own, other);
            if members != 0 {
                let base = base.clone();
                blocks.push(Block { base, members });
            }
        });
        self.shared_or_new(other, &blocks)
    }

    #[inline]
    fn shared_or_new(&self, other: &LabelSet, blocks: &[Block]) -> LabelSet {
        if blocks.is_empty() {
            LabelSet(None)
        } else if blocks == self.blocks() {
            self.clone()
        } else if blocks == other.blocks() {
            other.clone()
        } else {
            LabelSet(Some(blocks.into()))
        }
    }

    /// Visits each base that either set has, in order, with the members of both.
    #[inline]
    fn zip(&self, other: &LabelSet, mut visit: impl FnMut(&Label, u128, u128)) {
        let mut ours = self.blocks();
        let mut theirs = other.blocks();
        while let ([own, our_rest @ ..], [its, their_rest @ ..]) = (ours, theirs) {
            match own.order(its) {
                Ordering::Less => {
                    visit(&own.base, own.members, 0);
                    ours = our_rest;
                }
                Ordering::Greater => {
                    visit(&its.base, 0, its.members);
                    theirs = their_rest;
                }
                Ordering::Equal => {
                    visit(&own.base, own.members, its.members);
                    ours = our_rest;
                    theirs = their_rest;
                }
            }
        }
        for own in ours {
            visit(&own.base, own.members, 0);
        }
        for its in theirs {
            visit(&its.base, 0, its.members);
        }
    }
}

impl Block {
    fn of(label: &Label) -> Block {
        let (base, offset) = match label {
            Label::Letter(letter) => {
                let (base, offset) = letter.rounded_down(u128::BITS);
                (Label::Letter(base), offset)
            }
            Label::Class(_) => (label.clone(), 0),
        };
        let members = 1 << offset;
        Block { base, members }
    }

    #[inline]
    fn is_plain(&self) -> bool {
        matches!(self.base, Label::Letter(letter) if letter.as_char().is_some())
    }

    #[inline]
    fn order(&self, other: &Block) -> Ordering {
        (!self.is_plain(), &self.base).cmp(&(!other.is_plain(), &other.base))
    }
}

impl Iterator for LabelRun<'_> {
    type Item = Label;

    fn next(&mut self) -> Option<Label> {
        let (block, later) = self.blocks.split_first()?;
        let offset = self.passed + (block.members >> self.passed).trailing_zeros();
        self.passed = offset + 1;
        if block.members >> offset == 1 {
            self.blocks = later;
            self.passed = 0;
        }
        Some(match &block.base {
            Label::Letter(base) => Label::Letter(base.advanced(offset)),
            class => class.clone(),
        })
    }
}

impl LabelCounts {
    /// `count` for each member of the set.
    pub fn each(set: &LabelSet, count: u32) -> LabelCounts {
        if set.is_empty() {
            return LabelCounts::default();
        }
        let slice = |bit| {
            if count >> bit & 1 == 1 {
                set.clone()
            } else {
                LabelSet(None)
            }
        };
        LabelCounts((0..u32::BITS - count.leading_zeros()).map(slice).collect())
    }

    /// A ripple-carry adder, on all labels at once.
    pub fn plus(&self, other: &LabelCounts) -> LabelCounts {
        if other.0.is_empty() {
            return self.clone();
        }
        let mut slices = Vec::new();
        let mut carry = LabelSet(None);
        for bit in 0..self.0.len().max(other.0.len()) {
            let own = self.0.get(bit).unwrap_or(LabelSet::EMPTY);
            let its = other.0.get(bit).unwrap_or(LabelSet::EMPTY);
            let either = own.combine(its, |a, b| a ^ b);
            let both = own.combine(its, |a, b| a & b);
            slices.push(either.combine(&carry, |a, b| a ^ b));
            carry = both.union(&either.combine(&carry, |a, b| a & b));
        }
        if !carry.is_empty() {
            slices.push(carry);
        }
        LabelCounts(slices.into())
    }

    /// The sum of the counts of the set's members.
    pub fn total_on(&self, set: &LabelSet) -> u64 {
        let slices = self.0.iter().enumerate();
        slices
            .map(|(bit, slice)| u64::from(slice.common(set)) << bit)
            .sum()
    }

    pub fn slices(&self) -> &[LabelSet] {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;
    use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

    use super::*;
    use crate::expr::Class;
    use crate::seeded::config;

    fn labels() -> impl Strategy<Value = Label> {
        let indexed = |(base, index): (char, u32)| Letter::indexed(base, &index.to_string());
        let class = |last| ClassUnicode::new([ClassUnicodeRange::new('a', last)]);
        prop_oneof![
            prop::char::range('}', '\u{102}').prop_map(Label::from),
            prop::char::range('a', 'c').prop_map(Label::from),
            (prop::char::range('a', 'b'), 95..135_u32)
                .prop_map(move |parts| Label::Letter(indexed(parts).unwrap())),
            prop::char::range('b', 'd')
                .prop_map(move |last| Class::label(&class(last), None).unwrap()),
        ]
    }

    fn set_of(labels: &BTreeSet<Label>) -> LabelSet {
        let singletons = labels.iter().map(LabelSet::of);
        singletons.fold(LabelSet::default(), |set, one| set.union(&one))
    }

    fn members(set: &LabelSet) -> BTreeSet<Label> {
        assert!(set.runs().iter().all(|run| run.is_sorted_by(|a, b| a < b)));
        set.runs().into_iter().flatten().collect()
    }

    proptest! {
        #![proptest_config(config(200))]

        #[test]
        fn sets_and_counts_agree_with_the_standard_sets(
            a in prop::collection::btree_set(labels(), 0..30),
            b in prop::collection::btree_set(labels(), 0..30),
            counts in (0..100_u32, 0..100_u32),
            label in labels(),
        ) {
            let [ours, theirs] = [&a, &b].map(set_of);
            assert_eq!(members(&ours.union(&theirs)), &a | &b);
            assert_eq!(members(&ours.without(&theirs)), &a - &b);
            let common = (&a & &b).len() as u32;
            assert_eq!((ours.len(), ours.common(&theirs)), (a.len() as u32, common));
            assert_eq!(ours.least().as_ref(), a.first());
            let letter = label.example();
            assert_eq!(ours.matches(letter), a.iter().any(|own| own.matches(letter)));
            let sum = LabelCounts::each(&ours, counts.0).plus(&LabelCounts::each(&theirs, counts.1));
            assert_eq!(sum.total_on(&ours), u64::from(counts.0 * ours.len() + counts.1 * common));
        }
    }
}
