//! An excerpt is small, true, and says exactly what it leaves out.

use std::collections::BTreeSet;

use super::faithful::check;
use super::*;
use crate::automaton::{NoResult, State};
use crate::diagram::{Excerpt, is_readable};

fn assert_true_to(whole: &Sketch, excerpt: &Excerpt) {
    let Excerpt {
        sketch,
        states,
        arcs,
        hidden,
    } = excerpt;
    assert_eq!(
        hidden.states as usize + sketch.states.len(),
        whole.states.len()
    );
    assert_eq!(
        hidden.transitions as usize + sketch.arcs.len(),
        whole.arcs.len()
    );
    for (arc, &index) in sketch.arcs.iter().zip(arcs) {
        let original = SketchArc {
            from: states[arc.from],
            to: states[arc.to],
            label: arc.label.clone(),
        };
        assert_eq!(original, whole.arcs[index]);
    }
    let left_out = whole
        .arcs
        .iter()
        .enumerate()
        .filter(|(index, _)| arcs.binary_search(index).is_err());
    let cut: BTreeSet<_> = left_out.flat_map(|(_, arc)| [arc.from, arc.to]).collect();
    for (at, &state) in states.iter().enumerate() {
        let mut expected = whole.states[state].clone();
        expected.name += if cut.contains(&state) { "…" } else { "" };
        assert_eq!(
            (&sketch.states[at], excerpt.index_of(state)),
            (&expected, Some(at))
        );
    }
    for charset in CHARSETS {
        check(sketch, charset);
    }
}

#[test]
fn a_readable_automaton_is_shown_whole() {
    let automaton = automaton("thompson", RUNNING_EXAMPLE);
    let excerpt = Excerpt::of_automaton(&automaton, &[State(3)], &Budget::default()).unwrap();
    assert!(is_readable(&automaton) && excerpt.is_whole());
    assert_eq!(excerpt.sketch, Sketch::from(&*automaton));
}

#[test]
fn arcs_that_share_a_line_count_as_one() {
    let letters = Vec::from_iter(('a'..='z').map(String::from)).join("+");
    for text in [
        format!("({letters})*"),
        format!("({letters})({letters}+0+1)*"),
        "(a+b+c+d+e)^12".into(),
    ] {
        assert!(is_readable(&automaton("position", &text)), "{text}");
        check(&sketch("position", &text), Charset::Unicode);
    }
    assert!(!is_readable(&automaton("position", "(a+ε)^30")));
}

#[test]
fn a_large_automaton_is_shown_around_the_focus() {
    let sum = |count: usize| {
        (0..count)
            .map(|n| format!("a_{n}"))
            .collect::<Vec<_>>()
            .join("+")
    };
    let cases = [
        ("position", "a^1000".into(), vec![500]),
        ("position", sum(20_000), vec![]),
        ("follow", sum(20_000), vec![1]),
        ("position", format!("({})*", sum(100)), vec![40, 7]),
        ("dfa", "(a+b)*a(a+b)^9".into(), (100..900).collect()),
    ];
    for (construction, text, focus) in cases {
        let automaton = automaton(construction, &text);
        let (whole, states) = (
            Sketch::from(&*automaton),
            Vec::from_iter(focus.iter().map(|&s| State(s as u32))),
        );
        let excerpt = Excerpt::of_automaton(&automaton, &states, &Budget::default()).unwrap();
        assert!(!is_readable(&automaton) && !excerpt.is_whole());
        assert!(
            excerpt.states.len() <= 11 + focus.len().clamp(1, 12)
                && (1..=64).contains(&excerpt.arcs.len())
        );
        assert!(
            excerpt
                .index_of(focus.first().copied().unwrap_or(0))
                .is_some()
        );
        assert_true_to(&whole, &excerpt);
        assert_eq!(
            Excerpt::of_sketch(&whole, &focus, &Budget::default()),
            Ok(excerpt)
        );
    }
}

#[test]
fn a_neighbourhood_reaches_both_ways() {
    let excerpt = Excerpt::of_automaton(
        &automaton("position", "a^1000"),
        &[State(500)],
        &Budget::default(),
    );
    assert_eq!(excerpt.unwrap().states, Vec::from_iter(495..=506));
}

#[test]
fn finding_a_neighbourhood_can_be_called_off() {
    let budget = Budget::default();
    budget.cancel.cancel();
    assert_eq!(
        Excerpt::of_automaton(&automaton("position", "a^1000"), &[], &budget),
        Err(NoResult::Cancelled)
    );
}
