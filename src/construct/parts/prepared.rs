//! An expression ready for the constructions, with the structures that they share made on first use.

use std::sync::{Arc, Mutex, OnceLock};

use super::labels::{Factors, LabelKind, PositionLabels};
use super::zpc::Zpc;
use crate::automaton::{Budget, ExpressionFacts, Limits, NoResult};
use crate::expr::{
    Alphabet, Expr, Extensions, Form, Interner, Label, Letter, Position, Summary, SummaryCache,
    SummaryTree, Tree,
};

/// Rough costs of an interned node with its text, and of a node of each form in all shared structures.
const INTERNED_BYTES: u64 = 150;
const NODE_BYTES: u64 = 110;
/// What an expression may take before that counts against its automata's memory.
const OWN_BYTES: u64 = 768 << 20;

/// Cheap to clone, and safe to hand to another thread.
#[derive(Clone)]
pub struct PreparedExpr {
    form: Form,
    typed: Arc<InForm>,
    reduced: Arc<InForm>,
    normalized: Arc<InForm>,
    /// The alphabet that the user gave.
    letters: Arc<[Letter]>,
    summary_cache: SummaryCache,
    bytes: u64,
}

/// The expression in one form, and what is derived from it.
struct InForm {
    expr: Expr,
    tree: Lazy<Tree>,
    zpc: Lazy<Zpc>,
    factors: Lazy<Factors>,
    prefixes: Lazy<PositionLabels>,
    suffixes: Lazy<PositionLabels>,
}

/// Made once, by the first thread that asks for it and is not called off.
struct Lazy<T> {
    value: OnceLock<Arc<T>>,
    making: Mutex<()>,
}

impl PreparedExpr {
    pub fn new(typed: &Expr, form: Form, interner: &mut Interner) -> PreparedExpr {
        let mut in_form = |form: Form, simpler: &Arc<InForm>| {
            let expr = form.apply(typed, interner);
            if expr == simpler.expr {
                simpler.clone()
            } else {
                InForm::new(expr)
            }
        };
        let typed = InForm::new(typed.clone());
        let reduced = in_form(Form::Reduced, &typed);
        let normalized = in_form(Form::Normalized, &reduced);
        let mut forms = vec![&typed.expr, &reduced.expr, &normalized.expr];
        forms.dedup();
        let nodes: u64 = forms.iter().map(|form| u64::from(form.size())).sum();
        let bytes = interner.held() as u64 * INTERNED_BYTES + nodes * NODE_BYTES;
        PreparedExpr {
            form,
            typed,
            reduced,
            normalized,
            letters: Arc::default(),
            summary_cache: interner.summary_cache().clone(),
            bytes,
        }
    }

    pub fn with_letters(self, letters: Arc<[Letter]>) -> PreparedExpr {
        PreparedExpr { letters, ..self }
    }

    /// Runs `work` on what is left of the budget beside a huge expression.
    pub fn within<T>(
        &self,
        budget: &Budget,
        work: impl FnOnce(&Budget) -> Result<T, NoResult>,
    ) -> Result<T, NoResult> {
        let over = NoResult::Memory(budget.limits.bytes);
        // The workbench's threads and its copies of the text need the other half.
        let own = if budget.is_interactive() {
            OWN_BYTES / 2
        } else {
            OWN_BYTES
        };
        let excess = self.bytes.saturating_sub(own);
        let bytes = budget.limits.bytes.checked_sub(excess).ok_or(over)?;
        budget.make_room(self.bytes)?;
        let rest = budget.with_limits(Limits {
            bytes,
            ..budget.limits
        });
        match work(&rest) {
            Err(NoResult::Memory(_)) => Err(over),
            result => result,
        }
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
        &self.chosen().expr
    }

    /// What a complement in the expression is over: the user's alphabet, and the letters as typed,
    /// though a form may have dropped some. `None` without a complement. Linear time.
    pub fn complement_alphabet(&self) -> Option<Alphabet> {
        if !self.expr().extensions().meets(Extensions::COMPLEMENT) {
            return None;
        }
        let given = self.letters.iter().copied().map(Label::Letter);
        Some(given.chain(self.typed.expr.labels()).collect())
    }

