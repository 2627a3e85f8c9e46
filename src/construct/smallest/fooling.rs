//! A large fooling set, for a language whose matrix is too large to write out.
//!
//! A fooling set is a set of entries of the matrix, no two of which have both their other corners
//! as entries too. That speaks only of its own columns, so any columns will do to look in. It has at
//! most one entry in each row, and a column with few rows is in the way of few others. So columns
//! are found sparsest first, and a local search gives a column to as many rows as it can.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::bits::{Bits, bits_of};
use crate::automaton::{Automaton, Budget, NoResult};

/// How many columns are looked behind, between two sweeps over the rows.
const GROWTH: usize = 64;

/// Looks for a fooling set of `goal` entries for the language of a minimal DFA, until it has one or
/// meets a limit. `found` hears of the size after each sweep.
pub fn search(
    dfa: &Automaton,
    goal: usize,
    budget: &Budget,
    mut found: impl FnMut(usize),
) -> Result<(), NoResult> {
    let mut columns = Columns::new(dfa);
    // For each row, the column of its entry.
    let mut chosen: Vec<Option<usize>> = vec![None; dfa.state_count()];
    let mut work = 0;
    loop {
        work += columns.grow(budget)?;
        for row in 0..chosen.len() {
            if chosen[row].is_none() {
                choose(row, &columns.all, &mut chosen, work);
                work += (chosen.len() + columns.all.len() * (4 + chosen.len() / 64)) as u64;
                budget.admit_work(work)?;
            }
        }
        let size = chosen.iter().flatten().count();
        found(size);
        if size >= goal {
            return Ok(());
        }
    }
}

/// Gives the row the sparsest column that clashes with no entry. Failing that, it takes one that
/// clashes with just one entry, which then goes: the set stays as large, and may grow another way.
/// `seed` decides which, so that the search does not go round in a circle.
fn choose(row: usize, columns: &[Bits], chosen: &mut [Option<usize>], seed: u64) {
    // An entry clashes with the new one if each one's column has the other's row.
    let has_row = |&other: &usize| chosen[other].is_some_and(|it| columns[it].contains(row));
    let wary = bits_of((0..chosen.len()).filter(has_row), chosen.len());
    let rank = |(at, column): (usize, &Bits)| match column.intersection_count(&wary) {
        0 => Some((0, column.count_ones(..) as u64, at)),
        1 => Some((1, FxBuildHasher.hash_one((seed, at)), at)),
        _ => None,
    };
    let with_row = columns.iter().enumerate().filter(|it| it.1.contains(row));
    if let Some((.., at)) = with_row.filter_map(rank).min() {
        for other in columns[at].intersection(&wary) {
            chosen[other] = None;
        }
        chosen[row] = Some(at);
    }
}

/// The subset construction on the DFA's reversal, which takes the smallest subset next.
struct Columns<'a> {
    dfa: &'a Automaton,
    all: Vec<Bits>,
    known: FxHashSet<Bits>,
    /// The size and the index of those not yet looked behind.
    pending: BinaryHeap<Reverse<(usize, usize)>>,
}

impl Columns<'_> {
    fn new(dfa: &Automaton) -> Columns<'_> {
        let finals = bits_of(dfa.final_states().map(|it| it.index()), dfa.state_count());
        Columns {
            dfa,
            known: FxHashSet::from_iter([finals.clone()]),
            all: vec![finals],
            pending: BinaryHeap::from([Reverse((0, 0))]),
        }
    }

    /// Gives the work done.
    fn grow(&mut self, budget: &Budget) -> Result<u64, NoResult> {
        let (states, symbols) = (self.dfa.state_count(), self.dfa.alphabet().labels().len());
        let mut work = 0;
        for _ in 0..GROWTH {
            let Some(Reverse((_, at))) = self.pending.pop() else {
                break;
            };
            budget.admit_bytes((2 * self.all.len() + symbols) * (64 + states / 8))?;
            let mut behind = vec![Bits::with_capacity(states); symbols];
            for (from, edge) in self.dfa.transitions() {
                behind[edge.symbol.index()].set(from.index(), self.all[at][edge.to.index()]);
            }
            work += self.dfa.counts().transitions + (symbols * (32 + states / 64)) as u64;
            for column in behind {
                if !column.is_clear() && self.known.insert(column.clone()) {
                    self.pending
                        .push(Reverse((column.count_ones(..), self.all.len())));
                    self.all.push(column);
                }
            }
        }
        Ok(work)
    }
}
