//! Pictures are kept as they look, held to their room, and their climbs checked against the automaton.

use proptest::prelude::*;

use super::*;
use crate::automaton::{Budget, Climb, State, TreeMarks};
use crate::construct::{Construction, PreparedExpr};
use crate::expr::random::expression;
use crate::expr::{Expr, Form, Interner, Notation, Syntax};
use crate::seeded::config;
use crate::text::{Charset, width};

const RUNNING_EXAMPLE: &str = "(a+b)(a*+ba*+b*)*";

fn parse(text: &str, interner: &mut Interner) -> Expr {
    Syntax::Textbook.parse(text, interner).unwrap()
}

fn linked(letters: Vec<u32>) -> TreeMarks {
    TreeMarks {
        has_links: true,
        letters,
        climb: Climb::ToFollowSet,
        ..TreeMarks::default()
    }
}

fn draw(
    expr: &Expr,
    marks: &TreeMarks,
    centre: u32,
    room: (usize, usize),
    charset: Charset,
) -> TreePicture {
    let notation = Notation::shown(Syntax::Textbook, charset);
    TreeDrawing {
        expr,
        marks,
        notation,
    }
    .draw(centre, room)
}

/// Fails if two strokes share a cell, or one lies outside the picture.
fn text(picture: &TreePicture) -> String {
    let mut rows = vec![vec![' '; picture.width]; picture.height];
    for stroke in &picture.strokes {
        assert_eq!(width(&stroke.text), stroke.text.chars().count());
        for (x, c) in (stroke.x..).zip(stroke.text.chars()) {
            assert_eq!(std::mem::replace(&mut rows[stroke.y][x], c), ' ');
        }
    }
    let lines = rows
        .iter()
        .map(|row| String::from_iter(row).trim_end().to_owned() + "\n");
    lines.collect()
}

#[test]
fn pictures() {
    let mut interner = Interner::default();
    let example = parse(RUNNING_EXAMPLE, &mut interner);
    let words = Vec::from_iter((0..5000).map(|n| format!("x{n}(a+b)*")));
    let huge = parse(&words.join("+"), &mut interner);
    let deep = parse(&("(a".repeat(5000) + &")*".repeat(5000)), &mut interner);
    let middle = Subtree::root(&huge).symbol_of(huge.width() / 2);
    let pictures = [
        draw(&example, &linked(vec![]), 0, (60, 20), Charset::Unicode),
        draw(&example, &linked(vec![5]), 0, (24, 9), Charset::Unicode),
        draw(&example, &linked(vec![5]), 0, (60, 20), Charset::Ascii),
        draw(&example, &linked(vec![]), 14, (16, 7), Charset::Unicode),
        draw(
            &parse("a***b", &mut interner),
            &linked(vec![]),
            0,
            (60, 20),
            Charset::Unicode,
        ),
        draw(&huge, &linked(vec![]), middle, (60, 12), Charset::Unicode),
        draw(&deep, &linked(vec![]), 5000, (30, 9), Charset::Unicode),
    ];
    insta::assert_snapshot!(pictures.map(|picture| text(&picture)).join("\n"));
}

#[test]
fn an_edit_lights_its_path() {
    let mut interner = Interner::default();
    let _before = parse(RUNNING_EXAMPLE, &mut interner);
    let marks = TreeMarks {
        edit: Some((interner.epoch(), 2..3)),
        ..TreeMarks::default()
    };
    let after = parse("(a+c)(a*+ba*+b*)*", &mut interner);
    let picture = draw(&after, &marks, 0, (60, 20), Charset::Unicode);
    let labels = picture
        .strokes
        .iter()
        .filter(|it| it.symbol.is_some() && it.light.is_some());
    assert_eq!(
        Vec::from_iter(labels.map(|it| &*it.text)),
        ["•", "+", "c", "₂"]
    );
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn a_picture_keeps_to_its_room_and_shows_its_centre(
        naive in expression(80, "abε"),
        room in (12..70_usize, 3..20_usize),
        position in 1..40_u32,
        is_ascii: bool,
    ) {
        let expr = parse(&naive.to_string(), &mut Interner::default());
        let centre = Subtree::root(&expr).symbol_of(position);
        let charset = if is_ascii { Charset::Ascii } else { Charset::Unicode };
        let picture = draw(&expr, &linked(vec![]), centre, room, charset);
        let text = text(&picture);
        assert!(picture.width <= room.0 && picture.height <= room.1, "{text}");
        assert!(picture.strokes.iter().any(|it| it.symbol == Some(centre)), "{text}");
        assert!(!is_ascii || text.is_ascii());
    }

    #[test]
    fn a_climb_lights_the_follow_set(naive in expression(30, "abε")) {
        let mut interner = Interner::default();
        let expr = parse(&naive.to_string(), &mut interner);
        let prepared = PreparedExpr::new(&expr, Form::Typed, &mut interner);
        let built = Construction::named("position").build(&prepared, &Budget::default()).unwrap();
        for position in 0..=expr.width() {
            let picture = draw(&expr, &linked(vec![position]), 0, (500, 100), Charset::Ascii);
            let lit = picture.strokes.iter().filter(|it| {
                it.part == TreePart::Index && it.light == Some(Light::Climbed)
            });
            let lit = Vec::from_iter(lit.map(|it| it.text[1..].parse::<u32>().unwrap()));
            // The position itself keeps its own light.
            let row = built.automaton.row(State(position)).iter();
            let mut follow = Vec::from_iter(row.map(|edge| edge.to.0).filter(|&it| it != position));
            follow.sort_unstable();
            assert_eq!(lit, follow, "{position} in {naive}");
        }
    }
}
