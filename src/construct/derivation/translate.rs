//! From an expression to the term that is derived, and the symbols that it is derived by.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::deriver::{Deriver, Mode};
use super::similarity::SimilarTerms;
use crate::automaton::{Budget, NoResult};
use crate::construct::PreparedExpr;
use crate::construct::parts::terms::{Term, TermId, Terms};
use crate::expr::{Alphabet, Anchor, Expr, Extended, Kind, Split, Symbol, Unary};

/// A deriver for the expression, and the term of the whole.
pub fn translate(
    prepared: &PreparedExpr,
    mode: Mode,
    budget: &Budget,
) -> Result<(Deriver, TermId), NoResult> {
    if prepared.expr().is_extended() {
        translate_extended(prepared, mode, budget)
    } else {
        translate_plain(prepared, mode, budget)
    }
}

/// Starts from the terms that other constructions have made already, for their labels.
fn translate_plain(
    prepared: &PreparedExpr,
    mode: Mode,
    budget: &Budget,
) -> Result<(Deriver, TermId), NoResult> {
    let factors = prepared.try_factors(budget)?;
    let written = &factors.terms;
    let minterms = budget.split(written.alphabet())?;
    let mut terms = SimilarTerms::new(Terms::new(written.alphabet().clone()), budget);
    let mut new_ids: Vec<TermId> = Vec::with_capacity(written.count() as usize);
    for id in 0..written.count() {
        budget.admit_bytes(terms.bytes())?;
        let new = |old: &TermId| new_ids[*old as usize];
        let new_id = match written.get(id) {
            Term::Sum(_) => terms.sum(written.summands(&id).iter().map(new))?,
            Term::Product(f, g) => terms.product(new(&f), new(&g)),
            Term::Star(f) => terms.star(new(&f)),
            _ => id,
        };
        new_ids.push(new_id);
    }
    let whole = new_ids[factors.whole as usize];
    Ok((Deriver::new(terms, minterms, mode, budget), whole))
}

/// A subexpression, and whether it stands under an odd number of reversals.
type Oriented<'a> = (&'a Expr, bool);

/// Reversal commutes with every operator but the product, whose factors it turns round. So it is
/// carried out here, and no term has one.
fn translate_extended(
    prepared: &PreparedExpr,
    mode: Mode,
    budget: &Budget,
) -> Result<(Deriver, TermId), NoResult> {
    let alphabet = &prepared.alphabet();
    let mut terms = SimilarTerms::new(Terms::new(alphabet.clone()), budget);
    let mut done: FxHashMap<Oriented, TermId> = FxHashMap::default();
    let mut anchors = FxHashSet::default();
    let root = (prepared.expr(), false);
    let mut pending = vec![root];
    while let Some(&node) = pending.last() {
        budget.admit_bytes(terms.bytes() + 24 * (done.len() + pending.len()))?;
        if done.contains_key(&node) {
            pending.pop();
            continue;
        }
        let operands = oriented_operands(node);
        let translated: Option<Vec<TermId>> =
            operands.iter().map(|it| done.get(it).copied()).collect();
        match translated {
            Some(operands) => _ = done.insert(node, make_term(node.0, &operands, &mut terms)?),
            None => pending.extend(operands.into_iter().rev()),
        }
        if let Kind::Extended(Extended::Anchor(anchor)) = node.0.kind() {
            anchors.insert(*anchor);
        }
    }
    let minterms = minterms(alphabet, &anchors, budget)?;
    Ok((Deriver::new(terms, minterms, mode, budget), done[&root]))
}

fn oriented_operands((expr, is_reversed): Oriented) -> Vec<Oriented> {
    let mut operands = expr.flat_operands();
    if is_reversed && matches!(expr.kind(), Kind::Product(..)) {
        operands.reverse();
    }
    let reverses = matches!(
        expr.kind(),
        Kind::Extended(Extended::Unary(Unary::Reversal, _))
    );
    let orient = |operand| (operand, is_reversed != reverses);
    operands.into_iter().map(orient).collect()
}

fn make_term(
    expr: &Expr,
    operands: &[TermId],
    terms: &mut SimilarTerms,
) -> Result<TermId, NoResult> {
    Ok(match expr.kind() {
        Kind::Empty => Terms::EMPTY,
        Kind::Epsilon => Terms::EPSILON,
        Kind::Label(label) => {
            let symbol = terms.alphabet().symbol(label);
            Terms::label(symbol.expect("the alphabet has every label of the expression"))
        }
        Kind::Sum(..) => terms.sum(operands.iter().copied())?,
        Kind::Product(..) => {
            let factors = operands.iter().rev();
            factors.fold(Terms::EPSILON, |rest, &factor| terms.product(factor, rest))
        }
        Kind::Star(_) => terms.star(operands[0]),
        Kind::Group(_) | Kind::Extended(Extended::Unary(Unary::Reversal, _)) => operands[0],
        Kind::Extended(Extended::Binary(operator, ..)) => {
            let others = operands[1..].iter();
            others.fold(operands[0], |f, &g| terms.binary(*operator, f, g))
        }
        Kind::Extended(Extended::Unary(Unary::Complement, _)) => terms.complement(operands[0]),
        Kind::Extended(Extended::Unary(Unary::Look(look), _)) => terms.look(*look, operands[0]),
        Kind::Extended(Extended::Anchor(anchor)) => terms.anchor(*anchor),
    })
}

/// The labels of `alphabet` cut so that neither another label nor an anchor tells a piece's letters apart.
fn minterms(
    alphabet: &Arc<Alphabet>,
    anchors: &FxHashSet<Anchor>,
    budget: &Budget,
) -> Result<Split, NoResult> {
    let labels = alphabet.labels().iter().cloned();
    let with_cuts = Alphabet::from_iter(labels.chain(anchors.iter().flat_map(|it| it.labels())));
    let split = budget.split(&with_cuts)?;
    let mut parts: Vec<Vec<Symbol>> = Vec::new();
    for (label, own_parts) in with_cuts.labels().iter().zip(split.parts) {
        if alphabet.symbol(label).is_some() {
            parts.push(own_parts);
        }
    }
    // What only an anchor mentions is no letter of the expression.
    let mut kept = parts.concat();
    kept.sort_unstable();
    kept.dedup();
    for part in parts.iter_mut().flatten() {
        *part = Symbol(kept.partition_point(|other| other < part) as u32);
    }
    let kept_labels = kept
        .iter()
        .map(|part| split.alphabet.labels()[part.index()].clone());
    Ok(Split {
        alphabet: kept_labels.collect(),
        parts,
    })
}
