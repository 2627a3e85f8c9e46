//! What a pane asks of a picture.

use super::*;
use crate::automaton::NoResult;
use crate::diagram::CellOwner;
use crate::diagram::picture::{Cell, Highlight};

fn cells(diagram: &Diagram, highlight: &Highlight) -> Vec<(usize, usize, Cell)> {
    let places = (0..diagram.height()).flat_map(|y| (0..diagram.width()).map(move |x| (x, y)));
    places
        .map(|(x, y)| (x, y, diagram.cell(x, y, highlight)))
        .collect()
}

fn shown(diagram: &Diagram, highlight: &Highlight) -> String {
    let row = |y| {
        (0..diagram.width())
            .filter_map(|x| diagram.cell(x, y, highlight).glyph)
            .collect::<String>()
    };
    (0..diagram.height())
        .map(|y| format!("{}\n", row(y).trim_end()))
        .collect()
}

#[test]
fn a_lit_arc_lights_its_own_caption_and_arrowhead_only() {
    for sketch in [
        sketch("position", RUNNING_EXAMPLE),
        sketch("minimal", "(語+b)*語(語+b)(語+b)(語+b)"),
    ] {
        let diagram = picture(&sketch, Charset::Unicode);
        for (index, arc) in sketch.arcs.iter().enumerate() {
            let mut lit = cells(&diagram, &diagram.highlight([index], [], None));
            lit.retain(|(_, _, cell)| cell.is_lit);
            let glyphs = lit
                .iter()
                .filter(|(_, _, cell)| cell.part == CellOwner::Label)
                .filter_map(|c| c.2.glyph);
            assert_eq!(
                glyphs.map(letter).collect::<Vec<_>>(),
                std::slice::from_ref(&arc.label)
            );
            let pointed_at = lit.iter().filter_map(|&(x, y, cell)| match cell.glyph? {
                '▶' => diagram.state_at(x + 1, y),
                '◀' => diagram.state_at(x - 1, y),
                '▲' | '▼' => diagram.state_at(x, y),
                _ => None,
            });
            assert_eq!(pointed_at.collect::<Vec<_>>(), [arc.to]);
        }
    }
}

#[test]
fn all_arcs_together_change_every_line_without_colour() {
    let sketch = sketch("dfa", "(a+b)*a(a+b)(a+b)(a+b)");
    for diagram in CHARSETS.map(|charset| picture(&sketch, charset)) {
        let lit = cells(&diagram, &diagram.highlight(0..sketch.arcs.len(), [], None));
        for ((_, _, plain), (_, _, lit)) in
            cells(&diagram, &Highlight::default()).into_iter().zip(lit)
        {
            assert!(!plain.is_lit);
            assert_eq!(
                lit.is_lit,
                matches!(
                    plain.part,
                    CellOwner::Line | CellOwner::Label | CellOwner::Arrowhead
                )
            );
            assert_eq!(lit.glyph != plain.glyph, plain.part == CellOwner::Line);
        }
    }
}

#[test]
fn selection_and_trace_show_without_colour() {
    let sketch = sketch("position", RUNNING_EXAMPLE);
    let arc = sketch
        .arcs
        .iter()
        .position(|arc| (arc.from, arc.to) == (5, 4))
        .unwrap();
    let pictures = CHARSETS.map(|charset| {
        let diagram = picture(&sketch, charset);
        shown(&diagram, &diagram.highlight([arc], [4, 6], Some(0)))
            + &shown(&diagram, &diagram.highlight([], [1], Some(1)))
    });
    insta::assert_snapshot!(pictures.concat());
}

#[test]
fn cells_know_their_states() {
    let sketch = sketch("thompson", "(語+b)*");
    let diagram = picture(&sketch, Charset::Unicode);
    assert_eq!(shown(&diagram, &Highlight::default()), diagram.to_string());
    for (x, y, cell) in cells(&diagram, &Highlight::default()) {
        match cell.part {
            CellOwner::Border(state) | CellOwner::Name(state) => {
                assert_eq!(diagram.state_at(x, y), Some(state))
            }
            CellOwner::InitialMark(state) => {
                assert_eq!((state, y), (0, diagram.state_box(0).y + 1))
            }
            CellOwner::Arrowhead => {}
            CellOwner::Blank | CellOwner::Line | CellOwner::Label => {
                assert_eq!(diagram.state_at(x, y), None)
            }
        }
    }
    assert_eq!(
        diagram.cell(diagram.width(), 0, &Highlight::default()).part,
        CellOwner::Blank
    );
}

#[test]
fn drawing_can_be_called_off() {
    let budget = Budget::default();
    budget.cancel.cancel();
    assert_eq!(
        draw(&sketch("follow", "ab"), Charset::Unicode, &budget),
        Err(NoResult::Cancelled)
    );
}
