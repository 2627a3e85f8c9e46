//! A hash index: a table of numbers that stand for values kept elsewhere.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// Each number is beside its value's hash, so that neither growing nor a failed search reads a value.
#[derive(Clone, Default)]
pub struct Index(HashTable<(u32, u32)>);

impl Index {
    /// Looks up the number that `stands_for` the value. If there is none, inserts and returns `next`.
    #[inline]
    pub fn number(&mut self, value: impl Hash, stands_for: impl Fn(u32) -> bool, next: u32) -> u32 {
        let hash = FxBuildHasher.hash_one(value) as u32;
        let is_it = |&(other, number): &(u32, u32)| other == hash && stands_for(number);
        self.0
            .entry(widened(hash), is_it, |&(hash, _)| widened(hash))
            .or_insert((hash, next))
            .get()
            .1
    }

    pub fn find(&self, value: impl Hash, stands_for: impl Fn(u32) -> bool) -> Option<u32> {
        let hash = FxBuildHasher.hash_one(value) as u32;
        let is_it = |&(other, number): &(u32, u32)| other == hash && stands_for(number);
        self.0.find(widened(hash), is_it).map(|found| found.1)
    }

    pub fn remove(&mut self, value: impl Hash, number: u32) {
        let hash = FxBuildHasher.hash_one(value) as u32;
        if let Ok(entry) = self
            .0
            .find_entry(widened(hash), |&(_, other)| other == number)
        {
            entry.remove();
        }
    }
}

/// The table takes the bucket from the low bits of a hash, and a tag from the high ones.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
