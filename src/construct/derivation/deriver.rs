//! The state of a derivation. Its methods are in the files of their subjects.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::memo::Memo;
use super::similarity::SimilarTerms;
use crate::automaton::{Budget, NoResult};
use crate::construct::parts::terms::TermId;
use crate::expr::{Alphabet, Neighbour, Split, Symbol};

/// How far a derivative is left in summands, each of which is then derived on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Not at all: Brzozowski's derivatives.
    Whole,
    /// Antimirov's partial derivatives. Under a negation they have to be added up.
    Partial,
    /// Sets of partial derivatives, as in a subset construction. They are added up under ∩ too, or
    /// a set would have a member for each choice of one summand from each operand.
    Subsets,
}

/// Derives each term once, by all symbols together.
pub struct Deriver {
    pub(super) terms: SimilarTerms,
    pub(super) mode: Mode,
    /// The minterms: classes cut so that none overlap. Terms are derived by these.
    pub(super) alphabet: Arc<Alphabet>,
    /// For each label in the terms, the symbols of `alphabet` that make it up.
    pub(super) minterms: Vec<Vec<Symbol>>,
    /// How each symbol looks to an anchor.
    pub(super) neighbours: Vec<Neighbour>,
    pub(super) derivatives: Memo,
    /// For terms with assertions: when they can match the empty stretch before a symbol.
    pub(super) conditions: Memo,
    pub(super) shifted: FxHashMap<(TermId, Symbol), TermId>,
    /// Scratch: a list for each symbol, all empty.
    pub(super) buckets: Vec<Vec<TermId>>,
    pub(super) budget: Budget,
}

impl Deriver {
    pub(super) fn new(
        terms: SimilarTerms,
        minterms: Split,
        mode: Mode,
        budget: &Budget,
    ) -> Deriver {
        let labels = minterms.alphabet.labels().iter();
        Deriver {
            terms,
            mode,
            buckets: Vec::new(),
            neighbours: labels.map(|label| Neighbour::of(label.example())).collect(),
            alphabet: Arc::new(minterms.alphabet),
            minterms: minterms.parts,
            derivatives: Memo::default(),
            conditions: Memo::default(),
            shifted: FxHashMap::default(),
            budget: budget.clone(),
        }
    }

    /// Checks the memory held, with `more` bytes beside it.
    pub(super) fn admit(&self, more: usize) -> Result<(), NoResult> {
        let memos = self.derivatives.bytes() + self.conditions.bytes() + 16 * self.shifted.len();
        self.budget.admit_bytes(self.terms.bytes() + memos + more)
    }
}
