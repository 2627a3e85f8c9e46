//! What is known before a text is read: the alphabet, and the names that have definitions.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Expr, Interner, Label, Letter, Operator};

/// A definition's number, counted from 0 in the order of the lines.
pub type NameId = usize;

#[derive(Clone, Default)]
pub struct Vocabulary {
    alphabet: Arc<FxHashSet<Letter>>,
    /// What `Σ` stands for, if there is an alphabet.
    sigma: Option<Expr>,
    /// Sorted, so that the names with a common prefix lie together, as in a trie.
    names: Vec<(Vec<char>, NameId)>,
}

impl Vocabulary {
    pub fn new(alphabet: &[Letter], interner: &mut Interner) -> Vocabulary {
        let letters = alphabet
            .iter()
            .map(|&letter| interner.label(Label::Letter(letter)))
            .collect();
        let sum = interner.sequence(Operator::Sum, letters);
        Vocabulary {
            sigma: (!alphabet.is_empty()).then(|| interner.group(sum)),
            ..Vocabulary::of_letters(alphabet.iter().copied())
        }
    }

    /// An alphabet that `Σ` does not stand for.
    pub fn of_letters(letters: impl Iterator<Item = Letter>) -> Vocabulary {
        Vocabulary {
            alphabet: Arc::new(letters.collect()),
            ..Vocabulary::default()
        }
    }

    /// The same alphabet, with these names. Of two equal names, the first counts.
    pub fn with_names<'a>(&self, names: impl Iterator<Item = &'a str>) -> Vocabulary {
        let mut names = Vec::from_iter(names.map(|name| name.chars().collect()).zip(0..));
        names.sort();
        names.dedup_by(|later, earlier| later.0 == earlier.0);
        Vocabulary {
            alphabet: self.alphabet.clone(),
            sigma: self.sigma.clone(),
            names,
        }
    }

    pub fn sigma(&self) -> Option<&Expr> {
        self.sigma.as_ref()
    }

    /// Whether the alphabet names the letter.
    pub fn has(&self, letter: impl Into<Letter>) -> bool {
        self.alphabet.contains(&letter.into())
    }

    /// Whether there is an alphabet, and the letter is outside it.
    pub fn lacks(&self, letter: impl Into<Letter>) -> bool {
        !self.alphabet.is_empty() && !self.has(letter)
    }

    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    /// The longest name that `text` starts with, and its length. Reads no further than it must.
    pub fn longest_name(&self, text: impl Iterator<Item = char>) -> Option<(NameId, usize)> {
        let mut candidates = &self.names[..];
        let mut longest = None;
        for (at, c) in text.enumerate() {
            let start = candidates.partition_point(|(name, _)| name.get(at) < Some(&c));
            let end = candidates.partition_point(|(name, _)| name.get(at) <= Some(&c));
            candidates = &candidates[start..end];
            let Some((shortest, id)) = candidates.first() else {
                break;
            };
            if shortest.len() == at + 1 {
                longest = Some((*id, at + 1));
            }
        }
        longest
    }

    pub fn id_of(&self, name: &str) -> Option<NameId> {
        let (id, length) = self.longest_name(name.chars())?;
        (length == name.chars().count()).then_some(id)
    }
}

/// The least and the greatest of the names that a text uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NameRange(pub Option<(NameId, NameId)>);

impl NameRange {
    pub fn of(name: NameId) -> NameRange {
        NameRange(Some((name, name)))
    }

    pub fn union(self, other: NameRange) -> NameRange {
        match (self.0, other.0) {
            (Some(own), Some(other)) => NameRange(Some((own.0.min(other.0), own.1.max(other.1)))),
            (own, other) => NameRange(own.or(other)),
        }
    }

    /// Whether any of the sorted `names` lies in the range.
    pub fn meets(self, names: &[NameId]) -> bool {
        let Some((least, greatest)) = self.0 else {
            return false;
        };
        let next = names.get(names.partition_point(|&name| name < least));
        next.is_some_and(|&name| name <= greatest)
    }
}
