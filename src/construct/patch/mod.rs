//! The quotients by labels after an edit of a sum, as a patch on an earlier one.
//!
//! A position's prefix and suffix label are made of the factors around it, so an edit of a product
//! changes about half of all labels, and nothing is gained by keeping the others. But in a sum the
//! labels of a term, and the transitions into its positions, depend on that term alone. And large
//! expressions are mostly sums.
//!
//! So the last quotient that was worked out in full is kept as a [`Base`]. A later sum is compared
//! with it ([`difference`]), only the terms that differ get labels and classes ([`classes`]), and
//! [`Patched`] answers for the base with those terms exchanged. A patch is always made from the
//! base, and changes nothing, so any number of threads and versions can share that. Once the sum has
//! drifted too far, it is worked out in full and is the next base.

mod base;
mod classes;
mod difference;
mod patched;
mod splice;
mod translator;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::base::Base;
use self::patched::Patched;
use super::PreparedExpr;
use super::parts::on_demand::OnDemand;
use super::parts::quotient::CountedQuotient;
use crate::automaton::{Budget, NoResult};

/// By the name of their construction.
#[derive(Default)]
struct Bases(FxHashMap<&'static str, Arc<Base>>);

/// The construction's automaton, if it differs from its base in only a few terms.
pub fn patched(
    name: &'static str,
    prepared: &PreparedExpr,
    budget: &Budget,
) -> Result<Option<Box<dyn OnDemand>>, NoResult> {
    let automaton: Box<dyn OnDemand> = match base(name, prepared) {
        Some(base) if base.expr() == prepared.expr() => Box::new(base.counted.clone()),
        Some(base) => match Patched::new(base, prepared.expr(), budget)? {
            Some(patched) => Box::new(patched),
            None => return Ok(None),
        },
        None => return Ok(None),
    };
    budget.admit(automaton.counts())?;
    Ok(Some(automaton))
}

/// Whether the expression is an edit of the construction's base, and near enough for a patch.
pub fn is_near(name: &'static str, prepared: &PreparedExpr) -> bool {
    base(name, prepared).is_some_and(|base| {
        let (old, new) = (base.expr(), prepared.expr());
        old != new && difference::exchanged(old, new, &[]).is_some()
    })
}

/// Makes a quotient the construction's base, if it can be one.
pub fn rebase(name: &'static str, prepared: &PreparedExpr, counted: &CountedQuotient) {
    // The old one is dropped after the lock is released.
    let _old = match Base::new(counted) {
        Some(base) => prepared.kept(|bases: &mut Bases| bases.0.insert(name, Arc::new(base))),
        None => prepared.kept(|bases: &mut Bases| bases.0.remove(name)),
    };
}

fn base(name: &'static str, prepared: &PreparedExpr) -> Option<Arc<Base>> {
    prepared.kept(|bases: &mut Bases| bases.0.get(name).cloned())
}
