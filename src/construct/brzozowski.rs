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
    let (terms, whole) = modulo_similarity(&factors.terms, factors.whole, budget)?;
    let mut memo = DerivativeMemo {
        minterms: parts,
        derivatives: Vec::new(),
        range_of_term: Vec::new(),
        merged_summands: 0,
    };
    let derive = |state, terms: &mut Terms, found: &mut Vec<_>| {
        memo.derive(state, terms, budget)?;
        found.extend(memo.get(state));
        Ok(())
    };
    Derivatives::explore(terms, whole, Arc::new(alphabet), derive, budget, steps)
}

/// The derivatives of the terms derived so far, leaving out those that are ∅.
struct DerivativeMemo {
    /// For each label of the expression, the symbols of the automaton that make it up.
    minterms: Vec<Vec<Symbol>>,
    /// Those of one term lie together, in the order of their symbols.
    derivatives: Vec<(Symbol, TermId)>,
    range_of_term: Vec<Option<Range<u32>>>,
    /// Counted as work, since most summands are repeats and take no memory.
    merged_summands: u64,
}

impl DerivativeMemo {
    fn contains(&self, term: TermId) -> bool {
        matches!(self.range_of_term.get(term as usize), Some(Some(_)))
    }

    /// Empty until `term` has been derived.
    fn get(&self, term: TermId) -> &[(Symbol, TermId)] {
        match self.range_of_term.get(term as usize) {
            Some(Some(range)) => &self.derivatives[range.start as usize..range.end as usize],
            _ => &[],
        }
    }

    /// Derives `root`, operands first. The stack is explicit, since terms can be very deep.
    fn derive(&mut self, root: TermId, terms: &mut Terms, budget: &Budget) -> Result<(), Stop> {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            budget.admit_bytes(terms.bytes() + self.bytes())?;
            if self.contains(term) {
                pending.pop();
                continue;
            }
            let mut operands = operands_to_derive(term, terms);
            operands.retain(|&operand| !self.contains(operand));
            if operands.is_empty() {
                let summands = self.apply_rule(term, terms, budget)?;
                self.insert(term, summands, terms, budget)?;
                pending.pop();
            } else {
                pending.extend(operands);
            }
        }
        Ok(())
    }

    /// The summands of the derivatives of `term`, whose operands must have been derived.
    fn apply_rule(
        &self,
        term: TermId,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<Vec<(Symbol, TermId)>, Stop> {
        let mut found = Vec::new();
        match terms.get(term) {
            Term::Empty | Term::Epsilon => {}
            // a⁻¹a = ε
            Term::Label(label) => {
                for &symbol in &self.minterms[label.index()] {
                    found.push((symbol, Terms::EPSILON));
                }
            }
            // a⁻¹(F+G) = a⁻¹F + a⁻¹G
            Term::Sum(_) => {
                for &summand in terms.summands(&term) {
                    found.extend_from_slice(self.get(summand));
                    budget.admit_bytes(size_of_val(&found[..]))?;
                }
            }
            // a⁻¹(F*) = (a⁻¹F)F*
            Term::Star(f) => {
                for &(symbol, derivative) in self.get(f) {
                    found.push((symbol, terms.product(derivative, term)));
                }
            }
            // a⁻¹(FG) = (a⁻¹F)G, plus a⁻¹G if F is nullable
            Term::Product(f, g) => {
                for &(symbol, derivative) in self.get(f) {
                    found.push((symbol, terms.product(derivative, g)));
                }
                if terms.nullable(f) {
                    found.extend_from_slice(self.get(g));
                }
            }
        }
        Ok(found)
    }

    /// Adds up the summands of each symbol, and records the sums as the derivatives of `term`.
    fn insert(
        &mut self,
        term: TermId,
        mut summands: Vec<(Symbol, TermId)>,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<(), Stop> {
        summands.sort_unstable();
        summands.dedup();
        let start = self.derivatives.len() as u32;
        for same_symbol in summands.chunk_by(|a, b| a.0 == b.0) {
            let (symbol, mut derivative) = same_symbol[0];
            if same_symbol.len() > 1 {
                for (_, summand) in same_symbol {
                    self.merged_summands += terms.summands(summand).len() as u64;
                }
                budget.admit_work(self.merged_summands)?;
                let summands = same_symbol.iter().map(|&(_, summand)| summand);
                derivative = sum_as_set(summands, terms, budget)?;
            }
            self.derivatives.push((symbol, derivative));
        }
        self.range_of_term.resize(terms.count() as usize, None);
        self.range_of_term[term as usize] = Some(start..self.derivatives.len() as u32);
        Ok(())
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.derivatives[..]) + size_of_val(&self.range_of_term[..])
    }
}

/// The operands whose derivatives the rule for `term` uses.
fn operands_to_derive(term: TermId, terms: &Terms) -> Vec<TermId> {
    match terms.get(term) {
        Term::Empty | Term::Epsilon | Term::Label(_) => Vec::new(),
        Term::Sum(_) => terms.summands(&term).to_vec(),
        Term::Product(f, g) if terms.nullable(f) => vec![f, g],
        Term::Product(f, _) | Term::Star(f) => vec![f],
    }
}

/// The sum whose summands are a set: flat, sorted, without repeats and without ∅.
fn sum_as_set(
    summands: impl Iterator<Item = TermId>,
    terms: &mut Terms,
    budget: &Budget,
) -> Result<TermId, Stop> {
    let mut set = Vec::new();
    for summand in summands {
        if summand != Terms::EMPTY {
            set.extend(terms.summands(&summand));
            budget.admit_bytes(size_of_val(&set[..]))?;
        }
    }
    set.sort_unstable();
    set.dedup();
    Ok(terms.sum(&set))
}

/// The same terms with every sum a set, and the rules for ∅ applied.
fn modulo_similarity(
    written: &Terms,
    whole: TermId,
    budget: &Budget,
) -> Result<(Terms, TermId), Stop> {
    let mut terms = Terms::new(written.alphabet().clone());
    let mut new_ids: Vec<TermId> = Vec::with_capacity(written.count() as usize);
    for id in 0..written.count() {
        budget.admit_bytes(terms.bytes())?;
        let new = |old: TermId| new_ids[old as usize];
        let new_id = match written.get(id) {
            Term::Empty | Term::Epsilon | Term::Label(_) => id,
            Term::Sum(_) => {
                let summands = written.summands(&id).iter().map(|&summand| new(summand));
                sum_as_set(summands, &mut terms, budget)?
            }
            Term::Product(f, g) if [new(f), new(g)].contains(&Terms::EMPTY) => Terms::EMPTY,
            Term::Product(f, g) => terms.product(new(f), new(g)),
            Term::Star(f) => terms.star(new(f)),
        };
        new_ids.push(new_id);
    }
    Ok((terms, new_ids[whole as usize]))
}
