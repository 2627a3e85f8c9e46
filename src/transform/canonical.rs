//! The minimal DFA by the quickest way, for when it does not matter what its states stand for.
//!
//! If subsets multiply, each drops the states that another of its members simulates (van Glabbeek
//! and Ploeger). That keeps the language, and makes `.*a.{0,n}b` linear.

use super::determinize::PlainNfa;
use super::join::Direction;
use super::nfa::Nfa;
use super::refine::nerode_classes;
use super::remove_epsilon::without_epsilon;
use super::simulation::Simulation;
use super::subsets::subset_construction;
use super::trim::useful_part;
use crate::automaton::{Automaton, Budget, Edge, Limits, NoResult, RowBuilder, State, Steps};
use crate::expr::{Alphabet, Symbol};

/// Subsets are taken to multiply beyond `SUBSETS_PER_STATE` × states + `SPARE_SUBSETS`.
const SUBSETS_PER_STATE: u64 = 4;
const SPARE_SUBSETS: u64 = 4096;

/// Its states are numbered breadth first, as those of `minimal` are.
pub fn canonical_dfa(nfa: Automaton, budget: &Budget) -> Result<Automaton, NoResult> {
    let dfa = if nfa.is_deterministic(budget)? {
        nfa
    } else {
        determinized(nfa, budget)?
    };
    let (dfa, _) = useful_part(&dfa, budget)?;
    let minimal = nerode_classes(&dfa, budget)?.quotient(&dfa, budget)?;
    breadth_first(&minimal, budget)
}

fn determinized(nfa: Automaton, budget: &Budget) -> Result<Automaton, NoResult> {
    let few = SUBSETS_PER_STATE * nfa.counts().states + SPARE_SUBSETS;
    let modest = budget.with_limits(Limits {
        states: few.min(budget.limits.states),
        ..budget.limits
    });
    let plainly = |budget: &Budget| {
        let mut plain = PlainNfa::new(&nfa, |state| nfa.is_important(state));
        Ok(subset_construction(&mut plain, budget, &mut Steps::unobserved())?.0)
    };
    let stop = match plainly(&modest) {
        Err(stop @ NoResult::States(_)) => stop,
        result => return result,
    };
    let simulated = without_epsilon(&nfa, budget, |_, _| {}).and_then(|automaton| {
        let simulation = Simulation::new(&automaton, Direction::Forwards, budget)?;
        Ok((automaton, simulation))
    });
    // An automaton may be too large for simulation, and its subsets still be within the limits.
    let Ok((automaton, simulation)) = simulated else {
        if few < budget.limits.states {
            return plainly(budget);
        }
        return budget.poll().and(Err(stop));
    };
    let mut pruning = Pruning {
        nfa: PlainNfa::new(&automaton, |_| true),
        simulation,
    };
    Ok(subset_construction(&mut pruning, budget, &mut Steps::unobserved())?.0)
}

/// An NFA whose subsets hold only states that no other member simulates.
struct Pruning<N> {
    nfa: N,
    simulation: Simulation,
}

impl<N: Nfa> Nfa for Pruning<N> {
    fn alphabet(&self) -> &Alphabet {
        self.nfa.alphabet()
    }

    fn is_final(&self, state: u32) -> bool {
        self.nfa.is_final(state)
    }

    fn visit_moves(&mut self, states: &[u32], visit: impl FnMut(Symbol, u32)) {
        self.nfa.visit_moves(states, visit);
    }

    fn close(&mut self, states: &mut Vec<u32>) {
        self.nfa.close(states);
        let simulates = |larger, smaller| self.simulation.holds(State(smaller), State(larger));
        let mut maximal: Vec<u32> = Vec::new();
        for &state in states.iter() {
            if !maximal.iter().any(|&kept| simulates(kept, state)) {
                maximal.retain(|&kept| !simulates(state, kept));
                maximal.push(state);
            }
        }
        *states = maximal;
    }
}

fn breadth_first(dfa: &Automaton, budget: &Budget) -> Result<Automaton, NoResult> {
    let mut order = vec![State::INITIAL];
    let mut numbers = vec![None; dfa.state_count()];
    numbers[State::INITIAL.index()] = Some(State::INITIAL);
    let mut rows = RowBuilder::new(dfa.alphabet().clone(), budget);
    while let Some(&state) = order.get(rows.so_far().state_count()) {
        for &Edge { symbol, to } in dfa.row(state) {
            let number = numbers[to.index()].get_or_insert_with(|| {
                order.push(to);
                State(order.len() as u32 - 1)
            });
            rows.push(symbol, *number);
        }
        rows.end_row(dfa.is_final(state))?;
    }
    Ok(rows.finish())
}
