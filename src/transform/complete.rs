//! Completion: one more state, which takes every missing transition and is never left.

use std::sync::Arc;

use super::derived::OneMoreState;
use crate::automaton::{
    Automaton, Budget, Counts, LabelledAutomaton, NoResult, QUOTED, RowBuilder, State, Steps,
    listed_letters,
};
use crate::expr::{Alphabet, Label, Split, Symbol};

/// Letters that an automaton may have no transition on.
#[derive(Default)]
pub struct MoreLetters {
    /// The alphabet that the user gave.
    pub given: Vec<Label>,
    /// Those of an expression with ∅ in it, some of which a construction may have dropped.
    pub typed: Vec<Label>,
}

pub fn complete(
    input: &LabelledAutomaton,
    letters: &MoreLetters,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    with_dead_state(input, &letters.given, "dead", budget, steps)
}

/// Gives each state a transition on each of the automaton's labels and each of `alphabet`. If that
/// takes a new state, it is called `name`.
pub fn with_dead_state(
    input: &LabelledAutomaton,
    alphabet: &[Label],
    name: &'static str,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, NoResult> {
    let explanation = "It takes every transition that the partial automaton lacks.";
    let output = LabelledAutomaton {
        automaton: Arc::new(completed(&input.automaton, alphabet, budget)?),
        labels: Arc::new(OneMoreState::new(input, name, explanation)),
        ..input.clone()
    };
    let added = output.automaton.states().nth(input.automaton.state_count());
    let reason = |notation| {
        let letters = listed_letters(output.automaton.alphabet(), notation, QUOTED);
        match added {
            Some(added) => {
                let name = output.shown_name(added, notation);
                format!(
                    "Over the letters {letters}, some transitions are missing. They lead to a new state, {name}, which no letter leaves."
                )
            }
            None => format!("Over the letters {letters}, no new state is needed to complete it."),
        }
    };
    steps.note_at(reason, &output, added);
    Ok(output)
}

/// The new state comes last, and only if it is needed. Classes that overlap are cut apart.
fn completed(
    automaton: &Automaton,
    more: &[Label],
    budget: &Budget,
) -> Result<Automaton, NoResult> {
    let Split { alphabet, parts } = split_with(automaton.alphabet(), more, budget)?;
    let alphabet = Arc::new(alphabet);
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

    let mut rows = RowBuilder::new(alphabet.clone(), budget);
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
            for &symbol in &parts[edge.symbol.index()] {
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

/// `own` and `more` together, cut so that no labels overlap, with the parts of each of `own`. A
/// letter that `own` reads already is not cut out of its class.
fn split_with(own: &Alphabet, more: &[Label], budget: &Budget) -> Result<Split, NoResult> {
    let is_new = |label: &&Label| match label {
        Label::Letter(letter) => own.matching(*letter).next().is_none(),
        Label::Class(_) => true,
    };
    let new = more.iter().filter(is_new);
    let all = Alphabet::from_iter(own.labels().iter().chain(new).cloned());
    let Split {
        alphabet,
        mut parts,
    } = budget.split(&all)?;
    let own_symbols = own.labels().iter().filter_map(|label| all.symbol(label));
    let parts = own_symbols
        .map(|symbol| std::mem::take(&mut parts[symbol.index()]))
        .collect();
    Ok(Split { alphabet, parts })
}
