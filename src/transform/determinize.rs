//! The subset construction (Rabin and Scott), on anything that can act as an [`Nfa`].
//!
//! It finds the subsets breadth first, and leaves out the empty one. Exponential at worst.

use std::sync::Arc;

use super::derived::{positions_of, relabelled};
use crate::automaton::{
    Automaton, Budget, Counts, LabelledAutomaton, QUOTED, Rows, Sets, Stage, State, StateLabels,
    StateSet, Steps, Stop, last_row, listed,
};
use crate::expr::{Alphabet, Notation, Position, Split, Symbol};

/// What the subset construction needs of a nondeterministic automaton, whose states are numbers.
pub trait Nfa {
    fn alphabet(&self) -> &Alphabet;

    fn is_final(&self, state: u32) -> bool;

    /// Calls `visit` with the symbol and the target of the transitions that read a letter from
    /// any of `states`.
    fn visit_moves(&mut self, states: &[u32], visit: impl FnMut(Symbol, u32));

    /// Replaces `states` by their ε-closure, in order and without repeats.
    fn close(&mut self, states: &mut Vec<u32>);
}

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
    let mut initial = vec![State::INITIAL.0];
    nfa.close(&mut initial);
    subsets.intern(&initial);

    let mut current = 0;
    while current < subsets.count() {
        let known = subsets.count();
        moves.collect(nfa, subsets.get(current), subsets.bytes(), budget)?;
        for symbol in moves.symbols.drain(..) {
            let targets = &mut moves.targets[symbol.index()];
            nfa.close(targets);
            rows.push(symbol, State(subsets.intern(targets)));
            targets.clear();
            budget.admit_bytes(subsets.bytes())?;
        }
        rows.end_row(has_final(nfa, subsets.get(current)))?;
        budget.admit(Counts {
            states: subsets.count().into(),
            transitions: 0,
        })?;
        note_row(nfa, rows.so_far(), &subsets, known, steps);
        current += 1;
    }
    Ok((rows.finish(), subsets))
}

fn has_final(nfa: &impl Nfa, states: &[u32]) -> bool {
    states.iter().any(|&state| nfa.is_final(state))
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

/// Tells of the row that was just ended. The subsets from `known` on were found in it.
fn note_row(nfa: &impl Nfa, so_far: &Automaton, subsets: &Sets, known: u32, steps: &mut Steps) {
    let reason = |notation| {
        let named = |state| format!("{state} = {}", listed(subsets.get(state), notation, QUOTED));
        let new: Vec<String> = (known..subsets.count()).take(4).map(named).collect();
        let new = if new.is_empty() {
            String::new()
        } else {
            format!(" New: {}.", new.join(", "))
        };
        let current = named(so_far.state_count() as u32 - 1);
        format!(
            "What follows {current} leads {}.{new}",
            last_row(so_far, notation)
        )
    };
    steps.note(reason, |_| {
        Stage::exploring(so_far, |state| has_final(nfa, subsets.get(state.0)))
    });
}

/// A plain automaton as an [`Nfa`]. A closure keeps only the states that `is_kept` holds for.
pub struct WithClosures<'a, F> {
    automaton: &'a Automaton,
    is_kept: F,
    closure: StateSet,
}

impl<'a, F: Fn(State) -> bool> WithClosures<'a, F> {
    pub fn new(automaton: &'a Automaton, is_kept: F) -> Self {
        WithClosures {
            automaton,
            is_kept,
            closure: StateSet::new(automaton.state_count()),
        }
    }
}

impl<F: Fn(State) -> bool> Nfa for WithClosures<'_, F> {
    fn alphabet(&self) -> &Alphabet {
        self.automaton.alphabet()
    }

    fn is_final(&self, state: u32) -> bool {
        self.automaton.is_final(State(state))
    }

    fn visit_moves(&mut self, states: &[u32], mut visit: impl FnMut(Symbol, u32)) {
        for &state in states {
            let row = self.automaton.row(State(state));
            for edge in row.iter().take_while(|edge| edge.symbol != Symbol::EPSILON) {
                visit(edge.symbol, edge.to.0);
            }
        }
    }

    fn close(&mut self, states: &mut Vec<u32>) {
        self.closure.assign(states.drain(..).map(State));
        self.closure.close(self.automaton, |_, _, _| {});
        let kept = self
            .closure
            .members()
            .iter()
            .filter(|&&state| (self.is_kept)(state));
        states.extend(kept.map(|state| state.0));
        states.sort_unstable();
    }
}

pub fn determinize(
    input: &LabelledAutomaton,
    budget: &Budget,
    steps: &mut Steps,
) -> Result<LabelledAutomaton, Stop> {
    let is_own = |state| !(input.has_added_start && state == State::INITIAL);
    let mut nfa = WithClosures::new(&input.automaton, is_own);
    let (automaton, subsets) = subset_construction(&mut nfa, budget, steps)?;
    let labels = Subsets {
        input: input.labels.clone(),
        subsets,
    };
    let summary = "A state is the set of states that the automaton before can be in.";
    Ok(relabelled(
        &input.provenance,
        automaton,
        labels,
        "subset",
        summary,
    ))
}

struct Subsets {
    input: Arc<dyn StateLabels>,
    subsets: Sets,
}

impl Subsets {
    fn members(&self, state: State) -> impl Iterator<Item = State> {
        self.subsets.get(state.0).iter().copied().map(State)
    }
}

impl StateLabels for Subsets {
    fn label(&self, state: State, notation: Notation, cells: usize) -> String {
        self.input.shown_set(self.members(state), notation, cells)
    }

    fn positions(&self, state: State) -> Vec<Position> {
        positions_of(&*self.input, self.members(state))
    }

    fn explanation(&self, state: State, notation: Notation) -> Option<String> {
        let states = self.label(state, notation, QUOTED);
        Some(format!(
            "After any word that leads here, the automaton before can be in exactly {states}."
        ))
    }
}
