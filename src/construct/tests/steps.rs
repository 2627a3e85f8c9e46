//! The steps end in the automaton that is built.

use super::*;
use crate::automaton::{ArcLabel, Observer, Sketch, Stage, Steps};
use crate::construct::note_rewrites;
use crate::expr::Notation;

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

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn the_last_step_shows_the_automaton_and_watching_changes_nothing(text in texts(16, "aabε")) {
        let prepared = prepared(&text, Form::Typed);
        let budget = Budget::default();
        for construction in Construction::with_routes() {
            let mut seen = Vec::new();
            let mut steps = Steps::observed(&mut seen, Notation::default());
            let watched = construction.build_observed(&prepared, &budget, &mut steps);
            let automaton = construction.build(&prepared, &budget).unwrap().automaton;
            assert_eq!(watched.unwrap().automaton, automaton);
            let mut expected = Sketch::from(&*automaton);
            expected.arcs.sort();
            let mut last = seen.last().unwrap().1.sketch.clone();
            last.arcs.sort();
            assert_eq!(last, expected, "{construction}");
            for (reason, _) in &seen {
                assert!(reason.ends_with('.') && !reason.contains('\n'), "{reason}");
            }
        }
    }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_rewrites_end_in_the_form(text in texts(40, "aabεε∅")) {
        let print = |form| Notation::default().print(prepared(&text, form).expr());
        for form in [Form::Reduced, Form::Normalized] {
            let shown = match rewrites(&text, form).pop() {
                Some((_, stage)) => stage.sketch.arcs[0].label.clone(),
                None => ArcLabel::Expression(print(Form::Typed)),
            };
            assert_eq!(shown, ArcLabel::Expression(print(form)));
        }
    }
}

fn reasons(name: &'static str, text: &str) -> Vec<String> {
    let mut seen = Vec::new();
    let steps = &mut Steps::observed(&mut seen, Notation::default());
    let built = Construction::named(name).build_observed(
        &prepared(text, Form::Typed),
        &Budget::default(),
        steps,
    );
    assert!(built.is_ok());
    seen.into_iter().map(|(reason, _)| reason).collect()
}

#[test]
fn each_papers_algorithm_is_told_in_its_own_terms() {
    // The examples of Champarnaud, Nicart and Ziadi's Figure 4, and of Yamamoto and Fujiwara's §5.
    let (marked, labelled) = ("((a+b)+(c+d)*)(a+c)*d", "(a*b+a*ba+a*)*b");
    for (name, text, told) in [
        (
            "position",
            marked,
            "from c_3+d_4 to (c_3+d_4)*: after a last position of the one, {3,4}",
        ),
        (
            "follow",
            marked,
            "from a_5+c_6 hands the mark (a_5+c_6)* down to {5,6}. State 1 has",
        ),
        (
            "follow",
            marked,
            "from c_3 meets the links to (c_3+d_4)* and (a_5+c_6)* and d_7",
        ),
        (
            "suffix",
            labelled,
            "comes a*, then b, then (a*b+a*ba+a*)*, then b, so its suffix label",
        ),
        (
            "unified",
            labelled,
            "Fewer is better, so take the prefix label.",
        ),
        (
            "unified",
            "ab",
            "In a tie the paper takes the suffix label.",
        ),
        ("sipser", "a+b", "a+b, from 0 to {2,4}"),
        (
            "gulan-fernau",
            "(a*)*",
            "a star on a loop is dropped (rule *0)",
        ),
    ] {
        let reasons = reasons(name, text);
        assert!(reasons.iter().any(|it| it.contains(told)), "{reasons:#?}");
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
