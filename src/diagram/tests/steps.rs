//! States keep their places from step to step, and every step is read back.

use std::collections::BTreeMap;

use proptest::proptest;
use proptest::sample::select;

use super::faithful::compare;
use super::*;
use crate::automaton::{Observer, Stage, Steps};
use crate::diagram::{DrawOptions, Excerpt, Fold, Storyboard};
use crate::expr::Notation;
use crate::expr::random::expression;
use crate::seeded::config;
use crate::transform::{Method, Operation};

#[derive(Default)]
struct Recording {
    storyboard: Storyboard,
    sketches: Vec<Sketch>,
}

impl Observer for Recording {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        self.storyboard.step(reason, stage);
        self.sketches.push(stage().sketch);
    }
}

/// Checks every step of `work`, and returns the lengths of its phases.
fn phases(options: DrawOptions, work: impl FnOnce(&mut Steps)) -> Vec<usize> {
    let budget = Budget::default();
    let mut recording = Recording::default();
    work(&mut Steps::observed(&mut recording, Notation::default()));
    let mut lengths = Vec::new();
    let mut corners = BTreeMap::new();
    for (step, sketch) in recording.sketches.iter().enumerate() {
        let phase = recording.storyboard.phase_of(step);
        if phase.start == step {
            lengths.push(phase.len());
            corners.clear();
        }
        let excerpt = Excerpt::of_sketch(sketch, &[], &budget).unwrap();
        let diagram = recording
            .storyboard
            .draw(step, &excerpt, options, &budget)
            .unwrap();
        compare(&excerpt.sketch, &diagram, options.charset);
        for (index, state) in excerpt.sketch.states.iter().enumerate() {
            let rect = diagram.state_box(index);
            let corner = (rect.x, rect.y, diagram.width(), diagram.height());
            assert_eq!(
                *corners.entry(state.name.clone()).or_insert(corner),
                corner,
                "{}\n{diagram}",
                state.name
            );
        }
    }
    lengths
}

fn construction_phases(construction: Construction, text: &str, options: DrawOptions) -> Vec<usize> {
    phases(options, |steps| {
        construction
            .build_observed(&prepared(Syntax::Textbook, text), &Budget::default(), steps)
            .unwrap();
    })
}

#[test]
fn a_construction_has_one_long_phase() {
    for construction in Construction::all() {
        let lengths = construction_phases(construction, "(a+b)*abb", DrawOptions::default());
        assert!(lengths.len() <= 4, "{construction}: {lengths:?}");
    }
}

#[test]
fn the_homework_conversions_keep_their_states_in_place() {
    let budget = Budget::default();
    let construction: Construction = "position".parse().unwrap();
    let nfa = construction
        .build(&prepared(Syntax::Textbook, "(a+b)*abb"), &budget)
        .unwrap();
    let options = DrawOptions {
        fold: Fold::IfClear(52),
        ..DrawOptions::default()
    };
    let subsets_and_rounds = phases(options, |steps| {
        let dfa = Operation::Determinize
            .apply_to(&nfa, &budget, steps)
            .unwrap();
        Operation::Minimize.apply_to(&dfa, &budget, steps).unwrap();
    });
    // The NFA, and then the DFA from its first row until its states are merged.
    assert!(
        matches!(subsets_and_rounds[..], [_, steps] if steps >= 9),
        "{subsets_and_rounds:?}"
    );
    let elimination = phases(options, |steps| {
        Method::Eliminate
            .apply(&nfa, &[], Notation::default(), &budget, steps)
            .unwrap();
    });
    assert!(
        matches!(elimination[..], [steps] if steps >= 7),
        "{elimination:?}"
    );
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn states_stay_put_within_any_phase(
        naive in expression(10, "aabε"),
        construction in select(Vec::from_iter(Construction::all())),
        charset in select(&CHARSETS),
        fold in select(&[Fold::Never, Fold::Always(40)]),
        is_apart: bool,
    ) {
        construction_phases(construction, &naive.to_string(), DrawOptions { fold, is_apart, ..charset.into() });
    }
}
