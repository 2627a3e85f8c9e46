//! Expressions as the labels of states, where two are the same if they print the same.
//!
//! So sums and products are flat and no factor is ε. A product is a list that shares its tail with
//! others, which keeps all the continuations of an expression in linear space.

use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::sets::Sets;
use crate::expr::{Alphabet, Shape, Shaped, Symbol};

pub type TermId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Empty,
    Epsilon,
    Label(Symbol),
    /// The number of the list of its terms, none of which is a sum.
    Sum(u32),
    /// One factor, and the rest of the product.
    Product(TermId, TermId),
    Star(TermId),
}

#[derive(Clone)]
pub struct Terms {
    alphabet: Arc<Alphabet>,
    terms: Vec<(Term, bool)>,
    table: HashTable<TermId>,
    sums: Sets,
    appended: FxHashMap<(TermId, TermId), TermId>,
}

impl Terms {
    pub const EMPTY: TermId = 0;
    pub const EPSILON: TermId = 1;

    pub fn new(alphabet: Arc<Alphabet>) -> Terms {
        let labels = alphabet.symbols().map(|symbol| (Term::Label(symbol), false));
        let terms = [(Term::Empty, false), (Term::Epsilon, true)].into_iter().chain(labels).collect();
        Terms {
            alphabet,
            terms,
            table: HashTable::new(),
            sums: Sets::default(),
            appended: FxHashMap::default(),
        }
    }

    pub fn label(symbol: Symbol) -> TermId {
        symbol.0 + 2
    }

    pub fn star(&mut self, f: TermId) -> TermId {
        self.intern(Term::Star(f), true)
    }

    pub fn sum(&mut self, terms: &[TermId]) -> TermId {
        match *terms {
            [] => Terms::EMPTY,
            [only] => only,
            _ => {
                let list = self.sums.intern(terms);
                self.intern(Term::Sum(list), terms.iter().any(|&term| self.nullable(term)))
            }
        }
    }

    /// The product of exactly these two, either of which may be ε.
    #[inline]
    pub fn pair(&mut self, f: TermId, g: TermId) -> TermId {
        match (f, g) {
            (Terms::EPSILON, other) | (other, Terms::EPSILON) => other,
            _ => self.intern(Term::Product(f, g), self.nullable(f) && self.nullable(g)),
        }
    }

    /// The factors of `f` and then those of `g`, where both are lists that grow at the front.
    pub fn product(&mut self, mut f: TermId, g: TermId) -> TermId {
        if g == Terms::EPSILON {
            return f;
        }
        let mut lists = Vec::new();
        let mut product = loop {
            let Term::Product(factor, rest) = self.get(f) else { break self.pair(f, g) };
            if let Some(&known) = self.appended.get(&(f, g)) {
                break known;
            }
            lists.push((f, factor));
            f = rest;
        };
        for (list, factor) in lists.into_iter().rev() {
            product = self.pair(factor, product);
            self.appended.insert((list, g), product);
        }
        product
    }

    #[inline]
    pub fn get(&self, id: TermId) -> Term {
        self.terms[id as usize].0
    }

    #[inline]
    pub fn nullable(&self, id: TermId) -> bool {
        self.terms[id as usize].1
    }

    /// The terms of a sum; anything else is its own one term.
    pub fn summands<'a>(&'a self, id: &'a TermId) -> &'a [TermId] {
        if let Term::Sum(list) = self.get(*id) { self.sums.get(list) } else { std::slice::from_ref(id) }
    }

    /// Operands have lower numbers than what they are part of.
    pub fn count(&self) -> u32 {
        self.terms.len() as u32
    }

    pub fn alphabet(&self) -> &Arc<Alphabet> {
        &self.alphabet
    }

    pub fn bytes(&self) -> usize {
        24 * (self.terms.len() + self.appended.len()) + self.sums.bytes()
    }

    pub fn reserve(&mut self, more: usize) {
        let Terms { terms, table, .. } = self;
        terms.reserve(more);
        table.reserve(more, |&id| FxBuildHasher.hash_one(terms[id as usize].0));
    }

    pub fn view(&self, id: TermId) -> View<'_> {
        View { terms: self, id, skipped: 0 }
    }

    #[inline]
    fn intern(&mut self, term: Term, nullable: bool) -> TermId {
        let Terms { terms, table, .. } = self;
        let get = |&id: &TermId| terms[id as usize].0;
        let entry = table.entry(
            FxBuildHasher.hash_one(term),
            |id| get(id) == term,
            |id| FxBuildHasher.hash_one(get(id)),
        );
        let id = *entry.or_insert(terms.len() as TermId).get();
        if id as usize == terms.len() {
            terms.push((term, nullable));
        }
        id
    }
}

/// A term for printing, less its first few summands.
#[derive(Clone, Copy)]
pub struct View<'a> {
    terms: &'a Terms,
    id: TermId,
    skipped: usize,
}

impl<'a> Shaped<'a> for View<'a> {
    fn shape(self) -> Shape<'a, Self> {
        let terms = self.terms;
        match terms.get(self.id) {
            Term::Empty => Shape::Empty,
            Term::Epsilon => Shape::Epsilon,
            Term::Label(symbol) => Shape::Label(&terms.alphabet.labels()[symbol.index()]),
            Term::Product(f, g) => Shape::Product(terms.view(f), terms.view(g)),
            Term::Star(f) => Shape::Star(terms.view(f)),
            Term::Sum(list) => {
                let summands = &terms.sums.get(list)[self.skipped..];
                let rest = if summands.len() == 2 {
                    terms.view(summands[1])
                } else {
                    View { skipped: self.skipped + 1, ..self }
                };
                Shape::Sum(terms.view(summands[0]), rest)
            }
        }
    }
}
