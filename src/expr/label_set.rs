//! Immutable sets and multisets of labels, of which every subexpression can have its own.
//!
//! A set is a sparse bitmap with 512 neighbouring letters to a block, and a result that equals an
//! operand is that operand. So joining two sets of 100,000 letters is a pass over 200 blocks, however
//! the letters interleave. A persistent tree would allocate a node for each place where they do.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Class, Label, Letter};

#[derive(Clone, Default)]
pub struct LabelSet(Option<Arc<Members>>);

#[derive(PartialEq)]
struct Members {
    /// By `Letter::number`, divided by the letters of a block.
    letters: Vec<Block<u128, 8>>,
    /// Each is a block of its own.
    classes: Vec<Block<Class, 1>>,
}

/// Blocks are sorted by key, and none is empty.
#[derive(Clone, PartialEq)]
struct Block<K, const WORDS: usize> {
    key: K,
    bits: [u64; WORDS],
}

const BLOCK_LETTERS: u128 = 512;

/// Labels in ascending order.
#[derive(Clone, Copy)]
pub struct LabelRun<'a> {
    letters: &'a [Block<u128, 8>],
    /// How many bits of the first block have been passed.
    passed: u32,
    classes: &'a [Block<Class, 1>],
}

/// A count for each label, bit-sliced: the ith set has the labels whose count has bit i.
#[derive(Clone, Default)]
pub struct LabelCounts(Box<[LabelSet]>);

impl LabelSet {
    pub const EMPTY: &LabelSet = &LabelSet(None);

