//! Which automata of a list share a word, and which are shadowed by those before them.
//!
//! Each pair is a search of its product, so nothing is determinized. Only the automata that share a
//! word with one can shadow it, so it is tested for inclusion in the union of just those.

use super::equivalence::first_only_in;
use super::explore::Explorer;
use super::search::Searcher;
use super::side_by_side::side_by_side;
use crate::automaton::{Automaton, Budget, Edge, NoResult, RowBuilder, State};
use crate::expr::Letter;

/// Inputs are counted from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Overlap {
    /// By the first and then by the second.
    pub shared: Vec<Shared>,
    /// Those that accept no word that an earlier one does not, in order.
    pub shadowed: Vec<usize>,
}

/// Two inputs, and a shortest word that both accept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shared {
    pub first: usize,
    pub second: usize,
    pub word: Vec<Letter>,
}

/// A state with its ε-transitions followed.
struct Row {
    accepts: bool,
    /// By letter, with those first that are easy to read.
    arcs: Vec<((bool, Letter), State)>,
}

pub fn overlap(automata: &[&Automaton], budget: &Budget) -> Result<Overlap, NoResult> {
    let (all, initials) = side_by_side(automata, budget)?;
    let rows = rows(&all, &initials, budget)?;
    let successors = |(p, q): (State, State)| {
        let others = &rows[q.index()].arcs;
        rows[p.index()].arcs.iter().flat_map(move |&(key, to)| {
            let from = &others[others.partition_point(|arc| arc.0 < key)..];
            let same = from.iter().take_while(move |arc| arc.0 == key);
            same.map(move |arc| (key.1, Some((to, arc.1))))
        })
    };
    let both_accept = |(p, q): (State, State)| rows[p.index()].accepts && rows[q.index()].accepts;
    let searcher = Searcher::new(budget);
    let mut found = Overlap::default();
    for second in 0..automata.len() {
        let mut rivals = Vec::new();
        for first in 0..second {
            searcher.count_step()?;
            let start = (initials[first], initials[second]);
            if let Some(word) = searcher.shortest_path(start, successors, both_accept)? {
                found.shared.push(Shared {
                    first,
                    second,
                    word,
                });
                rivals.push(automata[first]);
            }
        }
        budget.admit_bytes(2 * size_of_val(&found.shared[..]))?;
        if first_only_in(automata[second], &union(&rivals, budget)?, budget)?.is_none() {
            found.shadowed.push(second);
        }
    }
    found.shared.sort_by_key(|shared| shared.first);
    Ok(found)
}

fn rows(all: &Automaton, initials: &[State], budget: &Budget) -> Result<Vec<Row>, NoResult> {
    let mut explorer = Explorer::new(all, 1, budget)?;
    let mut held = 0;
    let mut row = |state| {
        let is_met = all.is_important(state) || initials.binary_search(&state).is_ok();
        let closure = explorer.closure(is_met.then_some(state));
        let mut arcs = Vec::new();
        for (letter, targets) in explorer.successors(&closure)? {
            let key = (!letter.base().is_alphanumeric(), letter);
            arcs.extend(targets.iter().map(|&to| (key, to)));
        }
        arcs.sort_unstable();
        held += size_of_val(&arcs[..]);
        budget.admit_bytes(held)?;
        let accepts = explorer.accepts(&closure);
        Ok(Row { accepts, arcs })
    };
    all.states().map(&mut row).collect()
}

/// With ε-transitions from a new initial state.
fn union(automata: &[&Automaton], budget: &Budget) -> Result<Automaton, NoResult> {
    let (all, initials) = side_by_side(automata, budget)?;
    let mut rows = RowBuilder::new(all.alphabet().clone(), budget);
    rows.extend(initials.iter().map(|it| Edge::epsilon(State(it.0 + 1))));
    rows.end_row(false)?;
    rows.append(&all, |state, _| all.is_final(state))?;
    Ok(rows.finish())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automaton::samples;
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(150))]

        /// Every combination of sets of states is visited, by a shortest word that leads to it.
        #[test]
        fn it_agrees_with_a_search_of_all_words(
            automata in prop::collection::vec(samples::automata(1..4, &samples::overlapping_labels()), 1..5),
        ) {
            let (mut words, mut seen) = (vec![Vec::new()], std::collections::BTreeSet::new());
            let mut next = 0;
            while let Some(word) = words.get(next).cloned() {
                if seen.insert(Vec::from_iter(automata.iter().map(|it| samples::states_after(it, &word)))) {
                    words.extend("abcdé".chars().map(|c| [&word[..], &[c.into()]].concat()));
                }
                next += 1;
            }
            let accepts = |index: usize, word: &[Letter]| samples::accepts(&automata[index], word);
            let found = overlap(&Vec::from_iter(&automata), &Budget::default()).unwrap();
            let mut shared = found.shared.iter();
            for first in 0..automata.len() {
                for second in first + 1..automata.len() {
                    if let Some(shortest) = words.iter().find(|it| accepts(first, it) && accepts(second, it)) {
                        let own = shared.next().unwrap();
                        assert_eq!((own.first, own.second, own.word.len()), (first, second, shortest.len()));
                        assert!(accepts(first, &own.word) && accepts(second, &own.word));
                    }
                }
                let wins = |word: &Vec<Letter>| (0..automata.len()).find(|&it| accepts(it, word)) == Some(first);
                assert_eq!(found.shadowed.contains(&first), !words.iter().any(wins));
            }
            assert_eq!(shared.next(), None);
        }
    }
}
