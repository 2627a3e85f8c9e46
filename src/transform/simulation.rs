//! The largest simulation on an ε-free automaton, as a matrix of bits.
//!
//! A state simulates another if it is final whenever the other is, and can answer each of the
//! other's transitions by one on the same letter, to a state that simulates the other's target. It
//! then accepts every word that the other does.

use super::join::Direction;
use crate::automaton::{Automaton, Budget, Partition, State, Stop, strongly_connected};
use crate::expr::Symbol;

pub struct Simulation {
    /// For each state, a row of bits: the states that simulate it.
    rows: Vec<u64>,
    words: usize,
}

/// The transitions in the direction at hand, with overlapping classes cut apart.
struct Arcs {
    /// By symbol: source and target.
    on_symbol: Vec<Vec<(State, State)>>,
    /// By target: symbol and source, in order.
    into: Vec<Vec<(Symbol, State)>>,
}

impl Simulation {
    /// Starts from all pairs that finality allows, and removes pairs until the rest is a simulation.
    pub fn new(
        automaton: &Automaton,
        direction: Direction,
        budget: &Budget,
    ) -> Result<Simulation, Stop> {
        let count = automaton.state_count();
        let words = count.div_ceil(64);
        budget.admit_bytes(count * words * size_of::<u64>())?;
        let arcs = Arcs::new(automaton, direction, budget)?;
        let is_end = |state| direction.is_end(automaton, state);
        let everyone = bits(automaton.states(), words);
        let ends = bits(automaton.states().filter(|&state| is_end(state)), words);
        let rows = automaton
            .states()
            .flat_map(|state| if is_end(state) { &ends } else { &everyone });
        let mut simulation = Simulation {
            rows: rows.copied().collect(),
            words,
        };

        // With targets before their sources, an acyclic automaton needs only one sweep.
        let order = arcs.targets_first();
        let mut has_changed = vec![true; count];
        let mut work = 0;
        while has_changed.contains(&true) {
            for &target in &order {
                if std::mem::take(&mut has_changed[target.index()]) {
                    work += simulation.refine_sources(target, &arcs, &mut has_changed);
                    budget.admit_work(work)?;
                }
            }
        }
        Ok(simulation)
    }

    /// What simulates a source of `target` must lead, by the same letter, to what simulates
    /// `target`. Gives the work done.
    fn refine_sources(&mut self, target: State, arcs: &Arcs, has_changed: &mut [bool]) -> u64 {
        let mut work = 1;
        for same_symbol in arcs.into[target.index()].chunk_by(|a, b| a.0 == b.0) {
            let answers = &arcs.on_symbol[same_symbol[0].0.index()];
            let matching = answers.iter().filter(|&&(_, to)| self.holds(target, to));
            let able = bits(matching.map(|&(from, _)| from), self.words);
            for &(_, source) in same_symbol {
                let row = &mut self.rows[source.index() * self.words..][..self.words];
                for (word, able) in row.iter_mut().zip(&able) {
                    has_changed[source.index()] |= *word & !able != 0;
                    *word &= able;
                }
            }
            work += (answers.len() + same_symbol.len() * self.words) as u64;
        }
        work
    }

    /// Whether `larger` simulates `smaller`.
    #[inline]
    pub fn holds(&self, smaller: State, larger: State) -> bool {
        self.rows[smaller.index() * self.words + larger.index() / 64] >> (larger.0 % 64) & 1 == 1
    }

    /// The classes of states that simulate each other. Such states have the same row.
    pub fn classes(&self) -> Partition {
        Partition::by_key(self.rows.chunks(self.words))
    }
}

impl Arcs {
    fn new(automaton: &Automaton, direction: Direction, budget: &Budget) -> Result<Arcs, Stop> {
        let split = budget.split(automaton.alphabet())?;
        let mut arcs = Arcs {
            on_symbol: vec![Vec::new(); split.alphabet.labels().len()],
            into: vec![Vec::new(); automaton.state_count()],
        };
        let mut count = 0;
        for (from, edge) in automaton.transitions() {
            let (from, to) = direction.ends(from, edge.to);
            for &symbol in &split.parts[edge.symbol.index()] {
                arcs.on_symbol[symbol.index()].push((from, to));
                arcs.into[to.index()].push((symbol, from));
                count += 1;
            }
            budget.admit_bytes(2 * count * size_of::<(State, State)>())?;
        }
        for sources in &mut arcs.into {
            sources.sort_unstable();
        }
        Ok(arcs)
    }

    /// The states, with strongly connected components in reverse topological order.
    fn targets_first(&self) -> Vec<State> {
        let arcs = self.on_symbol.iter().flatten().copied();
        strongly_connected(self.into.len(), arcs)
            .flatten()
            .collect()
    }
}

fn bits(states: impl Iterator<Item = State>, words: usize) -> Vec<u64> {
    let mut bits = vec![0; words];
    for state in states {
        bits[state.index() / 64] |= 1 << (state.0 % 64);
    }
    bits
}
