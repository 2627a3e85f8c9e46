//! Brzozowski's automaton of derivatives (Ilie and Yu, equations (3)). Exponential at worst.
//!
//! Derivatives are taken modulo associativity, commutativity and idempotence of `+`, with the rules
//! for ∅ and ε. Each subexpression is derived once, by all letters together.

use std::ops::Range;
use std::sync::Arc;

use super::PreparedExpr;
use super::parts::derivatives::Derivatives;
use super::parts::terms::{Term, TermId, Terms};
use crate::automaton::{Budget, LabelledAutomaton, Steps, Stop};
use crate::expr::{Split, Symbol};

pub fn build(
    prepared: &PreparedExpr,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let Split { alphabet, parts } = budget.split(prepared.try_tree(budget)?.alphabet())?;
    let factors = prepared.try_factors(budget)?;
    let (terms, whole) = similar(&factors.terms, factors.whole, budget)?;
    let mut derived = Derived {
        parts,
        entries: Vec::new(),
        of_term: Vec::new(),
        merged: 0,
    };
    let derive = |state, terms: &mut Terms, found: &mut Vec<_>| {
        let mut pending = vec![state];
        while let Some(&term) = pending.last() {
            budget.admit_bytes(terms.bytes() + derived.bytes())?;
            let waiting = pending.len();
            if derived.of(term).is_none() {
                pending.extend(
                    operands_to_derive(term, terms)
                        .filter(|&operand| derived.of(operand).is_none()),
                );
            }
            if pending.len() == waiting {
                derived.derive(term, terms, budget)?;
                pending.pop();
            }
        }
        found.extend(derived.of(state).into_iter().flatten());
        Ok(())
    };
    Derivatives::explore(terms, whole, Arc::new(alphabet), derive, budget, steps)
}

/// The derivatives other than ∅ of the terms derived so far, by symbol.
struct Derived {
    parts: Vec<Vec<Symbol>>,
    entries: Vec<(Symbol, TermId)>,
    of_term: Vec<Option<Range<u32>>>,
    /// How many terms of sums have been merged. Most are repeats, and so take no memory.
    merged: u64,
}

impl Derived {
    fn of(&self, term: TermId) -> Option<&[(Symbol, TermId)]> {
        let range = self.of_term.get(term as usize)?.clone()?;
        Some(&self.entries[range.start as usize..range.end as usize])
    }

    /// Its operands must have been derived.
    fn derive(&mut self, term: TermId, terms: &mut Terms, budget: &Budget) -> Result<(), Stop> {
        if self.of(term).is_some() {
            return Ok(());
        }
        let of = |operand| self.of(operand).into_iter().flatten().copied();
        let mut summands: Vec<(Symbol, TermId)> = match terms.get(term) {
            Term::Empty | Term::Epsilon => Vec::new(),
            Term::Label(symbol) => self.parts[symbol.index()]
                .iter()
                .map(|&part| (part, Terms::EPSILON))
                .collect(),
            Term::Sum(_) => {
                let summands = terms.summands(&term);
                budget.admit_bytes(
                    summands
                        .iter()
                        .filter_map(|&summand| self.of(summand))
                        .map(size_of_val)
                        .sum(),
                )?;
                summands.iter().flat_map(|&summand| of(summand)).collect()
            }
            Term::Star(body) => of(body)
                .map(|(symbol, derivative)| (symbol, terms.product(derivative, term)))
                .collect(),
            Term::Product(factor, rest) => {
                let skipping = terms
                    .nullable(factor)
                    .then_some(rest)
                    .into_iter()
                    .flat_map(of);
                of(factor)
                    .map(|(symbol, derivative)| (symbol, terms.product(derivative, rest)))
                    .chain(skipping)
                    .collect()
            }
        };
        summands.sort_unstable();
        summands.dedup();
        let start = self.entries.len() as u32;
        for same_symbol in summands.chunk_by(|a, b| a.0 == b.0) {
            let derivative = match *same_symbol {
                [(_, only)] => only,
                _ => {
                    let sums = same_symbol.iter().map(|&(_, summand)| summand);
                    self.merged += sums
                        .clone()
                        .map(|sum| terms.summands(&sum).len() as u64)
                        .sum::<u64>();
                    budget.admit_work(self.merged)?;
                    set_of(sums, terms, budget)?
                }
            };
            self.entries.push((same_symbol[0].0, derivative));
        }
        self.of_term.resize(terms.count() as usize, None);
        self.of_term[term as usize] = Some(start..self.entries.len() as u32);
        Ok(())
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.of_term[..])
    }
}

fn operands_to_derive(term: TermId, terms: &Terms) -> impl Iterator<Item = TermId> {
    match terms.get(term) {
        Term::Sum(_) => terms.summands(&term).to_vec(),
        Term::Product(factor, rest) if terms.nullable(factor) => vec![factor, rest],
        Term::Product(operand, _) | Term::Star(operand) => vec![operand],
        _ => Vec::new(),
    }
    .into_iter()
}

/// The sum whose terms are a set: flat, sorted, without repeats and without ∅.
fn set_of(
    summands: impl Iterator<Item = TermId>,
    terms: &mut Terms,
    budget: &Budget,
) -> Result<TermId, Stop> {
    let mut set = Vec::new();
    for summand in summands.filter(|&summand| summand != Terms::EMPTY) {
        set.extend(terms.summands(&summand));
        budget.admit_bytes(size_of_val(&set[..]))?;
    }
    set.sort_unstable();
    set.dedup();
    Ok(terms.sum(&set))
}

/// The same terms with every sum a set, and the rules for ∅ applied.
fn similar(written: &Terms, whole: TermId, budget: &Budget) -> Result<(Terms, TermId), Stop> {
    let mut terms = Terms::new(written.alphabet().clone());
    let mut similar: Vec<TermId> = Vec::with_capacity(written.count() as usize);
    for id in 0..written.count() {
        budget.admit_bytes(terms.bytes())?;
        let new = |old: TermId| similar[old as usize];
        similar.push(match written.get(id) {
            Term::Empty | Term::Epsilon | Term::Label(_) => id,
            Term::Sum(_) => set_of(
                written.summands(&id).iter().map(|&summand| new(summand)),
                &mut terms,
                budget,
            )?,
            Term::Product(f, g) if [new(f), new(g)].contains(&Terms::EMPTY) => Terms::EMPTY,
            Term::Product(f, g) => terms.product(new(f), new(g)),
            Term::Star(f) => terms.star(new(f)),
        });
    }
    Ok((terms, similar[whole as usize]))
}
