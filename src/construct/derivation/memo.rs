//! What has been computed for each term, by symbol.

use std::ops::Range;

use crate::construct::parts::terms::TermId;
use crate::expr::Symbol;

/// Terms with their symbols. A symbol that would have only ∅ is left out.
pub type BySymbol = Vec<(Symbol, TermId)>;

#[derive(Default)]
pub struct Memo {
    /// Those of one term lie together, in the order of their symbols.
    entries: BySymbol,
    range_of_term: Vec<Option<Range<u32>>>,
}

impl Memo {
    pub fn contains(&self, term: TermId) -> bool {
        matches!(self.range_of_term.get(term as usize), Some(Some(_)))
    }

    /// Empty until `term` has been inserted.
    pub fn get(&self, term: TermId) -> &[(Symbol, TermId)] {
        match self.range_of_term.get(term as usize) {
            Some(Some(range)) => &self.entries[range.start as usize..range.end as usize],
            _ => &[],
        }
    }

    pub fn on(&self, term: TermId, symbol: Symbol) -> impl Iterator<Item = TermId> + Clone {
        let entries = self.get(term);
        let from = &entries[entries.partition_point(|entry| entry.0 < symbol)..];
        from.iter()
            .take_while(move |entry| entry.0 == symbol)
            .map(|entry| entry.1)
    }

    /// The symbols that `term` has entries for.
    pub fn symbols(&self, term: TermId) -> impl Iterator<Item = Symbol> {
        let same_symbol = self.get(term).chunk_by(|a, b| a.0 == b.0);
        same_symbol.map(|entries| entries[0].0)
    }

    /// `entries` must be sorted.
    pub fn insert(&mut self, term: TermId, entries: &[(Symbol, TermId)]) {
        let start = self.entries.len() as u32;
        self.entries.extend_from_slice(entries);
        if self.range_of_term.len() <= term as usize {
            self.range_of_term.resize(term as usize + 1, None);
        }
        self.range_of_term[term as usize] = Some(start..self.entries.len() as u32);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.range_of_term[..])
    }
}
