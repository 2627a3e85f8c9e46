//! A language's first words, by length and then by letter, over the automaton's own labels.
//!
//! A class gives its easiest letters, as many as there are words to find, so a list comes out short only
//! if no more such words exist.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::explore::{Explorer, Subset, WordTree, subset_bytes};
use crate::automaton::{Automaton, Budget, NoResult, State, StateSet, UNREACHABLE};
use crate::expr::Letter;

/// How many of the earliest subsets each later one is compared with.
const EARLY_SUBSETS: usize = 256;

/// Visits only prefixes of the words that it returns, so it takes polynomial time.
pub fn first_accepted(
    automaton: &Automaton,
    count: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Letter>>, NoResult> {
    let distances = automaton.distances(automaton.final_states(), budget)?;
    let mut length = distances[State::INITIAL.index()];
    let explorer = Explorer::new(automaton, count.max(1), budget)?;
    let mut search = AcceptedWords {
        explorer,
        distances,
        budget,
        count,
        words: Vec::new(),
    };
    while length != UNREACHABLE && search.words.len() < count {
        length = search.list(length)?;
    }
    Ok(search.words)
}

/// A breadth-first search of subsets, which can go over the limit: universality is PSPACE-complete.
pub fn first_rejected(
    automaton: &Automaton,
    count: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Letter>>, NoResult> {
    let mut explorer = Explorer::new(automaton, count.max(1), budget)?;
    let mut visits = Visits::new(automaton.state_count(), count);
    let (mut tree, mut words) = (WordTree::default(), Vec::new());
    let mut pending = VecDeque::from([(WordTree::EMPTY_WORD, explorer.closure([State::INITIAL]))]);
    if count > 0 && !explorer.accepts(&pending[0].1) {
        words.push(Vec::new());
    }
    while let Some((prefix, subset)) = pending.pop_front() {
        let mut successors = explorer.successors(&subset)?.into_iter().peekable();
        for &letter in explorer.letters() {
            if words.len() == count {
                return Ok(words);
            }
            let next = successors
                .next_if(|next| next.0 == letter)
                .map(|next| next.1)
                .unwrap_or_default();
            if visits.admit(&next) {
                let word = tree.extend(prefix, letter);
                if !explorer.accepts(&next) {
                    words.push(tree.spell(word));
                }
                pending.push_back((word, next));
                budget.admit_states(visits.times.len())?;
            }
            budget.admit_bytes(visits.bytes + tree.bytes())?;
        }
    }
    Ok(words)
}

struct AcceptedWords<'a> {
    explorer: Explorer<'a>,
    distances: Vec<u32>,
    budget: &'a Budget,
    count: usize,
    words: Vec<Vec<Letter>>,
}

impl AcceptedWords<'_> {
    /// Lists the words of one length, depth first, and gives the next length that has any.
    fn list(&mut self, length: u32) -> Result<u32, NoResult> {
        let (mut next_length, mut held, mut word) = (UNREACHABLE, 0, Vec::new());
        let mut pending = vec![(0_u32, None, self.explorer.closure([State::INITIAL]))];
        while let Some((depth, letter, subset)) =
            pending.pop().filter(|_| self.words.len() < self.count)
        {
            word.truncate(depth.saturating_sub(1) as usize);
            word.extend(letter);
            held -= letter.map_or(0, |_| subset_bytes(&subset));
            if depth == length && self.explorer.accepts(&subset) {
                self.words.push(word.clone());
                held += size_of_val(&*word);
            }
            for (letter, next) in self.explorer.successors(&subset)?.into_iter().rev() {
                let mut near = Vec::new();
                for state in next {
                    let total = self.distances[state.index()].saturating_add(depth + 1);
                    if total <= length {
                        near.push(state);
                    } else {
                        next_length = next_length.min(total);
                    }
                }
                if !near.is_empty() {
                    held += subset_bytes(&near);
                    pending.push((depth + 1, Some(letter), near.into()));
                }
            }
            self.budget.admit_bytes(held)?;
        }
        Ok(next_length)
    }
}

/// What a subset rejects, its own subsets reject too. So once enough earlier words have led to those, no
/// word through this one can be among the first.
struct Visits {
    enough: usize,
    times: FxHashMap<Subset, usize>,
    early: Vec<Subset>,
    scratch: StateSet,
    bytes: usize,
}

impl Visits {
    fn new(state_count: usize, enough: usize) -> Visits {
        let scratch = StateSet::new(state_count);
        Visits {
            enough,
            times: FxHashMap::default(),
            early: Vec::new(),
            scratch,
            bytes: 0,
        }
    }

    fn admit(&mut self, subset: &Subset) -> bool {
        let times = self.times.get(subset).copied().unwrap_or(0);
        if times >= self.enough {
            return false;
        }
        self.scratch.assign(subset.iter().copied());
        let is_within = |early: &&Subset| {
            early.len() < subset.len() && early.iter().all(|&s| self.scratch.contains(s))
        };
        let within = self.early.iter().filter(is_within);
        if times + within.map(|early| self.times[early]).sum::<usize>() >= self.enough {
            return false;
        }
        if times == 0 && self.early.len() < EARLY_SUBSETS {
            self.early.push(subset.clone());
        }
        self.times.insert(subset.clone(), times + 1);
        self.bytes += 2 * subset_bytes(subset);
        true
    }
}

#[cfg(test)]
mod tests {
    use proptest::proptest;

    use super::*;
    use crate::automaton::samples;
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(150))]

        #[test]
        fn first_words_agree_with_trying_every_word(
            automaton in samples::automata(1..7, &samples::overlapping_labels()[..4]),
        ) {
            let budget = Budget::default();
            let words = samples::words("abcd", 4).into_iter();
            let (accepted, rejected): (Vec<_>, Vec<_>) =
                words.partition(|word| samples::accepts(&automaton, word));
            let lists = [
                first_accepted(&automaton, 6, &budget),
                first_rejected(&automaton, 6, &budget),
            ];
            for (found, expected) in lists.into_iter().zip([accepted, rejected]) {
                let mut found = found.unwrap();
                found.retain(|word| word.len() <= 4);
                assert_eq!(found, expected[..expected.len().min(6)]);
            }
        }
    }

    #[test]
    fn an_exponential_subset_automaton_is_not_built() {
        let (automaton, budget) = (samples::nth_from_last(40), Budget::default());
        let expected = ["aa", "ab", "ba"].map(|end| samples::word(&("a".repeat(38) + end)));
        assert_eq!(first_accepted(&automaton, 3, &budget).unwrap(), expected);
        let transitions = Vec::from_iter(automaton.transitions());
        let all = Automaton::from_transitions(
            automaton.alphabet().clone(),
            &[true; 41],
            &transitions,
            &budget,
        );
        assert_eq!(first_rejected(&all.unwrap(), 5, &budget), Ok(Vec::new()));
    }
}
