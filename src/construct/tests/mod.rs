//! Every test here runs over the catalogue, so a new construction is covered by being listed.

mod look_around;
mod on_demand;
mod operators;
mod papers;
mod patches;
mod patterns;
mod properties;
mod steps;
mod textbooks;

use proptest::prelude::*;

use super::{Construction, PreparedExpr};
use crate::automaton::{Budget, LabelledAutomaton};
use crate::expr::{Form, Interner, Notation, Syntax, random};
use crate::seeded::config;

fn prepared(text: &str, form: Form) -> PreparedExpr {
    let mut interner = Interner::default();
    PreparedExpr::new(
        &Syntax::Textbook.parse(text, &mut interner).unwrap(),
        form,
        &mut interner,
    )
}

fn build(name: &'static str, text: &str) -> LabelledAutomaton {
    name.parse::<Construction>()
        .unwrap()
        .build(&prepared(text, Form::Typed), &Budget::default())
        .unwrap()
}

fn labels(built: &LabelledAutomaton) -> Vec<String> {
    let label = |state| built.label(state, Notation::default(), 80);
    built.automaton.states().map(label).collect()
}

fn forms() -> impl Strategy<Value = Form> {
    prop::sample::select(&Form::ALL[..])
}

/// The text of a random expression.
fn texts(largest: usize, atoms: &'static str) -> impl Strategy<Value = String> {
    random::expression(largest, atoms).prop_map(|naive| naive.to_string())
}
