//! An expression ready for the constructions, with the structures that they share made on first use.

use std::sync::{Arc, Mutex, OnceLock};

use super::labels::{Factors, Labels, Side};
use super::zpc::Zpc;
use crate::automaton::{Budget, ExpressionFacts, Limits, Stop};
use crate::expr::{Expr, Form, Interner, Position, Tree};

/// Rough costs of an interned node with its text, and of a node of each form in all shared structures.
const INTERNED_BYTES: u64 = 150;
const UNFOLDED_BYTES: u64 = 110;
/// What an expression may take before that counts against its automata's memory.
const OWN_BYTES: u64 = 768 << 20;

/// Cheap to clone, and safe to hand to another thread.
#[derive(Clone)]
pub struct PreparedExpr {
    form: Form,
    typed: Arc<Unfolded>,
    reduced: Arc<Unfolded>,
    normalized: Arc<Unfolded>,
    bytes: u64,
}

struct Unfolded {
    expr: Expr,
    tree: Shared<Tree>,
    zpc: Shared<Zpc>,
    factors: Shared<Factors>,
    prefixes: Shared<Labels>,
    suffixes: Shared<Labels>,
}

/// Made once, by the first thread that asks for it and is not called off.
struct Shared<T> {
    value: OnceLock<Arc<T>>,
    making: Mutex<()>,
}

impl PreparedExpr {
    pub fn new(typed: &Expr, form: Form, interner: &mut Interner) -> PreparedExpr {
        let mut in_form = |form: Form, simpler: &Arc<Unfolded>| {
            let expr = form.apply(typed, interner);
            if expr == simpler.expr {
                simpler.clone()
            } else {
                Unfolded::new(expr)
            }
        };
        let typed = Unfolded::new(typed.clone());
        let reduced = in_form(Form::Reduced, &typed);
        let normalized = in_form(Form::Normalized, &reduced);
        let mut forms = vec![&typed.expr, &reduced.expr, &normalized.expr];
        forms.dedup();
        let nodes: u64 = forms.iter().map(|form| u64::from(form.size())).sum();
        let bytes = interner.held() as u64 * INTERNED_BYTES + nodes * UNFOLDED_BYTES;
        PreparedExpr {
            form,
            typed,
            reduced,
            normalized,
            bytes,
        }
    }

    /// Runs `work` on what is left of the budget beside a huge expression.
    pub fn within<T>(
        &self,
        budget: &Budget,
        work: impl FnOnce(&Budget) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let over = Stop::Memory(budget.limits.bytes);
        // The workbench's threads and its copies of the text need the other half.
        let own = if budget.takes_turns() {
            OWN_BYTES / 2
        } else {
            OWN_BYTES
        };
        let bytes = budget
            .limits
            .bytes
            .checked_sub(self.bytes.saturating_sub(own))
            .ok_or(over)?;
        budget.make_room(self.bytes)?;
        let rest = budget.with_limits(Limits {
            bytes,
            ..budget.limits
        });
        work(&rest).map_err(|stop| {
            if matches!(stop, Stop::Memory(_)) {
                over
            } else {
                stop
            }
        })
    }

    pub fn form(&self) -> Form {
        self.form
    }

    pub fn facts(&self) -> ExpressionFacts {
        ExpressionFacts {
            form: self.form.name(),
            size: self.expr().size(),
            width: self.expr().width(),
        }
    }

    pub fn in_form(&self, form: Form) -> PreparedExpr {
        PreparedExpr {
            form,
            ..self.clone()
        }
    }

    pub fn expr(&self) -> &Expr {
        &self.unfolded().expr
    }

    pub fn tree(&self) -> &Arc<Tree> {
        uncancelled(|budget| self.try_tree(budget))
    }

    pub fn try_tree(&self, budget: &Budget) -> Result<&Arc<Tree>, Stop> {
        self.unfolded()
            .tree
            .get(|| Tree::polling(self.expr(), || budget.poll()))
    }

    /// The positions that remain in the reduced form, after 0, unless they all do.
    pub fn surviving_positions(&self) -> Option<Vec<Position>> {
        (self.expr().width() != self.reduced.expr.width()).then(|| self.tree().useful_positions())
    }

    pub(in crate::construct) fn zpc(&self) -> &Arc<Zpc> {
        uncancelled(|budget| self.try_zpc(budget))
    }

    pub(in crate::construct) fn try_zpc(&self, budget: &Budget) -> Result<&Arc<Zpc>, Stop> {
        self.unfolded()
            .zpc
            .get(|| Zpc::new(self.try_tree(budget)?.clone(), budget))
    }

    pub(in crate::construct) fn try_factors(&self, budget: &Budget) -> Result<&Arc<Factors>, Stop> {
        self.unfolded()
            .factors
            .get(|| Factors::new(self.try_tree(budget)?, budget))
    }

    pub(in crate::construct) fn labels(&self, side: Side) -> &Arc<Labels> {
        uncancelled(|budget| self.try_labels(side, budget))
    }

    pub(in crate::construct) fn try_labels(
        &self,
        side: Side,
        budget: &Budget,
    ) -> Result<&Arc<Labels>, Stop> {
        let labels = if side == Side::Prefix {
            &self.unfolded().prefixes
        } else {
            &self.unfolded().suffixes
        };
        labels.get(|| {
            Labels::new(
                self.try_tree(budget)?,
                self.try_factors(budget)?,
                side,
                budget,
            )
        })
    }

    fn unfolded(&self) -> &Unfolded {
        match self.form {
            Form::Typed => &self.typed,
            Form::Reduced => &self.reduced,
            Form::Normalized => &self.normalized,
        }
    }
}

impl Unfolded {
    fn new(expr: Expr) -> Arc<Unfolded> {
        Arc::new(Unfolded {
            expr,
            tree: Shared::new(),
            zpc: Shared::new(),
            factors: Shared::new(),
            prefixes: Shared::new(),
            suffixes: Shared::new(),
        })
    }
}

impl<T> Shared<T> {
    fn new() -> Shared<T> {
        Shared {
            value: OnceLock::new(),
            making: Mutex::new(()),
        }
    }

    fn get(&self, make: impl FnOnce() -> Result<T, Stop>) -> Result<&Arc<T>, Stop> {
        let _turn = self.value.get().is_none().then(|| self.making.lock());
        match self.value.get() {
            Some(value) => Ok(value),
            None => make().map(|value| self.value.get_or_init(|| Arc::new(value))),
        }
    }
}

fn uncancelled<T>(make: impl FnOnce(&Budget) -> Result<T, Stop>) -> T {
    make(&Budget::default()).expect("a shared structure is linear, and stops only when called off")
}
