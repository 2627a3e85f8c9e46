//! The steps that state the rule for each extended operator, before deriving starts.

use super::deriver::{Deriver, Mode};
use crate::automaton::{QUOTED, Stage, State, Steps};
use crate::construct::PreparedExpr;
use crate::construct::parts::terms::TermId;
use crate::expr::{Extensions, Notation};

const RULES: [(Extensions, &str); 7] = [
    (
        Extensions::COMPLEMENT,
        "The derivative of ¬F is ¬ of that of F. ¬F is final where F is not.",
    ),
    (
        Extensions::DIFFERENCE,
        "The derivative of F∖G is that of F, ∖ that of G. It is final where F is and G is not.",
    ),
    (
        Extensions::INTERSECTION,
        "In F∩G, both read each letter. It is final where both are.",
    ),
    (
        Extensions::SHUFFLE,
        "In F⧢G, either reads the letter and the other waits. It is final where both are.",
    ),
    (
        Extensions::LOOK_AROUND,
        "A look-ahead reads along until it is decided: after a, (?=ab) is (?=b). A look-behind collects what is under way: after a, (?<=ab) is (?<=ab|^b).",
    ),
    (
        Extensions::WORD_BOUNDARY,
        r"A word boundary is decided by the letters on either side, so a state remembers the last, as in \b{after \w}.",
    ),
    (
        Extensions::ANCHOR,
        "An anchor is decided by the letter beside it. Where it fails, the derivative is ∅.",
    ),
];

pub fn note_rules(prepared: &PreparedExpr, deriver: &Deriver, whole: TermId, steps: &mut Steps) {
    let extensions = prepared.expr().extensions();
    let stage = |_| {
        let finals = deriver.terms.nullable(whole).then_some(State::INITIAL);
        Stage::new([], State::INITIAL, finals, [])
    };
    if extensions.meets(Extensions::REVERSAL) {
        let reason = |notation: Notation| {
            let before = notation.clipped(prepared.expr(), QUOTED);
            let after = notation.clipped(deriver.terms.view(whole), QUOTED);
            format!("{before} becomes {after}: a reversal turns round every product under it.")
        };
        steps.note(reason, stage);
    }
    for (extension, rule) in RULES {
        if extensions.meets(extension) {
            steps.note(|_| rule.into(), stage);
        }
    }
    if extensions.meets(Extensions::INTERSECTION) && deriver.mode == Mode::Partial {
        let rule = "Each partial derivative of F is paired with each of G.";
        steps.note(|_| rule.into(), stage);
    }
}
