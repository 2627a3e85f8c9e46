//! The small part of a large automaton that one word runs through, found from its rows on demand.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::RowSource;
use crate::automaton::{Automaton, Budget, Edge, LabelledAutomaton, NoResult, State};
use crate::expr::{Alphabet, Label, Letter, Symbol};

/// The word runs on it as it does on the whole.
pub struct WordPart {
    /// Its states are named by their numbers in the whole.
    pub labelled: LabelledAutomaton,
    /// Those numbers, in order.
    pub states: Vec<State>,
}

/// Beyond this many rows and transitions, it is quicker to build the whole automaton and run that.
const MOST_EFFORT: usize = 50_000;
/// A longer row is asked for the letter's targets, and not read through.
const SHORT_ROW: u64 = 64;

type Transition = (State, Option<Label>, State);

impl WordPart {
    /// `None` if the run is too wide for this.
    pub fn along(
        table: &RowSource,
        word: &[Letter],
        budget: &Budget,
    ) -> Result<Option<WordPart>, NoResult> {
        let mut found = Found::default();
        let mut active = table.closure(vec![State::INITIAL], budget)?;
        for letter in word.iter().copied().map(Some).chain([None]) {
            let known = found.transitions.len();
            for &state in &active {
                budget.poll()?;
                found.add_moves(table, state, letter);
                if found.effort > MOST_EFFORT {
                    return Ok(None);
                }
            }
            let moves = found.transitions[known..].iter();
            let next = Vec::from_iter(moves.filter(|it| it.1.is_some()).map(|&(_, _, to)| to));
            if !next.is_empty() {
                active = table.closure(next, budget)?;
                continue;
            }
            if letter.is_some() || !active.iter().any(|state| found.finality[state]) {
                for &state in &active {
                    budget.poll()?;
                    found.add_expected(table, state);
                    if found.effort > MOST_EFFORT {
                        return Ok(None);
                    }
                }
            }
            break;
        }
        found.into_part(table, budget).map(Some)
    }
}

/// What has been read of the rows so far.
#[derive(Default)]
struct Found {
    /// With repeats.
    transitions: Vec<Transition>,
    finality: FxHashMap<State, bool>,
    /// The rows and the transitions.
    effort: usize,
}

impl Found {
    /// Adds a state's transitions on ε and on the letter.
    fn add_moves(&mut self, table: &RowSource, state: State, letter: Option<Letter>) {
        let known = self.transitions.len();
        let wanted = if table.may_have_epsilon() {
            u64::MAX
        } else {
            SHORT_ROW
        };
        let row = table.row(state, 0..wanted);
        self.finality.insert(state, row.is_final);
        if row.total <= wanted {
            for (label, to) in row.edges {
                let reads = |label: &Label| letter.is_some_and(|letter| label.matches(letter));
                if label.as_ref().is_none_or(reads) {
                    self.transitions.push((state, label, to));
                }
            }
        } else if let Some(letter) = letter {
            for to in table.targets(state, letter) {
                self.transitions
                    .push((state, Some(Label::Letter(letter)), to));
            }
        }
        self.effort += 1 + self.transitions.len() - known;
    }

    /// Adds one transition for each label, to tell what was expected where a word is rejected.
    fn add_expected(&mut self, table: &RowSource, state: State) {
        let mut labels = FxHashSet::default();
        for (label, to) in table.row(state, 0..u64::MAX).edges {
            if label.is_some() && labels.insert(label.clone()) {
                self.transitions.push((state, label, to));
            }
        }
        self.effort += labels.len();
    }

    fn into_part(mut self, table: &RowSource, budget: &Budget) -> Result<WordPart, NoResult> {
        self.transitions.sort_unstable();
        self.transitions.dedup();
        let mut states: Vec<State> = self.transitions.iter().map(|&(_, _, to)| to).collect();
        states.push(State::INITIAL);
        states.sort_unstable();
        states.dedup();
        let local = |state| State(states.partition_point(|&other| other < state) as u32);
        let labels = self
            .transitions
            .iter()
            .filter_map(|(_, label, _)| label.clone());
        let alphabet: Alphabet = labels.collect();
        let mut edges = Vec::new();
        for (from, label, to) in &self.transitions {
            let symbol = label.as_ref().and_then(|label| alphabet.symbol(label));
            let edge = Edge {
                symbol: symbol.unwrap_or(Symbol::EPSILON),
                to: local(*to),
            };
            edges.push((local(*from), edge));
        }
        let is_final = |state: &State| match self.finality.get(state) {
            Some(&is_final) => is_final,
            None => table.row(*state, 0..0).is_final,
        };
        let finals: Vec<bool> = states.iter().map(is_final).collect();
        let automaton = Automaton::from_transitions(Arc::new(alphabet), &finals, &edges, budget)?;
        let names = states.iter().map(State::to_string).collect();
        Ok(WordPart {
            labelled: LabelledAutomaton::named(automaton, names),
            states,
        })
    }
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
            let part = WordPart::along(&pipeline.table(&budget).unwrap(), &word, &budget)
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
