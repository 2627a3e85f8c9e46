//! How the numbers in a sequence change when a few members leave it and a few others come in.

/// Some of the numbers from 0 on. The others are *kept*, and each has a rank among those.
#[derive(Default)]
pub struct Gaps {
    /// In order, and for each how many kept numbers are below it.
    numbers: Vec<u32>,
    ranks: Vec<u32>,
}

/// What has left, by its old numbers, and what has come, by its new ones. The rest keeps its order.
#[derive(Default)]
pub struct Splice {
    pub removed: Gaps,
    pub added: Gaps,
}

impl Gaps {
    /// The numbers must ascend.
    pub fn new(numbers: impl IntoIterator<Item = u32>) -> Gaps {
        let numbers = Vec::from_iter(numbers);
        let ranks = numbers.iter().zip(0..).map(|(number, gaps)| number - gaps);
        Gaps {
            ranks: ranks.collect(),
            numbers,
        }
    }

    pub fn numbers(&self) -> &[u32] {
        &self.numbers
    }

    /// How many kept numbers are below this one.
    pub fn rank(&self, number: u32) -> u32 {
        number - self.numbers.partition_point(|&gap| gap < number) as u32
    }

    /// The kept number of this rank.
    pub fn select(&self, rank: u32) -> u32 {
        rank + self.ranks.partition_point(|&below| below <= rank) as u32
    }

    /// The number of the same rank among `other` gaps, or else which gap this is.
    fn carry(&self, number: u32, other: &Gaps) -> Result<u32, usize> {
        match self.numbers.binary_search(&number) {
            Ok(index) => Err(index),
            Err(below) => Ok(other.select(number - below as u32)),
        }
    }
}

impl Splice {
    /// `None` for a member that is removed.
    pub fn new_number(&self, old: u32) -> Option<u32> {
        self.removed.carry(old, &self.added).ok()
    }

    /// For a member that is added, its index among those.
    pub fn old_number(&self, new: u32) -> Result<u32, usize> {
        self.added.carry(new, &self.removed)
    }
}
