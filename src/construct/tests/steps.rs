//! The steps tell the story of the automaton that is built.

use super::*;
use crate::automaton::{ArcLabel, Observer, Sketch, Stage, Steps};
use crate::construct::note_rewrites;
use crate::expr::{Notation, random};

impl Observer for Vec<(String, Stage)> {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        self.push((reason(), stage()));
    }
}

fn rewrites(text: &str, form: Form) -> Vec<(String, Stage)> {
    let (mut interner, mut seen) = (Interner::default(), Vec::new());
    let typed = Syntax::Textbook.parse(text, &mut interner).unwrap();
    note_rewrites(
        &typed,
        form,
        &mut interner,
        &mut Steps::observed(&mut seen, Notation::default()),
    );
    seen
}

#[test]
fn the_last_step_shows_the_automaton_and_watching_changes_nothing() {
    for naive in random::expressions(21, 100, 16, "aabε") {
        let prepared = prepared(&naive.to_string(), Form::Typed);
        for construction in Construction::with_routes() {
            let mut seen = Vec::new();
            let watched = construction.build_observed(
                &prepared,
                &Budget::default(),
                &mut Steps::observed(&mut seen, Notation::default()),
            );
            let automaton = construction
                .build(&prepared, &Budget::default())
                .unwrap()
                .automaton;
            assert_eq!(watched.unwrap().automaton, automaton);
            let mut expected = Sketch::from(&*automaton);
            expected.arcs.sort();
            assert_eq!(
                seen.last().unwrap().1.sketch,
                expected,
                "{construction} of {naive}"
            );
            assert!(
                seen.iter()
                    .all(|(reason, _)| reason.ends_with('.') && !reason.contains('\n')),
                "{construction} of {naive}"
            );
        }
    }
}

#[test]
fn the_rewrites_end_in_the_form() {
    for naive in random::expressions(22, 600, 40, "aabεε∅") {
        for form in [Form::Reduced, Form::Normalized] {
            let text = naive.to_string();
            let shown = rewrites(&text, form)
                .pop()
                .map(|(_, stage)| stage.sketch.arcs[0].label.clone());
            let print = |form| {
                ArcLabel::Expression(Notation::default().print(prepared(&text, form).expr()))
            };
            assert_eq!(
                shown.unwrap_or(print(Form::Typed)),
                print(form),
                "{form:?} of {text}"
            );
        }
    }
}

#[test]
fn ilie_and_yus_avoid_is_named() {
    let steps = rewrites("((a*(bc)*+d*)*+(c(a+b))*b*)*a+b", Form::Normalized);
    assert_eq!(steps.len(), 2);
    assert!(
        steps[0].0.starts_with("(a*(bc)*+d*)* becomes (a+bc+d)*") && steps[1].0.contains("`avoid`"),
        "{steps:?}"
    );
}
