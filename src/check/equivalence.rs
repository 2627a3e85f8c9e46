//! Whether two automata accept the same words, and if not the first word that tells them apart.
//!
//! Deciding comes first. Antichains and HKC can each be exponentially faster than the other, so they
//! take turns on growing shares of the budget. Only then is a shortest word looked for, and last
//! the first of those. Letters are ordered as characters are, and a class is read as its example.

use super::hkc::{ShortestWord, shortest_difference};
use super::inclusion::{InclusionSearch, Order};
use super::least_word::LeastWordSearch;
use super::side_by_side::side_by_side;
use super::subset_graph::{SubsetGraph, SubsetId};
use crate::automaton::{Automaton, Budget, NoResult, Run, State};
use crate::expr::Letter;

/// Into how many parts the limits are divided for each turn of antichains, and of HKC.
const SHARES: [(u64, u64); 3] = [(100, 10_000), (5, 500), (1, 1)];

/// A word that exactly one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub word: Vec<Letter>,
    pub accepted_by_first: bool,
}

/// The first of the shortest words that only one of the two accepts.
pub fn first_difference(
    first: &Automaton,
    second: &Automaton,
    budget: &Budget,
) -> Result<Option<Difference>, NoResult> {
    let Some(word) = first_word(first, second, &[0, 1], budget)? else {
        return Ok(None);
    };
    let mut run = Run::new(first);
    run.read(&word, budget)?;
    Ok(Some(Difference {
        word,
        accepted_by_first: run.accepts(),
    }))
}

/// The first of the shortest words that `first` accepts and `second` does not.
pub fn first_only_in(
    first: &Automaton,
    second: &Automaton,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>, NoResult> {
    first_word(first, second, &[0], budget)
}

/// The first word that one of `sides` accepts and the other automaton does not.
fn first_word(
    first: &Automaton,
    second: &Automaton,
    sides: &[usize],
    budget: &Budget,
) -> Result<Option<Vec<Letter>>, NoResult> {
    if first == second {
        return Ok(None);
    }
    let (both, initials) = side_by_side(&[first, second], budget)?;
    let initial = [initials[0], initials[1]];
    let mut graph = SubsetGraph::new(&both, budget)?;
    let mut comparison = Comparison {
        both: &both,
        distances: both.distances(both.final_states(), budget)?,
        closures: initial.map(|state| graph.closure(state)),
        graph,
        initial,
        sides,
    };
    match comparison.shortest_word(budget)? {
        Some(shortest) => comparison.least_word(shortest, budget).map(Some),
        None => Ok(None),
    }
}

struct Comparison<'a> {
    both: &'a Automaton,
    /// For each state, the length of the shortest word that it accepts.
    distances: Vec<u32>,
    graph: SubsetGraph<'a>,
    initial: [State; 2],
    closures: [SubsetId; 2],
    /// Which automata, 0 or 1, may be the one that accepts the word.
    sides: &'a [usize],
}

