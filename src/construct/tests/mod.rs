//! Every test here runs over the catalogue, so a new construction is covered by being listed.

mod papers;
mod patterns;
mod properties;
mod steps;

use super::{Built, Construction, Subject};
use crate::automaton::Budget;
use crate::expr::{Form, Interner, Syntax};

fn subject(text: &str, form: Form) -> Subject {
    let mut interner = Interner::default();
    Subject::new(
        &Syntax::Textbook.parse(text, &mut interner).unwrap(),
        form,
        &mut interner,
    )
}

fn build(name: &'static str, text: &str) -> Built {
    Construction::named(name)
        .build(&subject(text, Form::Typed), &Budget::default())
        .unwrap()
}
