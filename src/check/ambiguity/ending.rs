//! An ending that makes a pumped word fail. Only then must a backtracking engine try every parse.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::criteria::Witness;
use super::graph::ParseGraph;
use super::search::Searcher;
use crate::automaton::{Budget, Sets, State, Stop};
use crate::expr::{Label, Letter};

/// A shortest word z such that prefix·pumpᵏ·z is rejected for every k from 1 on.
pub fn failing_ending(
    graph: &ParseGraph,
    witness: &Witness,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>, Stop> {
    let mut new = after(graph, vec![State::INITIAL.0], &witness.prefix, budget)?;
    let mut reached = BTreeSet::new();
    while !new.is_empty() {
        new = after(graph, new, &witness.pump, budget)?;
        new.retain(|&state| reached.insert(state));
    }

    let own = graph.alphabet.labels().iter().map(Label::example);
    let letters = Vec::from_iter(own.chain(foreign_letter(graph)));
    let subsets = RefCell::new(Sets::default());
    let start = subsets.borrow_mut().intern(&Vec::from_iter(reached));
    // A limit ends the search as if nothing were left, and is reported afterwards.
    let admit = || budget.admit_bytes(subsets.borrow().bytes());
    let successors = |subset| {
        let (subsets, admit) = (&subsets, &admit);
        letters
            .iter()
            .take_while(|_| admit().is_ok())
            .map(move |&letter| {
                let next = step(graph, subsets.borrow().get(subset), letter);
                (letter, Some(subsets.borrow_mut().intern(&next)))
            })
    };
    let is_rejecting = |subset| {
        let is_final = |&state| graph.endings(State(state)) > 0;
        !subsets.borrow().get(subset).iter().any(is_final)
    };
    let ending = Searcher::new(budget).shortest_path(start, successors, is_rejecting)?;
    admit().map(|()| ending)
}

fn after(
    graph: &ParseGraph,
    mut states: Vec<u32>,
    word: &[Letter],
    budget: &Budget,
) -> Result<Vec<u32>, Stop> {
    for &letter in word {
        budget.poll()?;
        states = step(graph, &states, letter);
    }
    Ok(states)
}

fn step(graph: &ParseGraph, states: &[u32], letter: Letter) -> Vec<u32> {
    let mut next = Vec::new();
    if let Some(symbol) = graph.symbol(letter) {
        for &state in states {
            next.extend(
                graph
                    .moves_on(State(state), symbol)
                    .iter()
                    .map(|step| step.to.0),
            );
        }
    }
    next.sort_unstable();
    next.dedup();
    next
}

/// A letter that nothing reads, easy to type if there is such a one.
fn foreign_letter(graph: &ParseGraph) -> Option<Letter> {
    // The least character that no label has is `\0`, or comes just after a range of one.
    let mut after_ranges = vec!['\0'];
    for label in graph.alphabet.labels() {
        let next = |last: char| (last..=char::MAX).nth(1);
        match label {
            Label::Letter(letter) => after_ranges.extend(next(letter.base())),
            Label::Class(class) => {
                after_ranges.extend(class.ranges().iter().filter_map(|range| next(range.1)))
            }
        }
    }
    let candidates = "xyz#!"
        .chars()
        .chain(' '..='~')
        .chain(['\n'])
        .chain(after_ranges);
    candidates
        .map(Letter::from)
        .find(|&letter| graph.symbol(letter).is_none())
}
