//! Completion: a dead state that takes every missing transition.

use std::sync::Arc;

use super::derived::OneMoreState;
use crate::automaton::{
    Automaton, Budget, Counts, LabelledAutomaton, Rows, Stage, State, Steps, Stop,
};
use crate::expr::{Alphabet, Label, Letter, Split, Symbol};

/// Gives each state a transition on each of the automaton's labels and each of `letters`.
pub fn complete(
    input: &LabelledAutomaton,
    letters: &[Letter],
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let explanation = "The dead state takes every transition that the partial automaton lacks.";
    let output = LabelledAutomaton {
        automaton: Arc::new(completed(&input.automaton, letters, budget)?),
        labels: Arc::new(OneMoreState::new(input, "dead", explanation)),
        ..input.clone()
    };
    steps.note(
        |_| "Send every missing transition to a dead state.".into(),
        |_| Stage::of(&output.automaton, []),
    );
    Ok(output)
}

/// The dead state is added last, and only if it is needed. Classes that overlap are cut apart.
fn completed(
    automaton: &Automaton,
    letters: &[Letter],
    budget: &Budget,
) -> Result<Automaton, Stop> {
    let Split {
        alphabet: pieces,
        parts,
    } = budget.split(automaton.alphabet())?;
    let unread = letters
        .iter()
        .filter(|&&letter| pieces.matching(letter).next().is_none());
    let labels = pieces
        .labels()
        .iter()
        .cloned()
        .chain(unread.map(|&letter| Label::Letter(letter)));
    let alphabet: Arc<Alphabet> = Arc::new(labels.collect());
    let piece_symbols: Vec<Symbol> = pieces
        .labels()
        .iter()
        .filter_map(|label| alphabet.symbol(label))
        .collect();

    let Counts {
        states,
        transitions,
    } = automaton.counts();
    let is_only_dead = states == 1 && transitions == 0 && !automaton.is_final(State::INITIAL);
    let dead = if is_only_dead {
        State::INITIAL
    } else {
        State(states as u32)
    };
    let mut rows = Rows::new(alphabet.clone(), budget);
    rows.reserve(Counts {
        states,
        transitions: states * alphabet.labels().len() as u64,
    })?;
    let mut is_read = vec![false; alphabet.labels().len()];
    let mut is_dead_reached = false;
    for state in automaton.states() {
        is_read.fill(false);
        for edge in automaton.row(state) {
            if edge.symbol == Symbol::EPSILON {
                rows.push(Symbol::EPSILON, edge.to);
                continue;
            }
            for piece in &parts[edge.symbol.index()] {
                let symbol = piece_symbols[piece.index()];
                is_read[symbol.index()] = true;
                rows.push(symbol, edge.to);
            }
        }
        for symbol in alphabet.symbols().filter(|symbol| !is_read[symbol.index()]) {
            rows.push(symbol, dead);
            is_dead_reached = true;
        }
        rows.end_row(automaton.is_final(state))?;
    }
    if is_dead_reached && !is_only_dead {
        for symbol in alphabet.symbols() {
            rows.push(symbol, dead);
        }
        rows.end_row(false)?;
    }
    Ok(rows.finish())
}
