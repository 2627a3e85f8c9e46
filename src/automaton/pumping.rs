//! The pumping lemma's split of an accepted word: where its path first comes back to a state.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Edge, State, Trace};
use crate::expr::{Notation, Symbol};

/// Finding the ε-moves of one step costs a pass over the states, so on a longer word only the
/// states between steps are compared.
const SHORT_WORD: usize = 256;
const PART_CELLS: usize = 24;

/// The word is x·y·z, where y leads from `state` back to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pumping {
    pub state: State,
    /// The letters of y. There is at least one.
    pub letters: Range<usize>,
}

impl Trace {
    /// `None` if the word is rejected, or its path repeats no state.
    pub fn pumping(&self) -> Option<Pumping> {
        let has_moves = self.word().len() <= SHORT_WORD && self.automaton().has_epsilon();
        let mut first_visits = FxHashMap::from_iter([(State::INITIAL, 0)]);
        for read in 0..=self.word().len() {
            let end = self.path_state(read)?;
            let moves = if has_moves {
                self.path_at(read)
            } else {
                Vec::new()
            };
            for state in moves.iter().map(|(_, edge)| edge.to).chain([end]) {
                let first = *first_visits.entry(state).or_insert(read);
                if first < read {
                    return Some(Pumping {
                        state,
                        letters: first..read,
                    });
                }
            }
        }
        None
    }

    /// The transitions of the loop, in order, or the first of a long one.
    pub fn loop_of(&self, Pumping { state, letters }: &Pumping) -> Vec<(State, Edge)> {
        let steps = (letters.start..=letters.end).take(SHORT_WORD);
        let moves = steps.flat_map(|step| self.path_at(step).into_iter().map(move |it| (step, it)));
        // The first step's letter is the last of x, and the loop may start and end amid ε-moves.
        let is_of_x = |(step, (_, edge)): &(usize, (State, Edge))| {
            *step == letters.start && edge.symbol != Symbol::EPSILON
        };
        let mut moves = Vec::from_iter(
            moves
                .skip_while(is_of_x)
                .map(|(_, it)| it)
                .skip_while(|(from, _)| from != state),
        );
        if let Some(last) = moves.iter().position(|(_, edge)| edge.to == *state) {
            moves.truncate(last + 1);
        }
        moves
    }

    /// Such as `x·y·z = a·bb·ε`.
    pub fn split_in_words(&self, pumping: &Pumping, notation: Notation) -> String {
        let (word, y) = (self.word(), pumping.letters.clone());
        let parts = [&word[..y.start], &word[y.clone()], &word[y.end..]];
        let dot = notation.charset.pick("·", " . ");
        let parts = parts.map(|part| notation.word(part, PART_CELLS));
        format!("{} = {}", ["x", "y", "z"].join(dot), parts.join(dot))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use proptest::proptest;

    use super::*;
    use crate::automaton::{Budget, samples};
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(100))]

        #[test]
        fn a_word_with_as_many_letters_as_there_are_states_can_be_pumped(
            automaton in samples::automata(1..5, &['a'.into(), 'b'.into()]),
        ) {
            let automaton = Arc::new(automaton);
            for word in samples::words("ab", 4) {
                let trace = Trace::new(automaton.clone(), word.clone().into(), &Budget::default()).unwrap();
                let Some(pumping) = trace.pumping() else {
                    assert!(!trace.is_accepted() || word.len() < automaton.state_count());
                    continue;
                };
                let y = pumping.letters.clone();
                assert!(!y.is_empty() && y.end <= automaton.state_count());
                for times in 0..3 {
                    let pumped = [&word[..y.start], &word[y.clone()].repeat(times), &word[y.end..]].concat();
                    assert!(samples::accepts(&automaton, &pumped));
                }
                let moves = trace.loop_of(&pumping);
                let letters = moves.iter().filter_map(|(_, edge)| automaton.alphabet().label(edge.symbol));
                assert_eq!(Vec::from_iter(letters.map(|label| label.example())), word[y]);
                assert_eq!([moves[0].0, moves[moves.len() - 1].1.to], [pumping.state; 2]);
            }
        }
    }
}
