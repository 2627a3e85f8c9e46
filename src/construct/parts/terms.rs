//! Hash-consed expressions as the labels of states, where two are equal if they print the same.
//!
//! So sums and products are flat and no factor is ε. A product is a list that shares its tail with
//! others, which keeps all the continuations of an expression in linear space.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::properties::{Assertions, LookBack, Properties};
use crate::automaton::Sets;
use crate::expr::{Alphabet, Extended, Index, Shape, Shaped, Symbol};

pub type TermId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Empty,
    Epsilon,
    Label(Symbol),
    /// An index into `Terms::sums`. No summand is itself a sum.
    Sum(u32),
    /// One factor, and the rest of the product.
    Product(TermId, TermId),
    Star(TermId),
    Extended(Extended<TermId>),
}

#[derive(Clone)]
pub struct Terms {
    alphabet: Arc<Alphabet>,
    terms: Vec<StoredTerm>,
    /// The hash table of the extended terms, and of the products that are no term's `first_product`.
    table: Index,
    /// Lists of summands, and the term for each list.
    sums: Sets,
    of_sum: Vec<TermId>,
    /// The star of each term, or ∅ until there is one.
    stars: Vec<TermId>,
    /// The memo of [`Terms::product`].
    appended: FxHashMap<(TermId, TermId), TermId>,
}

/// Labels grow by one factor at a time, so most products are the first to be made of their younger
/// operand. That operand points at it, which spares a visit to the table.
#[derive(Clone, Copy)]
struct StoredTerm {
    term: Term,
    properties: Properties,
    /// ∅ until there is one.
    first_product: TermId,
}

impl Terms {
    pub const EMPTY: TermId = 0;
    pub const EPSILON: TermId = 1;

    pub fn new(alphabet: Arc<Alphabet>) -> Terms {
        let symbols = alphabet.symbols();
        let mut terms = Terms {
            terms: Vec::with_capacity(alphabet.labels().len() + 2),
            alphabet,
            table: Index::default(),
            sums: Sets::default(),
            of_sum: Vec::new(),
            stars: Vec::new(),
            appended: FxHashMap::default(),
        };
        terms.add(Term::Empty, Properties::plain(false));
        terms.add(Term::Epsilon, Properties::plain(true));
        for symbol in symbols {
            terms.add(Term::Label(symbol), Properties::plain(false));
        }
        terms
    }

    pub fn label(symbol: Symbol) -> TermId {
        symbol.0 + 2
    }

    pub fn star(&mut self, f: TermId) -> TermId {
        if f as usize >= self.stars.len() {
            self.stars.resize(self.terms.len(), Terms::EMPTY);
        }
        if self.stars[f as usize] == Terms::EMPTY {
            self.stars[f as usize] = self.add(Term::Star(f), Properties::star(self.properties(f)));
        }
        self.stars[f as usize]
    }

    pub fn sum(&mut self, terms: &[TermId]) -> TermId {
        match *terms {
            [] => Terms::EMPTY,
            [only] => only,
            [first, ref others @ ..] => {
                let list = self.sums.intern(terms);
                if list as usize == self.of_sum.len() {
                    let others = others.iter().map(|&other| self.properties(other));
                    let properties = others.fold(self.properties(first), Properties::sum);
                    let sum = self.add(Term::Sum(list), properties);
                    self.of_sum.push(sum);
                }
                self.of_sum[list as usize]
            }
        }
    }

    pub fn extended(&mut self, node: Extended<TermId>) -> TermId {
        let id = self.look_up(Term::Extended(node));
        if id == self.count() {
            let operands = node.map(|&operand| self.properties(operand));
            self.add(Term::Extended(node), Properties::extended(operands));
        }
        id
    }

    /// The product of exactly these two, either of which may be ε.
    #[inline(always)]
    pub fn pair(&mut self, f: TermId, g: TermId) -> TermId {
        if f == Terms::EPSILON {
            return g;
        }
        if g == Terms::EPSILON {
            return f;
        }
        let next = self.count();
        let younger = f.max(g) as usize;
        let product = match self.terms[younger].first_product {
            Terms::EMPTY => {
                self.terms[younger].first_product = next;
                next
            }
            first if self.get(first) == Term::Product(f, g) => first,
            _ => self.look_up(Term::Product(f, g)),
        };
        if product == next {
            let properties = Properties::product(self.properties(f), self.properties(g));
            self.add(Term::Product(f, g), properties)
        } else {
            product
        }
    }

