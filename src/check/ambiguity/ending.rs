//! An ending that makes a pumped word fail. Only then must a backtracking engine try every parse.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::graph::ParseGraph;
use crate::automaton::{Budget, NoResult, Sets, State, moved};
use crate::check::pumped::Pumped;
use crate::check::search::Searcher;
use crate::expr::{Label, Letter};

/// A shortest word z such that prefix·pumpᵏ·z is rejected for every k from 1 on. Python's `$`
/// also holds before a last line feed, so with `has_dollar` the word must be rejected without that too.
pub fn failing_ending(
    graph: &ParseGraph,
    word: &Pumped,
    has_dollar: bool,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>, NoResult> {
    let mut new = after(graph, vec![State::INITIAL.0], &word.prefix, budget)?;
    let mut reached = BTreeSet::new();
    while !new.is_empty() {
        new = after(graph, new, &word.pump, budget)?;
        new.retain(|&state| reached.insert(state));
    }

    let own = graph.alphabet.labels().iter().map(Label::example);
    let letters = Vec::from_iter(own.chain(graph.alphabet.foreign_letter()));
    let subsets = RefCell::new(Sets::default());
    let is_accepting = |subset| {
        let is_final = |&state| graph.endings(State(state)) > 0;
        subsets.borrow().get(subset).iter().any(is_final)
    };
    let is_ignored = |letter| has_dollar && letter == Letter::from('\n');
    // A node is a subset, and whether the word may be accepted without its last letter.
    let start = (
        subsets.borrow_mut().intern(&Vec::from_iter(reached)),
        word.pump.last().copied().is_some_and(is_ignored),
    );
    // A limit ends the search as if nothing were left, and is reported afterwards.
    let admit = || budget.admit_bytes(subsets.borrow().bytes());
    let successors = |(subset, _)| {
        let (subsets, admit) = (&subsets, &admit);
        letters
            .iter()
            .take_while(|_| admit().is_ok())
            .map(move |&letter| {
                let next = step(graph, subsets.borrow().get(subset), letter);
                let next = subsets.borrow_mut().intern(&next);
                (
                    letter,
                    Some((next, is_ignored(letter) && is_accepting(subset))),
                )
            })
    };
    let is_rejecting = |(subset, is_matched): (u32, bool)| !is_matched && !is_accepting(subset);
    let ending = Searcher::new(budget).shortest_path(start, successors, is_rejecting)?;
    admit().map(|()| ending)
}

fn after(
    graph: &ParseGraph,
    mut states: Vec<u32>,
    word: &[Letter],
    budget: &Budget,
) -> Result<Vec<u32>, NoResult> {
    for &letter in word {
        budget.poll()?;
        states = step(graph, &states, letter);
    }
    Ok(states)
}

fn step(graph: &ParseGraph, states: &[u32], letter: Letter) -> Vec<u32> {
    let Some(symbol) = graph.symbol(letter) else {
        return Vec::new();
    };
    moved(states, |state| {
        graph
            .moves
            .on(State(state), symbol)
            .iter()
            .map(|step| step.to.0)
    })
}
