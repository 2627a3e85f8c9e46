//! Pictures folded to a width, and with each arc apart, are still read back.

use proptest::proptest;
use proptest::sample::select;

use super::faithful::{any_sketch, compare};
use super::*;
use crate::diagram::{CellOwner, DrawOptions, Fold};
use crate::expr::random::expression;
use crate::seeded::config;

fn checked(sketch: &Sketch, charset: Charset, fold: Fold, is_apart: bool) -> Diagram {
    let diagram = draw(
        sketch,
        DrawOptions {
            fold,
            is_apart,
            ..charset.into()
        },
        &Budget::default(),
    )
    .unwrap();
    compare(sketch, &diagram, charset);
    diagram
}

#[test]
fn wide_pictures_fold_into_a_screen() {
    let mut pictures = String::new();
    for (sketch, rows) in [
        (pattern_sketch("minimal", DATE), 30),
        (sketch("thompson", "(a+b)*abb"), 20),
    ] {
        for charset in CHARSETS {
            let diagram = checked(&sketch, charset, Fold::IfClear(78), false);
            assert!(
                diagram.width() <= 78 && diagram.height() <= rows,
                "\n{diagram}"
            );
        }
        for width in [78, 50] {
            pictures += &format!(
                "{}\n",
                checked(&sketch, Charset::Unicode, Fold::IfClear(width), false)
            );
        }
    }
    insta::assert_snapshot!(pictures);
}

#[test]
fn a_chain_folds_to_any_width_that_holds_a_state() {
    let chain = sketch("position", "a^40");
    for width in [12, 20, 33, 47, 80, 200] {
        let diagram = checked(&chain, Charset::Unicode, Fold::Always(width), false);
        assert!(
            diagram.width() <= width && 2 * diagram.width() > width,
            "\n{diagram}"
        );
    }
    assert!(checked(&chain, Charset::Unicode, Fold::Always(0), false).width() < 12);
}

#[test]
fn no_fold_is_routed_if_the_wires_that_it_cuts_would_fill_the_page() {
    let tangled = sketch("dfa", "(a+b)*a(a+b)^5");
    assert_eq!(
        checked(&tangled, Charset::Unicode, Fold::Always(40), false),
        picture(&tangled, Charset::Unicode)
    );
}

#[test]
fn a_picture_that_fits_or_would_tangle_is_left_alone() {
    let small = sketch("minimal", "(a+b)*abb");
    assert_eq!(
        checked(&small, Charset::Unicode, Fold::Always(40), false),
        picture(&small, Charset::Unicode)
    );
    let tangled = sketch("dfa", "(a+b)*a(a+b)^4");
    assert_eq!(
        checked(&tangled, Charset::Unicode, Fold::IfClear(30), false),
        picture(&tangled, Charset::Unicode)
    );
}

#[test]
fn arcs_apart_have_an_arrowhead_each_and_no_junction() {
    let sketch = sketch("position", RUNNING_EXAMPLE);
    let diagram = checked(&sketch, Charset::Unicode, Fold::Never, true);
    let plain = Default::default();
    let places = (0..diagram.height()).flat_map(|y| (0..diagram.width()).map(move |x| (x, y)));
    let cells = Vec::from_iter(places.map(|(x, y)| diagram.cell(x, y, &plain)));
    assert_eq!(
        cells
            .iter()
            .filter(|cell| cell.part == CellOwner::Arrowhead)
            .count(),
        22
    );
    let mut lines = cells
        .iter()
        .filter(|cell| cell.part == CellOwner::Line)
        .filter_map(|cell| cell.glyph);
    assert!(!lines.any(|glyph| "├┤┬┴".contains(glyph)));
    insta::assert_snapshot!(diagram.to_string());
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn any_graph_is_read_back(sketch in any_sketch(), charset in select(&CHARSETS), width in 0..60_usize, is_apart: bool) {
        checked(&sketch, charset, Fold::Always(width), is_apart);
    }

    #[test]
    fn folded_automata_are_read_back(
        naive in expression(30, "aabbcε"),
        construction in select(&["thompson", "position", "follow", "minimal"]),
        charset in select(&CHARSETS),
        width in 20..80_usize,
    ) {
        checked(&sketch(construction, &naive.to_string()), charset, Fold::Always(width), false);
    }
}
