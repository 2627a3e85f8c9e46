//! An equation for each state, solved by Arden's rule: the least X with X = AX + B is A*B.
//!
//! A state's unknown is the set of words that it accepts. The equations are the rows of a GNFA, in
//! which the arc to the end is the constant term, and substituting an unknown eliminates its state.

use super::elimination::Elimination;
use super::error::NoExpression;
use super::gnfa::Gnfa;
use super::writing::print;
use crate::automaton::{
    Budget, LabelledAutomaton, QUOTED, Stage, State, Steps, WORKSHEET_CELLS, Worksheet,
};
use crate::expr::{Expr, Interner, Kind, Notation, Operator};
use crate::text::clip;

/// Each step lists all equations.
const MOST_SHOWN_STATES: usize = 100;

/// The unknowns of `first` go first. That of the initial state is the answer, and so is solved last.
pub fn solve(
    labelled: &LabelledAutomaton,
    first: &[State],
    notation: Notation,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<String, NoExpression> {
    let mut interner = Interner::default();
    let mut elimination =
        Elimination::new(&labelled.automaton, notation.syntax, &mut interner, budget);
    let mut order = elimination.shortest(first)?.order;
    order.sort_by_key(|&state| state == State::INITIAL);
    let mut gnfa = elimination.gnfa()?;

    let narration = Narration {
        labelled,
        notation: steps.notation,
    };
    let is_shown = steps.is_observed() && order.len() <= MOST_SHOWN_STATES;
    if !is_shown {
        let reason =
            format!("With over {MOST_SHOWN_STATES} equations, the work is too large to show.");
        steps.note_whole(&reason, labelled);
    }
    let mut note = |reason: String, gnfa: &Gnfa, state| {
        if is_shown {
            narration.note(&reason, gnfa, state, steps);
        }
    };
    let start = "A state's X is the set of words that it accepts: a term for each transition, and ε if it is final. States on no accepting path are left out.";
    note(start.into(), &gnfa, None);
    for &state in &order {
        let unknown = narration.unknown(state);
        if let Some(own_loop) = gnfa.arc(state, state) {
            let repeated = notation.clipped(own_loop, QUOTED);
            gnfa.resolve_loop(state)?;
            let solved = narration.right_side(&gnfa, state);
            let reason = format!(
                "{unknown} stands on both sides, after {repeated}. By Arden's rule, X = AX + B gives X = A*B, so {unknown} = {solved}."
            );
            note(reason, &gnfa, Some(state));
        }
        let solved = narration.right_side(&gnfa, state);
        if state == State::INITIAL {
            let reason = format!(
                "{unknown} = {solved} has no unknown left. It is of the initial state, so it is the answer."
            );
            note(reason, &gnfa, Some(state));
            gnfa.eliminate(state)?;
        } else {
            gnfa.eliminate(state)?;
            let reason = format!("Put {solved} in place of {unknown} in the other equations.");
            note(reason, &gnfa, None);
        }
    }
    let answer = gnfa.arc(gnfa.start(), gnfa.end()).cloned();
    let answer = answer.unwrap_or_else(|| interner.empty());
    print(&answer, notation, budget)
}

struct Narration<'a> {
    labelled: &'a LabelledAutomaton,
    notation: Notation,
}

impl Narration<'_> {
    fn unknown(&self, state: State) -> String {
        format!("X({})", self.labelled.shown_name(state, self.notation))
    }

    /// Such as `(a+b)X(p) + aX(q) + ε`.
    fn right_side(&self, gnfa: &Gnfa, state: State) -> String {
        let term = |(expr, to): (&Expr, State)| {
            let text = self.notation.clipped(expr, QUOTED);
            match expr.kind() {
                _ if to == gnfa.end() => text,
                Kind::Epsilon => self.unknown(to),
                _ if expr.operands(Operator::Sum) > 1 => format!("({text}){}", self.unknown(to)),
                _ => text + &self.unknown(to),
            }
        };
        let terms = Vec::from_iter(gnfa.row(state).take(WORKSHEET_CELLS).map(term));
        let sum = terms.join(&format!(" {} ", self.notation.union()));
        clip(&sum, WORKSHEET_CELLS, self.notation.charset).into_owned()
    }

    /// A step, with the equations that are left after it.
    fn note(&self, reason: &str, gnfa: &Gnfa, focus: Option<State>, steps: &mut Steps) {
        let states = Vec::from_iter(self.labelled.automaton.states().filter(|&it| gnfa.has(it)));
        let stage = |notation| {
            let arcs = gnfa
                .drawn_arcs(notation)
                .filter(|arc| arc.0 != gnfa.start());
            Stage::new(arcs, State::INITIAL, [gnfa.end()], focus).named(|state| {
                match state == gnfa.end() {
                    true => self.labelled.unused_name("end"),
                    false => self.labelled.shown_name(state, notation),
                }
            })
        };
        steps.note(|_| reason.into(), stage);
        steps.show(&Worksheet {
            heading: vec!["unknown".into(), "equals".into()],
            row_count: states.len(),
            row: &|index| {
                vec![
                    self.unknown(states[index]),
                    self.right_side(gnfa, states[index]),
                ]
            },
            current_row: states.iter().position(|&state| Some(state) == focus),
            // The sentence has all of a last equation.
            is_finished: states.len() > 1 || focus.is_none(),
        });
    }
}
