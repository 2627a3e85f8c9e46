//! Whether two automata accept the same words, and if not the first word that tells them apart.
//!
//! Pairs of subsets are searched breadth first, skipping those that follow from others by congruence
//! (Bonchi and Pous's HKC). If a word tells a skipped pair apart, it tells apart a pair that was kept for a
//! word no longer, so the first difference found is a shortest one. Inclusion of X in Y is equality of
//! X ∪ Y and Y. Letters are ordered as characters are, and a class is read as its example.

use std::sync::Arc;

use serde::Serialize;

use super::congruence::Congruence;
use super::explore::{Explorer, Subset, WordId, WordTree, subset_bytes};
use crate::automaton::{Automaton, Budget, Counts, Edge, Limits, Rows, State, Stop};
use crate::expr::{Alphabet, Letter, Symbol, Syntax};

/// From this many pairs on, a level is taken smallest pair first. That prunes far more than the order of
/// the words does, but may skip the least witness, which then has to be looked for.
const WIDE_LEVEL: usize = 64;

/// A word that exactly one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub word: Vec<Letter>,
    pub accepted_by: Side,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    First,
    Second,
}

/// The answer to "are they equal?", as JSON gives it.
#[derive(Serialize)]
pub struct Equality {
    equal: bool,
    witness: Option<String>,
    /// 1 or 2.
    accepted_by: Option<u8>,
}

impl Equality {
    pub fn new(difference: Option<&Difference>, syntax: Syntax) -> Equality {
        Equality {
            equal: difference.is_none(),
            witness: difference.map(|difference| syntax.write_word(&difference.word)),
            accepted_by: difference.map(|difference| match difference.accepted_by {
                Side::First => 1,
                Side::Second => 2,
            }),
        }
    }
}

/// How the first language stands to the second, with the first word that only either has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Subset {
        only_second: Vec<Letter>,
    },
    Superset {
        only_first: Vec<Letter>,
    },
    Neither {
        only_first: Vec<Letter>,
        only_second: Vec<Letter>,
    },
}

/// The least of the shortest words that only one of the two accepts.
pub fn first_difference(
    first: &Automaton,
    second: &Automaton,
    budget: &Budget,
) -> Result<Option<Difference>, Stop> {
    let both = side_by_side(first, second, budget)?;
    Search::new(&both, budget)?.least_difference([&[State::INITIAL], &[initial_after(first)]])
}

/// Completes what `first_difference` found. This may go over the limit where that did not.
pub fn relation(
    first: &Automaton,
    second: &Automaton,
    first_difference: Option<&Difference>,
    budget: &Budget,
) -> Result<Relation, Stop> {
    let Some(Difference { word, accepted_by }) = first_difference.cloned() else {
        return Ok(Relation::Equal);
    };
    let both = side_by_side(first, second, budget)?;
    let initials = [State::INITIAL, initial_after(first)];
    let acceptor = [initials[usize::from(accepted_by == Side::Second)]];
    let converse = Search::new(&both, budget)?.least_difference([&initials, &acceptor])?;
    Ok(
        match (accepted_by, converse.map(|difference| difference.word)) {
            (Side::First, None) => Relation::Superset { only_first: word },
            (Side::Second, None) => Relation::Subset { only_second: word },
            (Side::First, Some(only_second)) => Relation::Neither {
                only_first: word,
                only_second,
            },
            (Side::Second, Some(only_first)) => Relation::Neither {
                only_first,
                only_second: word,
            },
        },
    )
}

type Pair = [Subset; 2];

struct Search<'a> {
    explorer: Explorer<'a>,
    budget: &'a Budget,
    /// Whether every pair so far was skipped only for the sake of lesser words.
    kept_word_order: bool,
}

