//! Minimization by table filling (Hopcroft and Ullman, §4.4.1): a triangle with a cell for each pair.
//!
//! Round k marks the pairs that a word of k letters tells apart, and no shorter one. Those are the
//! pairs that round k of Moore's algorithm parts, so this sets the same rounds out in another way.

use super::determinize::deterministic;
use super::minimize::{Setting, minimize_set_out};
use super::rounds::Rounds;
use crate::automaton::{
    Budget, LabelledAutomaton, NoResult, QUOTED, Stage, State, Steps, Worksheet,
};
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
    let pairs = || {
        dfa.automaton
            .states()
            .flat_map(|q| (0..q.0).map(move |p| (State(p), q)))
    };
    let marked = Vec::from_iter(pairs().filter(|&(p, q)| rounds.parted_in(p, q) == Some(round)));
    let pair = |(p, q), notation| dfa.labels.shown_set([p, q], notation, QUOTED);
    let reason = |notation: Notation| {
        match marked.first() {
        _ if round == 0 => "Round 0 marks each pair of a final state and another, which the empty word tells apart. A cell has its round and such a word.".into(),
        None => format!("Round {round} marks nothing. No word tells the pairs that are left apart, so they are equivalent."),
        Some(&(p, q)) => {
            let (symbol, next) = rounds.parting_move(p, q, round - 1);
            let letter = dfa.automaton.alphabet().show(symbol, notation.charset);
            format!(
                "Round {round} marks each pair that a letter leads to a marked pair. For one, {letter} leads {} to {}: {}.",
                pair((p, q), notation),
                pair((next[0], next[1]), notation),
                rounds.evidence(&[p, q], round)
            )
        }
    }
    };
    let focus = marked.first().into_iter().flat_map(|&(p, q)| [p, q]);
    steps.note(reason, |notation| {
        Stage::of_labelled(dfa, focus.clone(), notation)
    });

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
    let names = dfa
        .automaton
        .states()
        .take(count - 1)
        .map(|state| rounds.name(state));
    steps.show(&Worksheet {
        heading: std::iter::once(String::new()).chain(names).collect(),
        row_count: count - 1,
        row: &row,
        current_row: marked.first().map(|&(_, q)| q.index() - 1),
        is_finished: rounds.is_stable(),
    });
}
