//! How the number of parses of a word can grow with its length.
//!
//! A *parse* is a way for an expression to match a word, in which no round of a star is empty. For
//! an automaton it is an accepting path. Either becomes a [`ParseGraph`], whose paths are the
//! parses, and [`criteria`] applies Weber and Seidl's criteria to that.

mod components;
mod criteria;
mod crowding;
mod determinism;
mod ending;
mod graph;
mod growth;
mod moves;
mod of_automaton;
mod of_expression;
#[cfg(test)]
mod tests;

pub(super) use criteria::{Criteria, Pump};
pub(super) use crowding::{MANY, crowded_word};
pub use graph::{ParseCount, ParseGraph};
pub use growth::{Growth, Witness, classify};
pub(super) use moves::{Move, MoveTable};
pub use of_automaton::parses_of_automaton;
pub use of_expression::parses_of_expression;

use crate::automaton::{Budget, NoResult};
use crate::expr::{Letter, Position};

#[derive(Clone, Debug)]
pub struct Ambiguity {
    pub growth: Growth,
    /// `None` if it is unambiguous.
    pub witness: Option<Witness>,
    /// If there is a pump: an ending with which the word is rejected, however often it is pumped.
    /// A backtracking engine then tries every parse.
    pub failing_ending: Option<Vec<Letter>>,
    /// If the growth is finite: a word that starts very many parses all the same, and how many.
    pub crowded: Option<(Vec<Letter>, ParseCount)>,
    /// Two positions, typed apart, that can read the same letter at the same point. An expression
    /// without any is deterministic, as XML requires of a content model.
    pub choice: Option<[Position; 2]>,
    /// Without them it is of an automaton, and `choice` and `Witness::competing` are empty.
    pub has_positions: bool,
}

/// `particles` are those of the expression's source, and `has_dollar` says whether that has a `$`.
/// An automaton has neither.
pub fn ambiguity(
    graph: &ParseGraph,
    particles: &[usize],
    has_dollar: bool,
    budget: &Budget,
) -> Result<Ambiguity, NoResult> {
    let (growth, mut witness) = classify(graph, budget)?;
    let mut failing_ending = None;
    if let Some(witness) = &mut witness {
        if !witness.word.pump.is_empty() {
            failing_ending = ending::failing_ending(graph, &witness.word, has_dollar, budget)?;
        }
        if !graph.has_positions {
            witness.competing.clear();
        }
    }
    let mut crowded = None;
    if growth == Growth::Finite {
        let found = crowded_word(&graph.moves, budget)?;
        crowded = found.map(|(word, count)| (graph.word(word), ParseCount(count)));
    }
    let mut choice = None;
    if graph.has_positions {
        choice = determinism::first_choice(graph, particles, budget)?;
    }
    Ok(Ambiguity {
        growth,
        witness,
        failing_ending,
        crowded,
        choice,
        has_positions: graph.has_positions,
    })
}