impl<'a> Search<'a> {
    fn new(both: &'a Automaton, budget: &'a Budget) -> Result<Search<'a>, Stop> {
        Ok(Search {
            explorer: Explorer::new(both, 1, budget)?,
            budget,
            kept_word_order: true,
        })
    }

    fn least_difference(mut self, initials: [&[State]; 2]) -> Result<Option<Difference>, Stop> {
        let start = initials.map(|states| self.explorer.closure(states.iter().copied()));
        let Some(mut found) = self.shortest_difference(start.clone(), usize::MAX)? else {
            return Ok(None);
        };
        // A shortest witness is worth having even if looking for the least goes over the limit.
        if !self.kept_word_order && self.lessen(start, &mut found) == Err(Stop::Cancelled) {
            return Err(Stop::Cancelled);
        }
        Ok(Some(found))
    }

    /// Settles the letters from the left: can a lesser one still differ within the same length?
    fn lessen(&mut self, mut pair: Pair, found: &mut Difference) -> Result<(), Stop> {
        let length = found.word.len();
        for at in 0..length {
            for (letter, next) in self.successors(&pair)? {
                pair = next;
                if letter == found.word[at] {
                    break;
                }
                // The same ending often serves, and is far cheaper to try than a search.
                let rest = match self.difference_on(pair.clone(), &found.word[at + 1..])? {
                    None => self.shortest_difference(pair.clone(), length - at - 1)?,
                    same => same,
                };
                if let Some(rest) = rest {
                    *found = Difference {
                        word: [&found.word[..at], &[letter], &rest.word].concat(),
                        ..rest
                    };
                    break;
                }
            }
        }
        Ok(())
    }

    fn difference_on(
        &mut self,
        mut pair: Pair,
        word: &[Letter],
    ) -> Result<Option<Difference>, Stop> {
        for &letter in word {
            let next = self
                .successors(&pair)?
                .into_iter()
                .find(|next| next.0 == letter);
            pair = next.map(|next| next.1).unwrap_or_default();
        }
        Ok(self.sole_acceptor(&pair).map(|accepted_by| Difference {
            word: word.to_vec(),
            accepted_by,
        }))
    }

    fn shortest_difference(
        &mut self,
        start: Pair,
        longest: usize,
    ) -> Result<Option<Difference>, Stop> {
        if let Some(accepted_by) = self.sole_acceptor(&start) {
            return Ok(Some(Difference {
                word: Vec::new(),
                accepted_by,
            }));
        }
        let (mut assumed, mut tree) = (Congruence::default(), WordTree::default());
        let mut level = vec![(WordTree::EMPTY_WORD, start)];
        for _ in 0..longest {
            self.prune(&mut level, &mut assumed)?;
            let (mut next_level, mut held) = (Vec::new(), 0);
            for (prefix, pair) in level {
                for (letter, next) in self.successors(&pair)? {
                    let word = tree.extend(prefix, letter);
                    if let Some(accepted_by) = self.sole_acceptor(&next) {
                        return Ok(Some(Difference {
                            word: tree.spell(word),
                            accepted_by,
                        }));
                    }
                    held += subset_bytes(&next[0]) + subset_bytes(&next[1]);
                    next_level.push((word, next));
                }
                self.budget
                    .admit_bytes(held + 2 * assumed.bytes() + tree.bytes())?;
            }
            if next_level.is_empty() {
                break;
            }
            level = next_level;
        }
        Ok(None)
    }

    /// Keeps, in the order of their words, the pairs that do not follow from others, and assumes them from now on.
    fn prune(
        &mut self,
        level: &mut Vec<(WordId, Pair)>,
        assumed: &mut Congruence,
    ) -> Result<(), Stop> {
        if level.len() >= WIDE_LEVEL {
            level.sort_by_key(|(_, [left, right])| left.len() + right.len());
            self.kept_word_order = false;
        }
        level.retain(|(_, [left, right])| self.budget.poll().is_ok() && assumed.add(left, right));
        level.sort_by_key(|&(word, _)| word);
        // A pair is a state of each side, and either side may have as many as one automaton.
        self.budget.admit(Counts {
            states: assumed.pair_count() as u64 / 2,
            transitions: 0,
        })
    }

    fn successors(&mut self, [left, right]: &Pair) -> Result<Vec<(Letter, Pair)>, Stop> {
        let mut pairs: Vec<(Letter, Pair)> = Vec::new();
        let mut rights = self.explorer.successors(right)?.into_iter().peekable();
        let alone = |(letter, right)| (letter, [Subset::default(), right]);
        for (letter, left) in self.explorer.successors(left)? {
            pairs
                .extend(std::iter::from_fn(|| rights.next_if(|right| right.0 < letter)).map(alone));
            let right = rights
                .next_if(|right| right.0 == letter)
                .map(|right| right.1);
            pairs.push((letter, [left, right.unwrap_or_default()]));
        }
        pairs.extend(rights.map(alone));
        Ok(pairs)
    }

    fn sole_acceptor(&self, [left, right]: &Pair) -> Option<Side> {
        match (self.explorer.accepts(left), self.explorer.accepts(right)) {
            (true, false) => Some(Side::First),
            (false, true) => Some(Side::Second),
            _ => None,
        }
    }
}

/// One automaton with the states of `first` and then those of `second`, over the labels of both.
pub(super) fn side_by_side(
    first: &Automaton,
    second: &Automaton,
    budget: &Budget,
) -> Result<Automaton, Stop> {
    let labels = [first, second]
        .into_iter()
        .flat_map(|automaton| automaton.alphabet().labels());
    let alphabet = Arc::new(Alphabet::from_iter(labels.cloned()));
    // Each half was admitted when it was built.
    let limits = Limits {
        states: u64::MAX,
        transitions: u64::MAX,
        ..budget.limits
    };
    let budget = budget.with_limits(limits);
    let mut rows = Rows::new(alphabet.clone(), &budget);
    for (automaton, initial) in [(first, State::INITIAL), (second, initial_after(first))] {
        let symbols: Vec<Symbol> = automaton
            .alphabet()
            .labels()
            .iter()
            .filter_map(|label| alphabet.symbol(label))
            .collect();
        for state in automaton.states() {
            rows.extend(automaton.row(state).iter().map(|edge| {
                Edge {
                    symbol: symbols
                        .get(edge.symbol.index())
                        .copied()
                        .unwrap_or(Symbol::EPSILON),
                    to: State(initial.0 + edge.to.0),
                }
            }));
            rows.end_row(automaton.is_final(state))?;
        }
    }
    Ok(rows.finish())
}

