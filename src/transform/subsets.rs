//! The subset construction (Rabin and Scott), on anything that can act as an [`Nfa`].
//!
//! It finds the subsets breadth first, and leaves out the empty one. Exponential at worst.

use std::sync::Arc;

use super::nfa::Nfa;
use super::subset_steps::SubsetSteps;
use crate::automaton::{Automaton, Budget, Rows, Sets, State, Steps, Stop};
use crate::expr::{Split, Symbol};

/// The deterministic automaton, and the subset that each of its states is.
pub fn subset_construction(
    nfa: &mut impl Nfa,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<(Automaton, Sets), Stop> {
    let Split { alphabet, parts } = budget.split(nfa.alphabet())?;
    let mut moves = Moves::new(parts, alphabet.labels().len());
    let mut rows = Rows::new(Arc::new(alphabet), budget);
    let mut subsets = Sets::default();
    let mut narration = SubsetSteps::new(steps);
    let mut initial = vec![State::INITIAL.0];
    nfa.close(&mut initial);
    subsets.intern(&initial);

    let mut current = 0;
    // Many moves may close to one large subset, which no other limit would notice.
    let mut added_by_closing = 0;
    while current < subsets.count() {
        moves.collect(nfa, subsets.get(current), subsets.bytes(), budget)?;
        for symbol in moves.symbols.drain(..) {
            let targets = &mut moves.targets[symbol.index()];
            narration.record_move(targets);
            let moved = targets.len();
            nfa.close(targets);
            added_by_closing += targets.len().saturating_sub(moved) as u64;
            budget.admit_work(added_by_closing)?;
            rows.push(symbol, State(subsets.intern(targets)));
            targets.clear();
            budget.admit_bytes(subsets.bytes())?;
        }
        rows.end_row(nfa.has_final(subsets.get(current)))?;
        budget.admit_states(subsets.count() as usize)?;
        narration.note_row(nfa, rows.so_far(), &subsets);
        current += 1;
    }
    Ok((rows.finish(), subsets))
}

/// Where the states of one subset lead, by symbol.
struct Moves {
    /// For each symbol of the NFA, the symbols that it was cut into so that none overlap.
    parts: Vec<Vec<Symbol>>,
    /// The symbols that have targets, in order.
    symbols: Vec<Symbol>,
    targets: Vec<Vec<u32>>,
}

impl Moves {
    fn new(parts: Vec<Vec<Symbol>>, symbol_count: usize) -> Moves {
        Moves {
            parts,
            symbols: Vec::new(),
            targets: vec![Vec::new(); symbol_count],
        }
    }

    /// `held` bytes are in use already.
    fn collect(
        &mut self,
        nfa: &mut impl Nfa,
        subset: &[u32],
        mut held: usize,
        budget: &Budget,
    ) -> Result<(), Stop> {
        nfa.visit_moves(subset, |symbol, target| {
            let parts = &self.parts[symbol.index()];
            held += size_of_val(&parts[..]);
            if held as u64 >= budget.limits.bytes {
                return;
            }
            for &part in parts {
                let targets = &mut self.targets[part.index()];
                if targets.is_empty() {
                    self.symbols.push(part);
                }
                targets.push(target);
            }
        });
        self.symbols.sort_unstable();
        budget.admit_bytes(held)
    }
}