    /// The labels that its words are made of. Linear time.
    pub fn alphabet(&self) -> Arc<Alphabet> {
        let own = || Alphabet::from_iter(self.expr().labels());
        Arc::new(self.complement_alphabet().unwrap_or_else(own))
    }

    /// For a plain expression.
    pub fn tree(&self) -> &Arc<Tree> {
        uncancelled(|budget| self.try_tree(budget))
    }

    pub fn try_tree(&self, budget: &Budget) -> Result<&Arc<Tree>, NoResult> {
        if let Some(operator) = self.expr().extensions().first_name() {
            return Err(NoResult::Undefined(operator));
        }
        self.chosen()
            .tree
            .get(|| Tree::polling(self.expr(), || budget.poll()))
    }

    /// The positions that remain in the reduced form, after 0, unless they all do.
    pub fn surviving_positions(&self) -> Option<Vec<Position>> {
        (self.expr().width() != self.reduced.expr.width()).then(|| self.expr().useful_positions())
    }

    /// Made only for the nodes that earlier expressions lacked. `None` if they need too much memory.
    pub(in crate::construct) fn summaries<S: Summary>(&self) -> Option<Arc<SummaryTree<S>>> {
        self.summary_cache.summarize(self.expr())
    }

    /// Lends out the one value of type `T` that this expression shares with its edits.
    pub(in crate::construct) fn kept<T: Default + Send + 'static, R>(
        &self,
        work: impl FnOnce(&mut T) -> R,
    ) -> R {
        self.summary_cache.with(work)
    }

    pub(in crate::construct) fn zpc(&self) -> &Arc<Zpc> {
        uncancelled(|budget| self.try_zpc(budget))
    }

    pub(in crate::construct) fn try_zpc(&self, budget: &Budget) -> Result<&Arc<Zpc>, NoResult> {
        self.chosen()
            .zpc
            .get(|| Zpc::new(self.try_tree(budget)?.clone(), budget))
    }

    pub(in crate::construct) fn try_factors(
        &self,
        budget: &Budget,
    ) -> Result<&Arc<Factors>, NoResult> {
        self.chosen()
            .factors
            .get(|| Factors::new(self.try_tree(budget)?, budget))
    }

    pub(in crate::construct) fn labels(&self, kind: LabelKind) -> &Arc<PositionLabels> {
        uncancelled(|budget| self.try_labels(kind, budget))
    }

    pub(in crate::construct) fn try_labels(
        &self,
        kind: LabelKind,
        budget: &Budget,
    ) -> Result<&Arc<PositionLabels>, NoResult> {
        let labels = match kind {
            LabelKind::Prefix => &self.chosen().prefixes,
            LabelKind::Suffix => &self.chosen().suffixes,
        };
        labels.get(|| {
            PositionLabels::new(
                self.try_tree(budget)?,
                self.try_factors(budget)?,
                kind,
                budget,
            )
        })
    }

    fn chosen(&self) -> &InForm {
        match self.form {
            Form::Typed => &self.typed,
            Form::Reduced => &self.reduced,
            Form::Normalized => &self.normalized,
        }
    }
}

impl InForm {
    fn new(expr: Expr) -> Arc<InForm> {
        Arc::new(InForm {
            expr,
            tree: Lazy::new(),
            zpc: Lazy::new(),
            factors: Lazy::new(),
            prefixes: Lazy::new(),
            suffixes: Lazy::new(),
        })
    }
}

impl<T> Lazy<T> {
    fn new() -> Lazy<T> {
        Lazy {
            value: OnceLock::new(),
            making: Mutex::new(()),
        }
    }

    fn get(&self, make: impl FnOnce() -> Result<T, NoResult>) -> Result<&Arc<T>, NoResult> {
        if let Some(value) = self.value.get() {
            return Ok(value);
        }
        let _making = self.making.lock();
        // Another thread may have made it while this one waited.
        if let Some(value) = self.value.get() {
            return Ok(value);
        }
        let value = Arc::new(make()?);
        Ok(self.value.get_or_init(|| value))
    }
}

fn uncancelled<T>(make: impl FnOnce(&Budget) -> Result<T, NoResult>) -> T {
    make(&Budget::default()).expect("a shared structure is linear, and stops only when called off")
}
