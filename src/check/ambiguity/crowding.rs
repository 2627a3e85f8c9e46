//! A short word that can be read in very many ways, though their number is bounded.
//!
//! Counted repeats do that: `(a{1,30}){1,30}` is finitely ambiguous, and stalls a backtracking engine.

use rustc_hash::FxHashMap;

use super::moves::MoveTable;
use crate::automaton::{Budget, NoResult, State};
use crate::expr::Symbol;

/// So many ways are felt in an engine.
pub const MANY: u64 = 1_000_000;
const LONGEST_WORD: usize = 100;

/// A word that starts at least a million paths, and their number. The search is greedy, taking at
/// each step the letter that leaves the most, so it may miss one.
pub fn crowded_word(
    moves: &MoveTable,
    budget: &Budget,
) -> Result<Option<(Vec<Symbol>, u64)>, NoResult> {
    let mut word = Vec::new();
    let mut paths = FxHashMap::from_iter([(State::INITIAL, 1_u64)]);
    while word.len() < LONGEST_WORD {
        let mut totals: FxHashMap<Symbol, u64> = FxHashMap::default();
        for (&state, count) in &paths {
            budget.poll()?;
            for step in moves.of(state) {
                let total = totals.entry(step.symbol).or_default();
                *total = total.saturating_add(count.saturating_mul(step.ways));
            }
        }
        let Some((total, symbol)) = totals
            .into_iter()
            .map(|(symbol, total)| (total, symbol))
            .max()
        else {
            break;
        };
        word.push(symbol);
        if total >= MANY {
            return Ok(Some((word, total)));
        }
        paths = moves.paths_after(paths, symbol);
    }
    Ok(None)
}