impl Comparison<'_> {
    fn shortest_word(&mut self, budget: &Budget) -> Result<Option<ShortestWord>, NoResult> {
        let share = |parts| budget.with_limits(budget.limits.share(parts));
        for (antichain_parts, hkc_parts) in SHARES {
            match self.by_antichains(Order::SmallestSets, &share(antichain_parts)) {
                Ok(None) => return Ok(None),
                Ok(Some(_)) => {
                    let shortest = self.by_antichains(Order::ShortestWords, budget);
                    return shortest.or_else(|_| self.by_hkc(budget));
                }
                Err(_) => budget.poll()?,
            }
            match self.by_hkc(&share(hkc_parts)) {
                Err(_) if hkc_parts > 1 => budget.poll()?,
                result => return result,
            }
        }
        unreachable!("the last turn of HKC has the whole budget")
    }

    /// The word is a shortest one only in the order that looks for such.
    fn by_antichains(
        &mut self,
        order: Order,
        budget: &Budget,
    ) -> Result<Option<ShortestWord>, NoResult> {
        let pair = |&side: &usize| [self.closures[side], self.closures[1 - side]];
        let inclusions = Vec::from_iter(self.sides.iter().map(pair));
        self.graph.effort = 0;
        let search = InclusionSearch::new(&mut self.graph, &self.distances, order);
        let Some((mut word, state)) = search.run(&inclusions, budget)? else {
            return Ok(None);
        };
        let suffix = self.both.descend(state, &self.distances, budget)?;
        word.extend(suffix.unwrap_or_default());
        Ok(Some(ShortestWord {
            is_least: word.is_empty(),
            word,
        }))
    }

    /// Inclusion of X in Y is equality of X ∪ Y and Y.
    fn by_hkc(&self, budget: &Budget) -> Result<Option<ShortestWord>, NoResult> {
        let first = if self.sides == [0] {
            &self.initial[..]
        } else {
            &self.initial[..1]
        };
        shortest_difference(self.both, [first, &self.initial[1..]], budget)
    }

    /// A shortest word is worth having even if looking for the first goes over the limit.
    fn least_word(
        &mut self,
        shortest: ShortestWord,
        budget: &Budget,
    ) -> Result<Vec<Letter>, NoResult> {
        if shortest.is_least {
            return Ok(shortest.word);
        }
        self.graph.effort = 0;
        let length = shortest.word.len();
        let search = LeastWordSearch::new(
            self.both,
            &mut self.graph,
            &self.distances,
            self.sides,
            length,
            budget,
        );
        match search.and_then(|search| search.run(self.closures, length, budget)) {
            Ok(word) => Ok(word),
            Err(_) => budget.poll().map(|()| shortest.word),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeSet, VecDeque};

    use rand::Rng;

    use proptest::proptest;

    use super::*;
    use crate::automaton::{Edge, Limits, samples};
    use crate::seeded::config;

    /// How the first language stands to the second, with the first word that only either has.
    #[derive(Clone, Debug, PartialEq, Eq)]
    enum Relation {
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

    /// Completes what `first_difference` found. This may go over the limit where that did not.
    fn relation(
        first: &Automaton,
        second: &Automaton,
        first_difference: Option<&Difference>,
        budget: &Budget,
    ) -> Result<Relation, NoResult> {
        let Some(Difference {
            word,
            accepted_by_first,
        }) = first_difference.cloned()
        else {
            return Ok(Relation::Equal);
        };
        Ok(match accepted_by_first {
            true => match first_only_in(second, first, budget)? {
                None => Relation::Superset { only_first: word },
                Some(only_second) => Relation::Neither {
                    only_first: word,
                    only_second,
                },
            },
            false => match first_only_in(first, second, budget)? {
                None => Relation::Subset { only_second: word },
                Some(only_first) => Relation::Neither {
                    only_first,
                    only_second: word,
                },
            },
        })
    }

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
    fn what_defeats_antichains_is_left_to_hkc() {
        // The 30th letter from the end is `a` or it is `b`, against: there is such a letter.
        let chain = |first: u32, letter: char| {
            let links = (first..first + 29).flat_map(|at| [(at, 'a', at + 1), (at, 'b', at + 1)]);
            Vec::from_iter(links.chain([(0, letter, first)]))
        };
        let either = with(&samples::nth_from_last(30), &chain(31, 'b'), &[30, 60]);
        let any = with(&samples::nth_from_last(30), &[(0, 'b', 1)], &[30]);
        assert_eq!(relate(&either, &any), Relation::Equal);
    }

    proptest! {
        #![proptest_config(config(300))]

        #[test]
        fn hkc_and_antichains_find_the_same_word(
            first in samples::automata(1..5, &samples::overlapping_labels()),
            second in samples::automata(1..5, &samples::overlapping_labels()),
        ) {
            let budget = Budget::default();
            let (both, initials) = side_by_side(&[&first, &second], &budget).unwrap();
            let initials = [&initials[..1], &initials[1..]];
            let by_hkc = shortest_difference(&both, initials, &budget).unwrap();
            let expected = first_difference(&first, &second, &budget).unwrap();
            assert_eq!(
                by_hkc.map(|found| found.word),
                expected.map(|found| found.word)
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
                accepted_by_first: true
            })
        );
        assert_eq!(
            relation(&first, &second, difference.as_ref(), &budget),
            Err(NoResult::States(5))
        );
        assert_eq!(
            relate(&first, &second),
            Relation::Superset {
                only_first: Vec::new()
            }
        );
    }
}