    /// The factors of `f` and then those of `g`: list concatenation, which copies `f` and shares `g`.
    pub fn product(&mut self, mut f: TermId, g: TermId) -> TermId {
        if g == Terms::EPSILON {
            return f;
        }
        // Walk down `f` to its end, or to a tail that has been joined to `g` before.
        let mut tails = Vec::new();
        let mut product = loop {
            let Term::Product(factor, rest) = self.get(f) else {
                break self.pair(f, g);
            };
            if let Some(&known) = self.appended.get(&(f, g)) {
                break known;
            }
            tails.push((f, factor));
            f = rest;
        };
        for (tail, factor) in tails.into_iter().rev() {
            product = self.pair(factor, product);
            self.appended.insert((tail, g), product);
        }
        product
    }

    #[inline]
    pub fn get(&self, id: TermId) -> Term {
        self.terms[id as usize].term
    }

    #[inline]
    pub fn nullable(&self, id: TermId) -> bool {
        self.properties(id).is_nullable
    }

    pub fn may_be_skipped(&self, id: TermId) -> bool {
        self.properties(id).may_be_skipped()
    }

    pub fn has_assertion(&self, id: TermId) -> bool {
        self.properties(id).assertions != Assertions::None
    }

    pub fn is_zero_width(&self, id: TermId) -> bool {
        self.properties(id).assertions == Assertions::Only
    }

    pub fn look_back(&self, id: TermId) -> LookBack {
        self.properties(id).look_back
    }

    /// The product of two terms or the star of one, if it is there. They need not be.
    pub fn find(&self, term: Term) -> Option<TermId> {
        let is_it = |id| self.get(id) == term;
        let likely = match term {
            Term::Product(f, g) => self.terms.get(f.max(g) as usize)?.first_product,
            Term::Star(f) => *self.stars.get(f as usize)?,
            _ => return None,
        };
        (is_it(likely).then_some(likely)).or_else(|| self.table.find(term, is_it))
    }

    pub fn find_sum(&self, summands: &[TermId]) -> Option<TermId> {
        Some(self.of_sum[self.sums.find(summands)? as usize])
    }

    /// The terms of a sum; anything else is its own one term.
    #[inline]
    pub fn summands<'a>(&'a self, id: &'a TermId) -> &'a [TermId] {
        if let Term::Sum(list) = self.get(*id) {
            self.sums.get(list)
        } else {
            std::slice::from_ref(id)
        }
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

    /// A copy with room for `more` terms.
    pub fn with_room(&self, more: usize) -> Terms {
        let mut terms = Vec::with_capacity(self.terms.len() + more);
        terms.extend_from_slice(&self.terms);
        Terms {
            alphabet: self.alphabet.clone(),
            terms,
            table: self.table.clone(),
            sums: self.sums.clone(),
            of_sum: self.of_sum.clone(),
            stars: self.stars.clone(),
            appended: self.appended.clone(),
        }
    }

    pub fn reserve(&mut self, more: usize) {
        self.terms.reserve(more);
    }

    pub fn view(&self, id: TermId) -> View<'_> {
        View {
            terms: self,
            id,
            skipped: 0,
        }
    }

    #[inline]
    fn properties(&self, id: TermId) -> Properties {
        self.terms[id as usize].properties
    }

    /// A term that is new gets the next number, and must then be added.
    fn look_up(&mut self, term: Term) -> TermId {
        let next = self.count();
        let is_match = |id| self.terms[id as usize].term == term;
        self.table.number(term, is_match, next)
    }

    #[inline]
    fn add(&mut self, term: Term, properties: Properties) -> TermId {
        self.terms.push(StoredTerm {
            term,
            properties,
            first_product: Terms::EMPTY,
        });
        self.count() - 1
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
    #[inline]
    fn shape(self) -> Shape<'a, Self> {
        let terms = self.terms;
        match terms.get(self.id) {
            Term::Empty => Shape::Empty,
            Term::Epsilon => Shape::Epsilon,
            Term::Label(symbol) => Shape::Label(&terms.alphabet.labels()[symbol.index()]),
            Term::Product(f, g) => Shape::Product(terms.view(f), terms.view(g)),
            Term::Star(f) => Shape::Star(terms.view(f)),
            Term::Extended(node) => Shape::Extended(node.map(|&operand| terms.view(operand))),
            Term::Sum(list) => {
                let summands = &terms.sums.get(list)[self.skipped..];
                let rest = if summands.len() == 2 {
                    terms.view(summands[1])
                } else {
                    View {
                        skipped: self.skipped + 1,
                        ..self
                    }
                };
                Shape::Sum(terms.view(summands[0]), rest)
            }
        }
    }
}
