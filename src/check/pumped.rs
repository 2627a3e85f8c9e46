//! A word with a part that can be repeated, which shows how parses or steps grow.

use crate::expr::Letter;

#[derive(Clone, Debug, PartialEq)]
pub struct Pumped<L = Letter> {
    pub prefix: Vec<L>,
    pub pump: Vec<L>,
    pub suffix: Vec<L>,
}

impl<L: Copy> Pumped<L> {
    /// The word prefix·pumpᵏ·suffix.
    pub fn times(&self, k: usize) -> Vec<L> {
        [&self.prefix[..], &self.pump.repeat(k), &self.suffix].concat()
    }

    pub fn parts(&self) -> [&[L]; 3] {
        [&self.prefix, &self.pump, &self.suffix]
    }
}
