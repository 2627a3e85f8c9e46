//! Pictures are small, natural and steady.

use std::collections::BTreeSet;

use proptest::proptest;

use super::*;
use crate::diagram::{Rect, coordinates};
use crate::expr::random::{expression, expressions};
use crate::seeded::config;

fn gallery(charset: Charset, cases: &[(&str, &str)]) -> String {
    let geometry = |(name, text): &(&str, &str)| {
        format!(
            "{name}: {text}\n{}\n",
            picture(&sketch(name, text), charset)
        )
    };
    cases.iter().map(geometry).collect()
}

#[test]
fn the_size_targets_are_met() {
    let targets = [
        (RUNNING_EXAMPLE, "follow", 52, 12),
        (RUNNING_EXAMPLE, "position", 78, 20),
        ("(a+b)*abb", "minimal", 60, 16),
        ("(a+b)*abb", "thompson", 130, 18),
    ];
    for (text, construction, columns, rows) in targets {
        for diagram in CHARSETS.map(|charset| picture(&sketch(construction, text), charset)) {
            assert!(
                diagram.width() <= columns && diagram.height() <= rows,
                "\n{diagram}"
            );
        }
    }
}

#[test]
fn a_chain_is_a_straight_line() {
    for construction in Construction::all() {
        assert_eq!(
            picture(&sketch(construction.name(), "abcdefgh"), Charset::Unicode).height(),
            3
        );
    }
    assert_eq!(
        picture(&sketch("position", "a^150"), Charset::Ascii).height(),
        3
    );
}

#[test]
fn nothing_is_an_empty_picture() {
    assert_eq!(
        picture(&Sketch::default(), Charset::Unicode).to_string(),
        ""
    );
    assert_eq!(coordinates(&Sketch::default()), []);
}

proptest! {
    #![proptest_config(config(60))]

    /// States are numbered as a walk round the syntax tree meets them, so an arc to a higher one is forward.
    #[test]
    fn thompsons_automaton_runs_left_to_right_without_crossings(naive in expression(24, "aabbε")) {
        let sketch = sketch("thompson", &naive.to_string());
        let diagram = picture(&sketch, Charset::Unicode);
        assert!(!diagram.to_string().contains("─│─"), "\n{diagram}");
        let x = |state| diagram.state_box(state).x;
        assert!(
            sketch
                .arcs
                .iter()
                .all(|arc| (arc.from < arc.to) == (x(arc.from) < x(arc.to))),
            "\n{diagram}"
        );
        assert_eq!(
            diagram.state_box(0).y,
            diagram.state_box(sketch.states.len() - 1).y,
            "\n{diagram}"
        );
    }
}

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn the_order_of_arcs_does_not_matter(naive in expression(16, "abc")) {
        let mut sketch = sketch("position", &naive.to_string());
        let before = picture(&sketch, Charset::Unicode).to_string();
        sketch.arcs.reverse();
        assert_eq!(picture(&sketch, Charset::Unicode).to_string(), before);
    }
}

/// The percentage of states that an edit moves by at most 4 columns and 2 rows against the initial one.
fn steadiness(construction: &str, edit: impl Fn(&str) -> [String; 2]) -> usize {
    let offsets = |text: String| {
        let sketch = sketch(construction, &text);
        let diagram = picture(&sketch, Charset::Unicode);
        let Rect { x, y, .. } = diagram.state_box(0);
        let offset = move |rect: Rect| (rect.x as i32 - x as i32, rect.y as i32 - y as i32);
        (1..sketch.states.len()).map(move |state| offset(diagram.state_box(state)))
    };
    let mut near = 0;
    let mut all = 0;
    for naive in expressions(9, 100, 15, "abc") {
        let [before, after] = edit(&naive.to_string()).map(offsets);
        for (old, new) in before.zip(after) {
            near += usize::from((old.0 - new.0).abs() <= 4 && (old.1 - new.1).abs() <= 2);
            all += 1;
        }
    }
    println!("{construction}: {near} of {all} states stay near");
    100 * near / all
}

#[test]
fn typing_a_letter_moves_little() {
    for construction in ["thompson", "position", "follow"] {
        let percent = steadiness(construction, |text| {
            [format!("({text})a"), format!("({text})ab")]
        });
        assert!(percent >= 85, "{construction}: {percent}%");
    }
}

#[test]
fn changing_a_letter_moves_little() {
    for construction in ["thompson", "position", "follow"] {
        let percent = steadiness(construction, |text| {
            [text.into(), text.replacen(['a', 'b', 'c'], "d", 1)]
        });
        assert!(percent >= 85, "{construction}: {percent}%");
    }
}

#[test]
fn coordinates_are_distinct_and_start_on_the_left() {
    let large = [
        ("thompson", "(a+bc*)^400"),
        ("dfa", "(a+b)*a(a+b)^10"),
        ("position", "(a+b+c)^300"),
    ];
    let small = Construction::all().map(|construction| (construction.name(), RUNNING_EXAMPLE));
    for (construction, text) in small.chain(large) {
        let sketch = sketch(construction, text);
        let places = coordinates(&sketch);
        assert_eq!(BTreeSet::from_iter(&places).len(), sketch.states.len());
        assert_eq!(places[0].0, 0);
    }
    assert_eq!(
        coordinates(&sketch("thompson", "a+b")),
        [(0, 1), (1, 0), (2, 0), (1, 2), (2, 2), (3, 1)]
    );
}

#[test]
fn the_running_example_in_every_construction() {
    let cases: Vec<_> = Construction::all()
        .map(|construction| (construction.name(), RUNNING_EXAMPLE))
        .collect();
    insta::assert_snapshot!(gallery(Charset::Unicode, &cases));
}

#[test]
fn textbook_figures() {
    let cases = [
        ("thompson", "(a+b)*abb"),
        ("minimal", "(a+b)*abb"),
        ("minimal", "(0+1(01*0)*1)*"),
        ("position", "(a+b+c)*"),
        ("position", "(a+b+c)(a+b+c)d*"),
        ("antimirov", "(a*b+a*ba+a*)*b"),
        ("dfa", "if+in+int+for"),
        ("prefix", "(a+b)*abb"),
        ("sippu", "(0+1(01*0)*1)*"),
    ];
    insta::assert_snapshot!(CHARSETS.map(|charset| gallery(charset, &cases)).concat());
}
