//! An expression ready for the constructions, with the structures that they share made on first use.

use std::sync::{Arc, OnceLock};

use super::labels::{Factors, Labels, Side};
use super::zpc::Zpc;
use crate::expr::{Expr, Form, Interner, Letter, Position, Tree};

/// Cheap to clone, and safe to hand to another thread.
#[derive(Clone)]
pub struct Subject {
    form: Form,
    typed: Arc<Unfolded>,
    reduced: Arc<Unfolded>,
    normalized: Arc<Unfolded>,
    /// If deterministic automata are to be complete: the letters to add to the expression's own.
    pub completion: Option<Arc<[Letter]>>,
}

struct Unfolded {
    expr: Expr,
    tree: OnceLock<Arc<Tree>>,
    zpc: OnceLock<Zpc>,
    factors: OnceLock<Factors>,
    prefixes: OnceLock<Arc<Labels>>,
    suffixes: OnceLock<Arc<Labels>>,
}

impl Subject {
    pub fn new(typed: &Expr, form: Form, interner: &mut Interner) -> Subject {
        let mut in_form = |form: Form, simpler: &Arc<Unfolded>| {
            let expr = form.apply(typed, interner);
            if expr == simpler.expr { simpler.clone() } else { Unfolded::new(expr) }
        };
        let typed = Unfolded::new(typed.clone());
        let reduced = in_form(Form::Reduced, &typed);
        let normalized = in_form(Form::Normalized, &reduced);
        Subject { form, typed, reduced, normalized, completion: None }
    }

    pub fn form(&self) -> Form {
        self.form
    }

    pub fn in_form(&self, form: Form) -> Subject {
        Subject { form, ..self.clone() }
    }

    pub fn expr(&self) -> &Expr {
        &self.unfolded().expr
    }

    pub fn tree(&self) -> &Arc<Tree> {
        self.unfolded().tree.get_or_init(|| Arc::new(Tree::new(self.expr())))
    }

    /// The positions that remain in the reduced form, after 0, unless they all do.
    pub fn surviving_positions(&self) -> Option<Vec<Position>> {
        (self.expr().width() != self.reduced.expr.width()).then(|| self.tree().useful_positions())
    }

    pub(in crate::construct) fn zpc(&self) -> &Zpc {
        self.unfolded().zpc.get_or_init(|| Zpc::new(self.tree().clone()))
    }

    pub(in crate::construct) fn factors(&self) -> &Factors {
        self.unfolded().factors.get_or_init(|| Factors::new(self.tree()))
    }

    pub(in crate::construct) fn labels(&self, side: Side) -> &Arc<Labels> {
        let labels = if side == Side::Prefix { &self.unfolded().prefixes } else { &self.unfolded().suffixes };
        labels.get_or_init(|| Arc::new(Labels::new(self.tree(), self.factors(), side)))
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
            tree: OnceLock::new(),
            zpc: OnceLock::new(),
            factors: OnceLock::new(),
            prefixes: OnceLock::new(),
            suffixes: OnceLock::new(),
        })
    }
}
