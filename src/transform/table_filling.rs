//! Minimization by table filling (Hopcroft and Ullman, §4.4.1): a triangle with a cell for each pair.
//!
//! Round k marks the pairs that a word of k letters tells apart, and no shorter one. Those are the
//! pairs that round k of Moore's algorithm parts, so this sets the same rounds out in another way.

use super::determinize::deterministic;
use super::minimize::{Setting, minimize_set_out};
use super::rounds::Rounds;
use crate::automaton::{Budget, LabelledAutomaton, NoResult, State, Steps, Worksheet};
use crate::expr::Notation;

/// The triangle has a column for each.
const MOST_STATES: usize = 40;
const WORD_CELLS: usize = 12;

pub fn table_filling(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let setting = Setting {
        note,
        most_states: MOST_STATES,
    };
    minimize_set_out(deterministic(input, budget, steps)?, setting, budget, steps)
}

fn note(rounds: &Rounds, steps: &mut Steps) {
    let (round, dfa) = (rounds.last(), &rounds.dfa);
    let states = dfa.automaton.states();
    let mut pairs = states.flat_map(|q| (0..q.0).map(move |p| [State(p), q]));
    let marked = pairs.find(|&[p, q]| rounds.parted_in(p, q) == Some(round));
    let reason = |notation| in_words(rounds, marked, notation);
    steps.note_at(reason, dfa, marked.into_iter().flatten());

    let notation = steps.notation;
    let count = dfa.automaton.state_count();
    let cell = |p, q| match rounds.parted_in(p, q) {
        Some(round) => {
            let (word, _) = rounds.distinguishing_word(p, q, round);
            format!("{round}: {}", notation.word(&word, WORD_CELLS))
        }
        None if rounds.is_stable() => notation.charset.pick("≡", "=").into(),
        None => notation.charset.pick("·", ".").into(),
    };
    let row = |index: usize| {
        let q = State(index as u32 + 1);
        let cells = (0..q.0).map(|p| cell(State(p), q));
        std::iter::once(rounds.name(q)).chain(cells).collect()
    };
    let names = (0..count as u32 - 1).map(|p| rounds.name(State(p)));
    steps.show(&Worksheet {
        heading: std::iter::once(String::new()).chain(names).collect(),
        row_count: count - 1,
        row: &row,
        current_row: marked.map(|[_, q]| q.index() - 1),
        is_finished: rounds.is_stable(),
    });
}

/// `marked` is the first pair that the last round marks.
fn in_words(rounds: &Rounds, marked: Option<[State; 2]>, notation: Notation) -> String {
    let (round, dfa) = (rounds.last(), &rounds.dfa);
    if round == 0 {
        return "Round 0 marks each pair of a final state and another, which the empty word tells apart. A cell has its round and such a word.".into();
    }
    let Some([p, q]) = marked else {
        return format!(
            "Round {round} marks nothing. No word tells the pairs that are left apart, so they are equivalent."
        );
    };
    let (symbol, next) = rounds.parting_move(p, q, round - 1);
    let letter = dfa.automaton.alphabet().show(symbol, notation.charset);
    let [from, to] = [[p, q], next].map(|pair| dfa.shown_set(pair, notation));
    let evidence = rounds.evidence(&[p, q], round);
    format!(
        "Round {round} marks each pair that a letter leads to a marked pair. For one, {letter} leads {from} to {to}: {evidence}."
    )
}