    pub fn of(label: &Label) -> LabelSet {
        let mut members = Members {
            letters: Vec::new(),
            classes: Vec::new(),
        };
        match label {
            Label::Letter(letter) => members.letters = vec![block_of(*letter)],
            Label::Class(class) => {
                members.classes = vec![Block {
                    key: class.clone(),
                    bits: [1],
                }]
            }
        }
        LabelSet(Some(Arc::new(members)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    #[inline]
    pub fn len(&self) -> u32 {
        let Some(own) = &self.0 else { return 0 };
        let words = own.letters.iter().flat_map(|block| &block.bits);
        words.map(|word| word.count_ones()).sum::<u32>() + own.classes.len() as u32
    }

    /// What it holds on the heap, unless other sets share that.
    pub fn own_bytes(&self) -> usize {
        match &self.0 {
            Some(own) if Arc::strong_count(own) == 1 => {
                size_of::<Members>() + size_of_val(&own.letters[..]) + size_of_val(&own.classes[..])
            }
            _ => 0,
        }
    }

    pub fn union(&self, other: &LabelSet) -> LabelSet {
        self.combine(other, |own, its| own | its)
    }

    pub fn without(&self, other: &LabelSet) -> LabelSet {
        self.combine(other, |own, its| own & !its)
    }

    /// The size of the intersection.
    #[inline]
    pub fn common(&self, other: &LabelSet) -> u32 {
        let (Some(own), Some(its)) = (&self.0, &other.0) else {
            return 0;
        };
        common(&own.letters, &its.letters) + common(&own.classes, &its.classes)
    }

    /// Whether some member reads `letter`.
    pub fn matches(&self, letter: Letter) -> bool {
        let Some(own) = &self.0 else { return false };
        let wanted = block_of(letter);
        let found = own
            .letters
            .binary_search_by_key(&wanted.key, |block| block.key);
        let is_in_class = |c| own.classes.iter().any(|class| class.key.contains(c));
        found.is_ok_and(|at| {
            own.letters[at]
                .bits
                .iter()
                .zip(wanted.bits)
                .any(|(a, b)| a & b != 0)
        }) || letter.as_char().is_some_and(is_in_class)
    }

    pub fn least(&self) -> Option<Label> {
        self.runs()
            .into_iter()
            .filter_map(|mut run| run.next())
            .min()
    }

    /// The plain characters, and the other members. They interleave, since `a` < `a_1` < `b`.
    pub fn runs(&self) -> [LabelRun<'_>; 2] {
        let run = |letters, classes| LabelRun {
            letters,
            passed: 0,
            classes,
        };
        let Some(own) = &self.0 else {
            return [run(&[], &[]); 2];
        };
        let is_plain = |block: &Block<u128, 8>| block.key * BLOCK_LETTERS <= char::MAX.into();
        let (plain, indexed) = own.letters.split_at(own.letters.partition_point(is_plain));
        [run(plain, &[]), run(indexed, &own.classes)]
    }

    /// Applies a bitwise operation that leaves 0 and 0 at 0.
    #[inline]
    fn combine(&self, other: &LabelSet, operation: impl Fn(u64, u64) -> u64) -> LabelSet {
        let (own, its) = match (&self.0, &other.0) {
            (Some(own), Some(its)) => (own, its),
            (_, None) if operation(1, 0) == 1 => return self.clone(),
            (None, _) if operation(0, 1) == 1 => return other.clone(),
            _ => return LabelSet(None),
        };
        let members = Members {
            letters: combine(&own.letters, &its.letters, &operation),
            classes: combine(&own.classes, &its.classes, &operation),
        };
        if members.letters.is_empty() && members.classes.is_empty() {
            LabelSet(None)
        } else if members == **own {
            self.clone()
        } else if members == **its {
            other.clone()
        } else {
            LabelSet(Some(Arc::new(members)))
        }
    }
}

fn block_of(letter: Letter) -> Block<u128, 8> {
    let offset = (letter.number() % BLOCK_LETTERS) as usize;
    let mut bits = [0; 8];
    bits[offset / 64] = 1 << (offset % 64);
    Block {
        key: letter.number() / BLOCK_LETTERS,
        bits,
    }
}

fn common<K: Ord, const WORDS: usize>(
    mut ours: &[Block<K, WORDS>],
    mut theirs: &[Block<K, WORDS>],
) -> u32 {
    let mut common = 0;
    while let (Some(own), Some(its)) = (ours.first(), theirs.first()) {
        match own.key.cmp(&its.key) {
            Ordering::Less => ours = &ours[count_before(ours, &its.key)..],
            Ordering::Greater => theirs = &theirs[count_before(theirs, &own.key)..],
            Ordering::Equal => {
                let words = own.bits.iter().zip(its.bits);
                common += words.map(|(a, b)| (a & b).count_ones()).sum::<u32>();
                ours = &ours[1..];
                theirs = &theirs[1..];
            }
        }
    }
    common
}

#[inline]
fn combine<K: Ord + Clone, const WORDS: usize>(
    mut ours: &[Block<K, WORDS>],
    mut theirs: &[Block<K, WORDS>],
    operation: impl Fn(u64, u64) -> u64,
) -> Vec<Block<K, WORDS>> {
    let keeps_ours = operation(1, 0) == 1;
    let keeps_theirs = operation(0, 1) == 1;
    let mut blocks = Vec::with_capacity(ours.len() + theirs.len());
    while let (Some(own), Some(its)) = (ours.first(), theirs.first()) {
        match own.key.cmp(&its.key) {
            Ordering::Less => {
                let (run, rest) = ours.split_at(count_before(ours, &its.key));
                if keeps_ours {
                    blocks.extend_from_slice(run);
                }
                ours = rest;
            }
            Ordering::Greater => {
                let (run, rest) = theirs.split_at(count_before(theirs, &own.key));
                if keeps_theirs {
                    blocks.extend_from_slice(run);
                }
                theirs = rest;
            }
            Ordering::Equal => {
                let bits = std::array::from_fn(|at| operation(own.bits[at], its.bits[at]));
                if bits.iter().fold(0, |any, word| any | word) != 0 {
                    blocks.push(Block {
                        key: own.key.clone(),
                        bits,
                    });
                }
                ours = &ours[1..];
                theirs = &theirs[1..];
            }
        }
    }
    if keeps_ours {
        blocks.extend_from_slice(ours);
    }
    if keeps_theirs {
        blocks.extend_from_slice(theirs);
    }
    blocks.shrink_to_fit();
    blocks
}

/// How many blocks have a smaller key, given that the first has. An exponential search, since that
/// is either very few or nearly all.
#[inline]
fn count_before<K: Ord, const WORDS: usize>(blocks: &[Block<K, WORDS>], key: &K) -> usize {
    let mut known = 1;
    while blocks
        .get(2 * known - 1)
        .is_some_and(|block| block.key < *key)
    {
        known *= 2;
    }
    let unknown = &blocks[known..blocks.len().min(2 * known - 1)];
    known + unknown.partition_point(|block| block.key < *key)
}

impl Iterator for LabelRun<'_> {
    type Item = Label;

    fn next(&mut self) -> Option<Label> {
        while let Some((block, later)) = self.letters.split_first() {
            let Some(word) = block.bits.get(self.passed as usize / 64) else {
                self.letters = later;
                self.passed = 0;
                continue;
            };
            let rest = word >> (self.passed % 64);
            if rest == 0 {
                self.passed = (self.passed + 1).next_multiple_of(64);
                continue;
            }
            let offset = self.passed + rest.trailing_zeros();
            self.passed = offset + 1;
            let number = block.key * BLOCK_LETTERS + u128::from(offset);
            return Some(Label::Letter(Letter::from_number(number)));
        }
        let class = self.classes.split_off_first()?;
        Some(Label::Class(class.key.clone()))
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

    pub fn own_bytes(&self) -> usize {
        size_of_val(&*self.0) + self.0.iter().map(LabelSet::own_bytes).sum::<usize>()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;
    use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

    use super::*;
    use crate::seeded::config;

    fn labels() -> impl Strategy<Value = Label> {
        let indexed = |(base, index): (char, u32)| Letter::indexed(base, &index.to_string());
        let class = |last| ClassUnicode::new([ClassUnicodeRange::new('a', last)]);
        prop_oneof![
            prop::char::range('\u{1b0}', '\u{210}').prop_map(Label::from),
            prop::char::range('a', 'c').prop_map(Label::from),
            (
                prop::char::range('a', 'b'),
                prop_oneof![95..105_u32, 500..520_u32]
            )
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
