//! Each operation against its naive definition.

mod catalogue;
mod combined;
mod methods;
mod smaller;
mod unary;

use std::collections::BTreeSet;

use proptest::prelude::{Strategy, any};
use proptest::proptest;

use super::*;
use crate::automaton::{
    Automaton, Budget, Edge, LabelledAutomaton, LowerBound, Observer, Proof, Stage, State, Steps,
    Worksheet, samples,
};
use crate::expr::{Interner, Label, Letter, Notation, Symbol, Syntax};
use crate::seeded::config;

/// Automata with ε-cycles and named states. Half of them have two initial states.
fn inputs(
    most_states: usize,
    labels: &[Label],
) -> impl Strategy<Value = LabelledAutomaton> + use<> {
    (samples::automata(1..most_states + 1, labels), any::<bool>()).prop_map(
        |(automaton, has_two_initial)| {
            let automaton = if has_two_initial {
                with_added_start(&automaton)
            } else {
                automaton
            };
            let names = automaton
                .states()
                .map(|state| format!("q{state}"))
                .collect();
            LabelledAutomaton {
                has_added_start: has_two_initial,
                ..LabelledAutomaton::named(automaton, names)
            }
        },
    )
}

/// Its first and its last state are both initial.
fn with_added_start(automaton: &Automaton) -> Automaton {
    let last = automaton.state_count() as u32;
    let mut transitions = vec![(0, None, 1), (0, None, last)];
    for (from, edge) in automaton.transitions() {
        transitions.push((
            from.0 + 1,
            automaton.alphabet().label(edge.symbol).cloned(),
            edge.to.0 + 1,
        ));
    }
    samples::labelled(
        &transitions,
        &Vec::from_iter(automaton.final_states().map(|state| state.0 + 1)),
    )
}

fn with_classes() -> impl Strategy<Value = LabelledAutomaton> {
    inputs(5, &samples::overlapping_labels())
}

/// Asks for all that a step has to show.
#[derive(Default)]
struct Everything(Vec<String>);

impl Observer for Everything {
    fn step(&mut self, reason: &dyn Fn() -> String, stage: &dyn Fn() -> Stage) {
        let stage = stage();
        assert!(
            stage
                .focus
                .iter()
                .all(|&index| index < stage.sketch.states.len())
        );
        self.0.push(reason());
    }

    fn worksheet(&mut self, worksheet: &Worksheet) {
        for row in (0..worksheet.row_count).map(worksheet.row) {
            assert!(row.len() <= worksheet.heading.len());
        }
    }
}

/// The result, which must not depend on whether the steps are observed. `z` is in the alphabet.
fn apply(operation: Operation, input: &LabelledAutomaton) -> LabelledAutomaton {
    apply_with(operation, input, input)
}

/// `second` is taken only by an operation on two.
fn apply_with(
    operation: Operation,
    first: &LabelledAutomaton,
    second: &LabelledAutomaton,
) -> LabelledAutomaton {
    let operands = &[first, second][..operation.operand_count()];
    let letters = MoreLetters {
        given: vec!['z'.into()],
        typed: Vec::new(),
    };
    let apply = |steps: &mut Steps| {
        operation
            .apply(operands, &letters, &Budget::default(), steps)
            .unwrap()
    };
    let mut observer = Everything::default();
    let observed = apply(&mut Steps::observed(&mut observer, Notation::default()));
    let output = apply(&mut Steps::unobserved());
    assert!(!observer.0.is_empty());
    assert_eq!(observed.automaton, output.automaton);
    output
}

fn accepts(labelled: &LabelledAutomaton, word: &[Letter]) -> bool {
    samples::accepts(&labelled.automaton, word)
}

fn names_after(labelled: &LabelledAutomaton, word: &[Letter]) -> Vec<String> {
    let mut states = samples::states_after(&labelled.automaton, word);
    states.retain(|&state| !(labelled.has_added_start && state == State::INITIAL));
    states
        .into_iter()
        .map(|state| labelled.name(state))
        .collect()
}

fn assert_same_words(first: &LabelledAutomaton, second: &LabelledAutomaton) {
    for word in samples::words("abcd", 3) {
        assert_eq!(accepts(first, &word), accepts(second, &word), "{word:?}");
    }
}
