//! Pictures are read back by an independent reader, held to their sizes, and kept as snapshots.

mod choices;
mod excerpts;
mod faithful;
mod highlights;
mod labels;
mod looks;
mod reader;
mod steps;

use super::{Diagram, draw};
use crate::automaton::{ArcLabel, Automaton, Budget, Sketch, SketchArc, SketchState};
use crate::construct::{Construction, PreparedExpr};
use crate::expr::{Form, Interner, Syntax};
use crate::text::Charset;

const RUNNING_EXAMPLE: &str = "(a+b)(a*+ba*+b*)*";
const DATE: &str = r"\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])";
const CHARSETS: [Charset; 2] = [Charset::Unicode, Charset::Ascii];

fn prepared(syntax: Syntax, text: &str) -> PreparedExpr {
    let mut interner = Interner::default();
    PreparedExpr::new(
        &syntax.parse(text, &mut interner).unwrap(),
        Form::Typed,
        &mut interner,
    )
}

fn automaton(construction: &str, text: &str) -> std::sync::Arc<Automaton> {
    let construction: Construction = construction.parse().unwrap();
    construction
        .build(&prepared(Syntax::Textbook, text), &Budget::default())
        .unwrap()
        .automaton
}

fn pattern_sketch(construction: &str, pattern: &str) -> Sketch {
    let construction: Construction = construction.parse().unwrap();
    let built = construction.build(&prepared(Syntax::Regex, pattern), &Budget::default());
    Sketch::from(&*built.unwrap().automaton)
}

fn sketch(construction: &str, text: &str) -> Sketch {
    Sketch::from(&*automaton(construction, text))
}

/// States named by their numbers, of which the first is initial and the last final.
fn sketch_of(states: usize, arcs: impl IntoIterator<Item = (usize, ArcLabel, usize)>) -> Sketch {
    let state = |n: usize| SketchState {
        name: n.to_string(),
        is_initial: n == 0,
        is_final: n + 1 == states,
    };
    Sketch {
        states: (0..states).map(state).collect(),
        arcs: arcs
            .into_iter()
            .map(|(from, label, to)| SketchArc { from, to, label })
            .collect(),
    }
}

fn letter(c: char) -> ArcLabel {
    ArcLabel::Label(c.into())
}

fn picture(sketch: &Sketch, charset: Charset) -> Diagram {
    draw(sketch, charset, &Budget::default()).unwrap()
}
