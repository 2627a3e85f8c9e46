//! Gives the labels of other expressions the numbers that they have in a base, without changing it.

use rustc_hash::FxHashMap;

use crate::construct::parts::terms::{Term, TermId, Terms};
use crate::expr::Label;

pub struct Translator<'a> {
    base: &'a Terms,
    /// What the base lacks, numbered on from its own terms.
    new: FxHashMap<NewTerm, TermId>,
}

#[derive(PartialEq, Eq, Hash)]
enum NewTerm {
    Label(Label),
    Sum(Vec<TermId>),
    ProductOrStar(Term),
}

impl<'a> Translator<'a> {
    pub fn new(base: &'a Terms) -> Translator<'a> {
        let new = FxHashMap::default();
        Translator { base, new }
    }

    /// The number of each of the terms, which must be plain.
    pub fn numbers(&mut self, terms: &Terms) -> Vec<TermId> {
        let mut numbers = vec![Terms::EMPTY, Terms::EPSILON];
        for id in Terms::EPSILON + 1..terms.count() {
            // Operands come before what they are part of.
            let of = |operand: TermId| numbers[operand as usize];
            let term = match terms.get(id) {
                Term::Label(symbol) => {
                    NewTerm::Label(terms.alphabet().labels()[symbol.index()].clone())
                }
                Term::Product(f, g) => NewTerm::ProductOrStar(Term::Product(of(f), of(g))),
                Term::Star(f) => NewTerm::ProductOrStar(Term::Star(of(f))),
                _ => NewTerm::Sum(terms.summands(&id).iter().copied().map(of).collect()),
            };
            numbers.push(self.number(term));
        }
        numbers
    }

    fn number(&mut self, term: NewTerm) -> TermId {
        let known = match &term {
            NewTerm::Label(label) => self.base.alphabet().symbol(label).map(Terms::label),
            NewTerm::Sum(summands) => self.base.find_sum(summands),
            NewTerm::ProductOrStar(term) => self.base.find(*term),
        };
        let next = self.base.count() + self.new.len() as TermId;
        known.unwrap_or_else(|| *self.new.entry(term).or_insert(next))
    }
}
