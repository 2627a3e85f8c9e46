//! All of a language's words, shortest first and then in dictionary order, one at a time.
//!
//! For each length, a depth-first search follows only the states that accept some word of exactly
//! the remaining length. So it never turns back without a word, and needs no DFA.

use std::ops::RangeInclusive;
use std::rc::Rc;
use std::sync::Arc;

use crate::automaton::{
    Automaton, Budget, Incoming, LabelledAutomaton, Moves, NoResult, Sets, State, Steps, moved,
};
use crate::expr::{Label, Letter};
use crate::transform::Operation;

pub struct Listing {
    /// Trim, and without ε-transitions.
    nfa: Arc<Automaton>,
    incoming: Incoming,
    /// Its columns are `pieces`: the labels, cut so that none overlap.
    moves: Moves<u32>,
    pieces: Vec<Label>,
    /// For each length so far, the set in `sets` of the states that accept a word of that length.
    live: Vec<u32>,
    sets: Sets,
    lengths: RangeInclusive<usize>,
    length: usize,
    /// For each letter of the word at hand, the choices that are left there, the next one last.
    choices: Vec<Vec<Choice>>,
    word: Vec<Letter>,
    budget: Budget,
    has_failed: bool,
}

/// A run of letters, and the states that they lead to.
type Choice = (Letter, Letter, Rc<[u32]>);

impl Listing {
    pub fn new(
        automaton: Automaton,
        lengths: RangeInclusive<usize>,
        budget: &Budget,
    ) -> Result<Listing, NoResult> {
        let mut labelled = LabelledAutomaton::numbered(automaton);
        for operation in [Operation::RemoveEpsilon, Operation::Trim] {
            labelled = operation.apply_to(&labelled, budget, &mut Steps::unobserved())?;
        }
        let nfa = labelled.automaton;
        let split = budget.split(nfa.alphabet())?;
        let mut sets = Sets::default();
        let finals = Vec::from_iter(nfa.final_states().map(u32::from));
        Ok(Listing {
            incoming: Incoming::new(&nfa, budget)?,
            moves: Moves::of_split(&split, budget),
            pieces: split.alphabet.labels().to_vec(),
            live: vec![sets.intern(&finals)],
            sets,
            nfa,
            lengths,
            length: 0,
            choices: Vec::new(),
            word: Vec::new(),
            budget: budget.clone(),
            has_failed: false,
        })
    }

    fn live(&mut self, length: usize) -> Result<&[u32], NoResult> {
        while self.live.len() <= length {
            let shorter = self.sets.get(self.live[self.live.len() - 1]);
            let longer = moved(shorter, |to| {
                self.incoming.of(State(to)).iter().map(|(_, from)| from.0)
            });
            self.live.push(self.sets.intern(&longer));
            // Each length will have a list of choices too.
            self.budget
                .admit_bytes(self.sets.bytes() + 128 * self.live.len())?;
        }
        Ok(self.sets.get(self.live[length]))
    }

    /// Adds the letters that can come next, from `states`.
    fn descend(&mut self, states: &[u32]) -> Result<(), NoResult> {
        let live = self
            .sets
            .get(self.live[self.length - self.choices.len() - 1]);
        for edge in states.iter().flat_map(|&state| self.nfa.row(State(state))) {
            if live.binary_search(&edge.to.0).is_ok() {
                self.moves.add(edge.symbol, edge.to.0);
            }
        }
        let mut choices = Vec::new();
        self.moves.drain(&self.budget, |piece, targets| {
            let targets = Rc::from(moved(targets, Some));
            let ranges = self.pieces[piece as usize].ranges();
            choices.extend(
                ranges
                    .into_iter()
                    .map(|(first, last)| (first, last, Rc::clone(&targets))),
            );
            Ok(())
        })?;
        choices.sort_unstable_by_key(|&(first, ..)| std::cmp::Reverse(first));
        self.choices.push(choices);
        Ok(())
    }

    fn next_word(&mut self) -> Result<Option<Vec<Letter>>, NoResult> {
        loop {
            let Some(choices) = self.choices.last_mut() else {
                let Some(length) = self.lengths.next() else {
                    return Ok(None);
                };
                self.length = length;
                match self.live(length)?.first() {
                    None => return Ok(None),
                    Some(0) if length == 0 => return Ok(Some(Vec::new())),
                    Some(0) => self.descend(&[State::INITIAL.0])?,
                    Some(_) => {}
                }
                continue;
            };
            let Some((letter, last, states)) = choices.pop() else {
                self.choices.pop();
                continue;
            };
            let following = (letter.base()..=last.base()).nth(1);
            choices.extend(following.map(|next| (next.into(), last, states.clone())));
            self.word.truncate(self.choices.len() - 1);
            self.word.push(letter);
            if self.word.len() == self.length {
                return Ok(Some(self.word.clone()));
            }
            self.descend(&states)?;
        }
    }
}

/// It ends after an error.
impl Iterator for Listing {
    type Item = Result<Vec<Letter>, NoResult>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }
        let word = self.budget.poll().and_then(|()| self.next_word());
        self.has_failed = word.is_err();
        word.transpose()
    }
}
