//! Values that are numbered as they are first met.

use std::hash::Hash;

use rustc_hash::FxHashMap;

#[derive(Clone, Debug, Default)]
pub struct Numbering<T> {
    pub values: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    pub fn starting_with(first: T) -> Numbering<T> {
        Numbering {
            values: vec![first.clone()],
            numbers: FxHashMap::from_iter([(first, 0)]),
        }
    }

    pub fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }

    pub fn contains(&self, value: &T) -> bool {
        self.numbers.contains_key(value)
    }
}
