//! The small part of a large automaton that one word runs through, found from its rows on demand.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Table;
use crate::automaton::{Automaton, Budget, Edge, LabelledAutomaton, State, Stop};
use crate::expr::{Alphabet, Label, Letter, Symbol};

/// The word runs on it as it does on the whole.
pub struct Part {
    /// Its states are named by their numbers in the whole.
    pub labelled: LabelledAutomaton,
    /// Those numbers, in order.
    pub states: Vec<State>,
}

/// Beyond this many transitions, it is quicker to build the whole automaton and run that.
const MOST_TRANSITIONS: usize = 50_000;
/// A longer row is asked for the letter's targets, and not read through.
const SHORT_ROW: u64 = 64;

type Transition = (State, Option<Label>, State);

impl Part {
    /// `None` if the run is too wide for this.
    pub fn along(table: &Table, word: &[Letter], budget: &Budget) -> Result<Option<Part>, Stop> {
        let mut transitions = BTreeSet::new();
        let mut active = table.start(budget)?;
        let mut effort = 0;
        for index in 0..=word.len() {
            effort += active.len();
            if effort > MOST_TRANSITIONS {
                return Ok(None);
            }
            let next = match word.get(index) {
                Some(&letter) => table.step(&active, letter, budget)?,
                None => Vec::new(),
            };
            let is_rejected_here = next.is_empty()
                && (index < word.len()
                    || !active.iter().any(|&state| table.row(state, 0..0).is_final));
            for &state in &active {
                budget.poll()?;
                let found = leaving(table, state, word.get(index).copied(), is_rejected_here);
                effort += found.len();
                if effort > MOST_TRANSITIONS {
                    return Ok(None);
                }
                transitions.extend(found);
            }
            if next.is_empty() {
                break;
            }
            active = next;
        }
        Part::of(table, &transitions, budget).map(Some)
    }

    fn of(
        table: &Table,
        transitions: &BTreeSet<Transition>,
        budget: &Budget,
    ) -> Result<Part, Stop> {
        let mut states: Vec<State> = transitions.iter().map(|&(_, _, to)| to).collect();
        states.push(State::INITIAL);
        states.sort_unstable();
        states.dedup();
        let local = |state| State(states.partition_point(|&other| other < state) as u32);
        let alphabet: Alphabet = transitions
            .iter()
            .filter_map(|(_, label, _)| label.clone())
            .collect();
        let mut edges = Vec::new();
        for (from, label, to) in transitions {
            let symbol = label.as_ref().and_then(|label| alphabet.symbol(label));
            edges.push((
                local(*from),
                Edge {
                    symbol: symbol.unwrap_or(Symbol::EPSILON),
                    to: local(*to),
                },
            ));
        }
        let finals: Vec<bool> = states
            .iter()
            .map(|&state| table.row(state, 0..0).is_final)
            .collect();
        let automaton = Automaton::from_transitions(Arc::new(alphabet), &finals, &edges, budget)?;
        let names = states.iter().map(State::to_string).collect();
        Ok(Part {
            labelled: LabelledAutomaton::named(automaton, names),
            states,
        })
    }
}

/// The transitions of a state that the run may take. Where the word `is_rejected`, there is also one
/// for each label, to tell what was expected.
fn leaving(
    table: &Table,
    state: State,
    letter: Option<Letter>,
    is_rejected: bool,
) -> Vec<Transition> {
    let mut row = table.row(state, 0..SHORT_ROW);
    let mut found = Vec::new();
    if row.total > SHORT_ROW {
        if !is_rejected && !table.may_have_epsilon() {
            if let Some(letter) = letter {
                let label = Some(Label::Letter(letter));
                found.extend(
                    table
                        .targets(state, letter)
                        .into_iter()
                        .map(|to| (state, label.clone(), to)),
                );
            }
            return found;
        }
        row = table.row(state, 0..u64::MAX);
    }
    let mut labels = BTreeSet::new();
    for (label, to) in row.edges {
        let is_wanted = match (&label, letter) {
            (None, _) => true,
            (Some(label), _) if is_rejected => labels.insert(label.clone()),
            (Some(label), Some(letter)) => label.matches(letter),
            (Some(_), None) => false,
        };
        if is_wanted {
            found.push((state, label, to));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automaton::{Outcome, Trace};
    use crate::construct::Construction;
    use crate::engine::{Engine, Input, Pipeline, Settings};
    use crate::expr::{Syntax, random};
    use crate::seeded::config;

    /// The active states at each step, and the labels that were expected if the word is rejected.
    fn run(
        labelled: &LabelledAutomaton,
        word: &[Letter],
    ) -> (Vec<Vec<String>>, Option<Vec<Label>>) {
        let trace =
            Trace::new(labelled.automaton.clone(), word.into(), &Budget::default()).unwrap();
        let names = |step| {
            Vec::from_iter(
                trace
                    .step(step)
                    .states
                    .iter()
                    .map(|&state| labelled.name(state)),
            )
        };
        let alphabet = labelled.automaton.alphabet();
        let expected = match trace.outcome() {
            Outcome::Accepted => None,
            Outcome::Died { expected, .. } | Outcome::NotFinal { expected } => Some(
                expected
                    .iter()
                    .map(|&symbol| alphabet.label(symbol).unwrap().clone())
                    .collect(),
            ),
        };
        ((0..=word.len()).map(names).collect(), expected)
    }

    fn check(text: &str, word: &str) {
        let budget = Budget::default();
        let word = Syntax::Textbook.parse_word(word).unwrap();
        let snapshot = Engine::new(text, Settings::default()).snapshot().unwrap();
        for name in ["follow", "position", "thompson", "antimirov"] {
            let pipeline = Pipeline::plain(Input::Expression(snapshot.clone()))
                .only(Construction::named(name));
            let part = Part::along(&pipeline.table(&budget).unwrap(), &word, &budget)
                .unwrap()
                .unwrap();
            assert_eq!(
                run(&part.labelled, &word),
                run(&pipeline.build(&budget).unwrap(), &word),
                "{name}"
            );
        }
    }

    proptest! {
        #![proptest_config(config(150))]
        #[test]
        fn a_word_runs_on_the_part_as_on_the_whole(naive in random::expression(24, "aabcε∅"), word in proptest::collection::vec(proptest::sample::select(&['a', 'b', 'c']), 0..6)) {
            check(&naive.to_string(), &String::from_iter(word));
        }
    }

    #[test]
    fn long_rows_are_followed_too() {
        let text = format!("({})*", ["ab", "ac", "b"].repeat(40).join("+"));
        for word in ["", "abb", "aba", "c", "abd"] {
            check(&text, word);
        }
    }
}
