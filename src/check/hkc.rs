//! Equivalence by bisimulation up to congruence (Bonchi and Pous's HKC).
//!
//! Pairs of subsets are searched breadth first, skipping those that follow from others. If a word
//! tells a skipped pair apart, it tells apart a pair that was kept for a word no longer, so the
//! first difference found is a shortest one.

use super::congruence::Congruence;
use super::explore::{Explorer, Subset, WordId, WordTree, subset_bytes};
use crate::automaton::{Automaton, Budget, NoResult, State};
use crate::expr::Letter;

/// From this many pairs on, a level is taken smallest pair first. That prunes far more than the
/// order of the words does, but may skip the first of the shortest words.
const WIDE_LEVEL: usize = 64;

type Pair = [Subset; 2];

/// A shortest word that only one of two sets of states accepts.
pub(super) struct ShortestWord {
    pub word: Vec<Letter>,
    /// Whether it is known to be the first of them in dictionary order.
    pub is_least: bool,
}

pub(super) fn shortest_difference(
    both: &Automaton,
    initials: [&[State]; 2],
    budget: &Budget,
) -> Result<Option<ShortestWord>, NoResult> {
    let mut search = Search {
        explorer: Explorer::new(both, 1, budget)?,
        budget,
        kept_word_order: true,
    };
    let start = initials.map(|states| search.explorer.closure(states.iter().copied()));
    let word = search.run(start)?;
    Ok(word.map(|word| ShortestWord {
        word,
        is_least: search.kept_word_order,
    }))
}

struct Search<'a> {
    explorer: Explorer<'a>,
    budget: &'a Budget,
    /// Whether every pair so far was skipped only for the sake of earlier words.
    kept_word_order: bool,
}

impl Search<'_> {
    fn run(&mut self, start: Pair) -> Result<Option<Vec<Letter>>, NoResult> {
        if self.differs(&start) {
            return Ok(Some(Vec::new()));
        }
        let mut assumed = Congruence::default();
        let mut words = WordTree::default();
        let mut level = vec![(WordTree::EMPTY_WORD, start)];
        while !level.is_empty() {
            self.prune(&mut level, &mut assumed)?;
            let mut held = 0;
            for (prefix, pair) in std::mem::take(&mut level) {
                for (letter, next) in self.successors(&pair)? {
                    let word = words.extend(prefix, letter);
                    if self.differs(&next) {
                        return Ok(Some(words.spell(word)));
                    }
                    held += subset_bytes(&next[0]) + subset_bytes(&next[1]);
                    level.push((word, next));
                }
                self.budget
                    .admit_bytes(held + 2 * assumed.bytes() + words.bytes())?;
            }
        }
        Ok(None)
    }

    /// Keeps and assumes the pairs that do not follow from others, in the order of their words.
    fn prune(
        &mut self,
        level: &mut Vec<(WordId, Pair)>,
        assumed: &mut Congruence,
    ) -> Result<(), NoResult> {
        if level.len() >= WIDE_LEVEL {
            level.sort_by_key(|(_, [left, right])| left.len() + right.len());
            self.kept_word_order = false;
        }
        level.retain(|(_, [left, right])| self.budget.poll().is_ok() && assumed.add(left, right));
        level.sort_by_key(|&(word, _)| word);
        // A pair is a state of each side, and either side may have as many as one automaton.
        self.budget.admit_states(assumed.pair_count() / 2)
    }

    fn successors(&mut self, [left, right]: &Pair) -> Result<Vec<(Letter, Pair)>, NoResult> {
        let mut pairs: Vec<(Letter, Pair)> = Vec::new();
        let mut rights = self.explorer.successors(right)?.into_iter().peekable();
        let alone = |(letter, right)| (letter, [Subset::default(), right]);
        for (letter, left) in self.explorer.successors(left)? {
            while let Some(right) = rights.next_if(|right| right.0 < letter) {
                pairs.push(alone(right));
            }
            let right = rights
                .next_if(|right| right.0 == letter)
                .map(|right| right.1);
            pairs.push((letter, [left, right.unwrap_or_default()]));
        }
        pairs.extend(rights.map(alone));
        Ok(pairs)
    }

    fn differs(&self, [left, right]: &Pair) -> bool {
        self.explorer.accepts(left) != self.explorer.accepts(right)
    }
}
