//! Where a search first finds a match in a word.

use crate::automaton::{Automaton, Budget, NoResult, Run};
use crate::expr::Letter;
use crate::transform::reversed;

/// Places are counted by the letters before them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    /// The leftmost place at which a match starts.
    pub start: usize,
    /// Each place at which a match from there ends, in order.
    pub ends: Vec<usize>,
}

/// The starts are found from right to left, by runs of the reversal that set out from every place.
pub fn first_match(
    automaton: &Automaton,
    word: &[Letter],
    budget: &Budget,
) -> Result<Option<Match>, NoResult> {
    let backwards = reversed(automaton, budget)?;
    let mut run = Run::new(&backwards);
    let mut leftmost = run.accepts().then_some(word.len());
    for (at, &letter) in word.iter().enumerate().rev() {
        budget.poll()?;
        run.step(letter);
        run.start_another();
        leftmost = run.accepts().then_some(at).or(leftmost);
    }
    let Some(start) = leftmost else {
        return Ok(None);
    };
    let mut run = Run::new(automaton);
    let mut ends = Vec::from_iter(run.accepts().then_some(start));
    for (&letter, end) in word[start..].iter().zip(start + 1..) {
        budget.poll()?;
        run.step(letter);
        ends.extend(run.accepts().then_some(end));
    }
    Ok(Some(Match { start, ends }))
}
