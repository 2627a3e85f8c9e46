//! The subset construction (Rabin and Scott), on anything that can act as an [`Nfa`].
//!
//! It finds the subsets breadth first, and leaves out the empty one. Exponential at worst.

use std::sync::Arc;

use super::nfa::Nfa;
use super::subset_steps::SubsetSteps;
use crate::automaton::{Automaton, Budget, Moves, NoResult, RowBuilder, Sets, State, Steps};
use crate::expr::Symbol;

/// The deterministic automaton, and the subset that each of its states is.
pub fn subset_construction(
    nfa: &mut impl Nfa,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<(Automaton, Sets), NoResult> {
    budget.begin("determinizing");
    let split = budget.split(nfa.alphabet())?;
    let mut moves = Moves::of_split(&split, budget);
    let mut rows = RowBuilder::new(Arc::new(split.alphabet), budget);
    let mut subsets = Sets::default();
    let mut narration = SubsetSteps::new(steps);
    let mut initial = vec![State::INITIAL.0];
    nfa.close(&mut initial);
    subsets.intern(&initial);

    let mut current = 0;
    // Many moves may close to one large subset, which no other limit would notice.
    let mut added_by_closing = 0;
    while current < subsets.count() {
        nfa.visit_moves(subsets.get(current), |symbol, to| moves.add(symbol, to));
        moves.drain(budget, |column, targets| {
            narration.record_move(targets);
            let moved = targets.len();
            nfa.close(targets);
            added_by_closing += targets.len().saturating_sub(moved) as u64;
            budget.admit_work(added_by_closing)?;
            rows.push(Symbol(column), State(subsets.intern(targets)));
            budget.admit_bytes(subsets.bytes())
        })?;
        rows.end_row(nfa.has_final(subsets.get(current)))?;
        budget.admit_states(subsets.count() as usize)?;
        narration.note_row(nfa, rows.so_far(), &subsets);
        current += 1;
    }
    Ok((rows.finish(), subsets))
}