fn initial_after(first: &Automaton) -> State {
    State(first.state_count() as u32)
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeSet, VecDeque};

    use rand::Rng;

    use proptest::proptest;

    use super::*;
    use crate::automaton::samples;
    use crate::seeded::config;

    fn relate(first: &Automaton, second: &Automaton) -> Relation {
        let budget = Budget::new(Limits {
            states: 20_000,
            ..Limits::default()
        });
        relation(
            first,
            second,
            first_difference(first, second, &budget).unwrap().as_ref(),
            &budget,
        )
        .unwrap()
    }

    /// Visits every pair of subsets, by the words that lead to them.
    fn relate_plainly(first: &Automaton, second: &Automaton, letters: &str) -> Relation {
        let (mut seen, mut pending, mut only) =
            (BTreeSet::new(), VecDeque::from([Vec::new()]), [None, None]);
        while let Some(word) = pending.pop_front().filter(|_| only.contains(&None)) {
            if seen.insert([first, second].map(|automaton| samples::states_after(automaton, &word)))
            {
                let verdicts = [first, second].map(|automaton| samples::accepts(automaton, &word));
                if verdicts[0] != verdicts[1] {
                    only[usize::from(verdicts[1])].get_or_insert(word.clone());
                }
                pending.extend(letters.chars().map(|c| [&word[..], &[c.into()]].concat()));
            }
        }
        match only {
            [None, None] => Relation::Equal,
            [None, Some(only_second)] => Relation::Subset { only_second },
            [Some(only_first), None] => Relation::Superset { only_first },
            [Some(only_first), Some(only_second)] => Relation::Neither {
                only_first,
                only_second,
            },
        }
    }

    fn with(automaton: &Automaton, more: &[(u32, char, u32)], finals: &[u32]) -> Automaton {
        let label = |edge: Edge| automaton.alphabet().label(edge.symbol).cloned();
        let own = automaton
            .transitions()
            .map(|(from, edge)| (from.0, label(edge), edge.to.0));
        let more = more.iter().map(|&(from, c, to)| (from, Some(c.into()), to));
        samples::labelled(&own.chain(more).collect::<Vec<_>>(), finals)
    }

    proptest! {
        #![proptest_config(config(600))]

        #[test]
        fn relations_and_witnesses_agree_with_a_plain_search(
            first in samples::automata(1..6, &samples::overlapping_labels()[..3]),
            second in samples::automata(1..6, &samples::overlapping_labels()[1..]),
        ) {
            assert_eq!(
                relate(&first, &second),
                relate_plainly(&first, &second, "abcdé")
            );
        }
    }

    #[test]
    fn the_witness_is_the_least_even_past_wide_levels() {
        let (mut rng, first) = (samples::rng(7), samples::nth_from_last(9));
        for _ in 0..6 {
            let mut from = rng.random_range(7..=9);
            let tail = (10..12).map(|to| {
                (
                    std::mem::replace(&mut from, to),
                    rng.random_range('a'..='c'),
                    to,
                )
            });
            let second = with(&first, &tail.collect::<Vec<_>>(), &[9, 11]);
            let Relation::Subset { only_second } = relate(&first, &second) else {
                assert_eq!(relate_plainly(&first, &second, "abc"), Relation::Equal);
                continue;
            };
            assert_eq!(
                relate_plainly(&first, &second, "abc"),
                Relation::Subset { only_second }
            );
        }
    }

    #[test]
    fn exponential_subset_automata_are_not_built() {
        let plain = samples::nth_from_last(40);
        assert_eq!(relate(&plain, &plain), Relation::Equal);
        let rewritten = with(
            &plain,
            &[(0, 'b', 41), (41, 'b', 41), (41, 'a', 0), (41, 'a', 1)],
            &[40],
        );
        assert_eq!(relate(&plain, &rewritten), Relation::Equal);
        let (only_first, only_second) = (
            samples::word(&"a".repeat(40)),
            samples::word(&format!("ab{:a<39}", "")),
        );
        assert_eq!(
            relate(&plain, &samples::nth_from_last(41)),
            Relation::Neither {
                only_first,
                only_second
            }
        );
    }

    #[test]
    fn the_witness_stands_when_the_relation_is_over_the_limit() {
        let (first, second) = (
            samples::automaton("0 a-b 0", &[0]),
            samples::nth_from_last(40),
        );
        let budget = Budget::new(Limits {
            states: 5,
            ..Limits::default()
        });
        let difference = first_difference(&first, &second, &budget).unwrap();
        assert_eq!(
            difference,
            Some(Difference {
                word: Vec::new(),
                accepted_by: Side::First
            })
        );
        assert_eq!(
            relation(&first, &second, difference.as_ref(), &budget),
            Err(Stop::States(5))
        );
        assert_eq!(
            relate(&first, &second),
            Relation::Superset {
                only_first: Vec::new()
            }
        );
    }
}
