//! Determinism as DTDs and XML Schema ask it of a content model: the letters read so far and the next
//! one decide which letter of the text matches it (Brüggemann-Klein and Wood's one-unambiguity).
//!
//! `x+` and `x{2,3}` are written out as copies of `x`, and XML does not ask which copy matches. So
//! this follows two runs at once for as long as they read copies of the same letter.

use super::graph::ParseGraph;
use crate::automaton::{Budget, NoResult, State};
use crate::check::search::Searcher;
use crate::expr::Position;

/// Two positions of different letters of the text that can match the same next letter, if there are
/// any. `particles` has a number for each position from 1 on, which copies share.
pub fn first_choice(
    graph: &ParseGraph,
    particles: &[usize],
    budget: &Budget,
) -> Result<Option<[Position; 2]>, NoResult> {
    // The goal is `None`, where the two runs part.
    let successors = |runs: Option<(State, State)>| {
        let moves = runs.into_iter().flat_map(|(p, q)| graph.moves.pairs(p, q));
        moves.map(|[first, second]| {
            let positions = [first.position, second.position];
            let [one, other] = positions.map(|position| particles[position as usize - 1]);
            let next = (one == other).then_some((first.to.min(second.to), first.to.max(second.to)));
            (positions, Some(next))
        })
    };
    let start = Some((State::INITIAL, State::INITIAL));
    let path = Searcher::new(budget).shortest_path(start, successors, |runs| runs.is_none())?;
    let choice = path.and_then(|mut path| path.pop());
    Ok(choice.map(|[one, other]| [one.min(other), one.max(other)]))
}
