//! The largest simulation on an ε-free automaton, as a matrix of bits.
//!
//! A state simulates another if it is final whenever the other is, and can answer each of the
//! other's transitions by one on the same letter, to a state that simulates the other's target. It
//! then accepts every word that the other does.

use super::join::Direction;
use crate::automaton::{Automaton, Budget, NoResult, Partition, State, strongly_connected};
use crate::expr::Symbol;

pub struct Simulation {
    /// For each state, a row of bits: the states that simulate it.
    rows: Vec<u64>,
    words: usize,
}

/// Some states, as the words of a row of bits that are not zero, each with its index. So meeting it
/// with a row costs the lesser of its size and the row's.
#[derive(Clone, Default)]
pub struct SparseBits(Vec<(usize, u64)>);

/// The transitions in the direction at hand, with overlapping classes cut apart.
struct Arcs {
    /// By symbol: the states that it leads to.
    entered: Vec<SparseBits>,
    /// By target: symbol and source, in order.
    into: Vec<Vec<(Symbol, State)>>,
}

impl Simulation {
    /// Starts from all pairs that finality and the letters allow, and removes pairs until the rest is a simulation.
    pub fn new(
        automaton: &Automaton,
        direction: Direction,
        budget: &Budget,
    ) -> Result<Simulation, NoResult> {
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

        let mut has_changed = vec![true; count];
        let mut work = 0;
        // A state is simulated only by those that read all its letters. That rules out most pairs,
        // at the cost of one pass over the transitions.
        for (symbol, entered) in (0..).map(Symbol).zip(&arcs.entered) {
            let sources = entered.states().flat_map(|to| arcs.sources(to, symbol));
            let able = bits(sources, words);
            work += simulation.restrict(SparseBits::of(&able).states(), &able, &mut has_changed);
            budget.admit_work(work)?;
        }
        // With targets before their sources, an acyclic automaton needs only one sweep.
        let order = arcs.targets_first();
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
            let symbol = same_symbol[0].0;
            let entered = &arcs.entered[symbol.index()];
            let answers = self.above(target, entered);
            let answering = answers.flat_map(|to| arcs.sources(to, symbol));
            let able = bits(answering.inspect(|_| work += 1), self.words);
            let sources = same_symbol.iter().map(|&(_, source)| source);
            work += entered.cost() + self.restrict(sources, &able, has_changed);
        }
        work
    }

    /// Leaves only the `able` to simulate each of the states. Gives the work done.
    fn restrict(
        &mut self,
        states: impl Iterator<Item = State>,
        able: &[u64],
        has_changed: &mut [bool],
    ) -> u64 {
        let mut work = 0;
        for state in states {
            let row = &mut self.rows[state.index() * self.words..][..self.words];
            let mut lost = 0;
            for (word, able) in row.iter_mut().zip(able) {
                lost |= *word & !able;
                *word &= able;
            }
            has_changed[state.index()] |= lost != 0;
            // Four words take about as long as a step elsewhere.
            work += self.words.div_ceil(4) as u64;
        }
        work
    }

    /// Those of `states` that simulate `state`.
    #[inline]
    pub fn above(&self, state: State, states: &SparseBits) -> impl Iterator<Item = State> {
        let row = &self.rows[state.index() * self.words..][..self.words];
        (states.0.iter()).flat_map(|&(at, word)| states_in(at, word & row[at]))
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
    fn new(automaton: &Automaton, direction: Direction, budget: &Budget) -> Result<Arcs, NoResult> {
        let split = budget.split(automaton.alphabet())?;
        let mut arcs = Arcs {
            entered: vec![SparseBits::default(); split.alphabet.labels().len()],
            into: vec![Vec::new(); automaton.state_count()],
        };
        let mut count = 0;
        for (from, edge) in automaton.transitions() {
            let (from, to) = direction.ends(from, edge.to);
            for &symbol in &split.parts[edge.symbol.index()] {
                arcs.into[to.index()].push((symbol, from));
                count += 1;
            }
            budget.admit_bytes(2 * count * size_of::<(State, State)>())?;
        }
        for (to, sources) in automaton.states().zip(&mut arcs.into) {
            sources.sort_unstable();
            for &(symbol, _) in &*sources {
                arcs.entered[symbol.index()].push(to);
            }
        }
        Ok(arcs)
    }

    #[inline]
    fn sources(&self, target: State, symbol: Symbol) -> impl Iterator<Item = State> {
        let into = &self.into[target.index()];
        let from = into[into.partition_point(|arc| arc.0 < symbol)..].iter();
        from.map_while(move |arc| (arc.0 == symbol).then_some(arc.1))
    }

    /// The states, with strongly connected components in reverse topological order.
    fn targets_first(&self) -> Vec<State> {
        let into = (0..).map(State).zip(&self.into);
        let arcs = into.flat_map(|(to, sources)| sources.iter().map(move |arc| (arc.1, to)));
        strongly_connected(self.into.len(), arcs)
            .flatten()
            .collect()
    }
}

impl SparseBits {
    fn of(row: &[u64]) -> SparseBits {
        let words = row.iter().copied().enumerate();
        SparseBits(words.filter(|&(_, word)| word != 0).collect())
    }

    /// States must come in order.
    pub fn push(&mut self, state: State) {
        let (at, bit) = (state.index() / 64, 1 << (state.0 % 64));
        match self.0.last_mut() {
            Some((last, word)) if *last == at => *word |= bit,
            _ => self.0.push((at, bit)),
        }
    }

    /// The work of meeting it with a row.
    pub fn cost(&self) -> u64 {
        self.0.len() as u64
    }

    fn states(&self) -> impl Iterator<Item = State> {
        self.0.iter().flat_map(|&(at, word)| states_in(at, word))
    }
}

/// The states in the word of a row that has this index.
#[inline]
fn states_in(at: usize, mut word: u64) -> impl Iterator<Item = State> {
    std::iter::from_fn(move || {
        let bit = std::num::NonZero::new(word)?.trailing_zeros();
        word &= word - 1;
        Some(State(64 * at as u32 + bit))
    })
}

fn bits(states: impl Iterator<Item = State>, words: usize) -> Vec<u64> {
    let mut bits = vec![0; words];
    states.for_each(|state| bits[state.index() / 64] |= 1 << (state.0 % 64));
    bits
}
