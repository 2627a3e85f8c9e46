//! The coarsest partition in which the states of a class behave alike, found by splitting.

use super::blocks::Blocks;
use crate::automaton::{Automaton, Budget, NoResult, Partition, Sets, State};

/// From this average length of a row on, Moore's rounds are much cheaper than Hopcroft's splits.
const LONG_ROW: usize = 8;
const MOST_ROUNDS: usize = 32;

/// The classes of equivalent states of a partial deterministic automaton that has no dead
/// state, by Valmari's form of Hopcroft's algorithm, in O(m log n).
pub fn nerode_classes(automaton: &Automaton, budget: &Budget) -> Result<Partition, NoResult> {
    budget.begin("minimizing");
    if automaton.transitions().all(|(from, edge)| from < edge.to) {
        return acyclic_classes(automaton, budget);
    }
    if automaton.edges().len() >= LONG_ROW * automaton.state_count()
        && let Some(classes) = classes_in_few_rounds(automaton, budget)?
    {
        return Ok(classes);
    }
    let mut refining = Refining::new(automaton, budget)?;
    let (mut block, mut cord) = (1, 0);
    while !refining.is_discrete() {
        while block < refining.blocks.count() {
            refining.mark_entering(block, budget)?;
            while refining.cords.split_next() {}
            block += 1;
        }
        if cord == refining.cords.count() {
            break;
        }
        budget.poll()?;
        budget.report(refining.blocks.count() as u64);
        for &transition in refining.cords.members(cord) {
            refining
                .blocks
                .mark(refining.sources[transition as usize].0);
        }
        while refining.blocks.split_next() {}
        cord += 1;
    }
    Ok(refining.blocks.partition())
}

/// Where every transition leads to a later state, as in a prefix tree, one pass from the last state
/// is enough (Revuz): states are equivalent if their rows are equal, class for class.
fn acyclic_classes(automaton: &Automaton, budget: &Budget) -> Result<Partition, NoResult> {
    let mut class_of = vec![0; automaton.state_count()];
    let mut signatures = Signatures::default();
    for state in automaton.states().rev() {
        budget.poll()?;
        class_of[state.index()] = signatures.number(automaton, state, &class_of);
    }
    Ok(numbered(class_of))
}

/// Moore's algorithm, if short words tell all classes apart. It reads the rows in order, and so is
/// quicker on a dense automaton than Hopcroft's, which misses the cache at each transition.
fn classes_in_few_rounds(
    automaton: &Automaton,
    budget: &Budget,
) -> Result<Option<Partition>, NoResult> {
    // After this first round the states of a class have the same symbols, so only their targets count.
    let one_class = vec![0; automaton.state_count()];
    let mut signatures = Signatures::default();
    let mut class_of = Vec::with_capacity(one_class.len());
    for state in automaton.states() {
        budget.poll()?;
        class_of.push(signatures.number(automaton, state, &one_class));
    }
    let mut class_count = signatures.known.count();
    for _ in 0..MOST_ROUNDS {
        let mut sizes = vec![0_u32; class_count as usize];
        for &class in &class_of {
            sizes[class as usize] += 1;
        }
        let mut signatures = Sets::default();
        let mut signature = Vec::new();
        let mut refined = Vec::with_capacity(class_of.len());
        for (state, &class) in automaton.states().zip(&class_of) {
            budget.poll()?;
            signature.clear();
            signature.push(class);
            if sizes[class as usize] > 1 {
                signature.extend(
                    automaton
                        .row(state)
                        .iter()
                        .map(|edge| class_of[edge.to.index()]),
                );
            }
            refined.push(signatures.intern(&signature));
        }
        if signatures.count() == class_count {
            return Ok(Some(numbered(refined)));
        }
        class_of = refined;
        class_count = signatures.count();
    }
    Ok(None)
}

/// A state's signature is its finality, and its row with classes in place of the targets.
#[derive(Default)]
struct Signatures {
    known: Sets,
    buffer: Vec<u32>,
}

impl Signatures {
    fn number(&mut self, automaton: &Automaton, state: State, class_of: &[u32]) -> u32 {
        self.buffer.clear();
        self.buffer.push(automaton.is_final(state).into());
        for edge in automaton.row(state) {
            self.buffer
                .extend([edge.symbol.0, class_of[edge.to.index()]]);
        }
        self.known.intern(&self.buffer)
    }
}

fn numbered(class_of: Vec<u32>) -> Partition {
    Partition::by_number(class_of.into_iter().map(|class| class as usize))
}

/// The largest right-invariant equivalence, by Paige and Tarjan's counting, in O(m log n).
///
/// The states of a block always agree on which cords they have a transition in. When a cord
/// splits, its smaller part alone tells who has one in that part, and who in that part only.
pub fn bisimulation_classes(automaton: &Automaton, budget: &Budget) -> Result<Partition, NoResult> {
    let mut refining = Refining::new(automaton, budget)?;
    let mut tallies = Tallies::new(automaton);
    for cord in 0..refining.cords.count() {
        budget.poll()?;
        tallies.part_by(cord, &mut refining);
    }
    let mut block = 1;
    while block < refining.blocks.count() && !refining.is_discrete() {
        refining.mark_entering(block, budget)?;
        while refining.cords.split_next() {
            budget.poll()?;
            tallies.part_by(refining.cords.count() - 1, &mut refining);
        }
        block += 1;
    }
    Ok(refining.blocks.partition())
}

/// The two partitions that refine each other in Valmari's algorithm: states in blocks, and
/// transitions in cords. In the end a cord is all the transitions on one symbol into one block.
struct Refining {
    blocks: Blocks,
    cords: Blocks,
    /// By transition.
    sources: Vec<State>,
    /// The transitions, by target.
    incoming: Partition,
}

impl Refining {
    fn new(automaton: &Automaton, budget: &Budget) -> Result<Refining, NoResult> {
        let edges = automaton.edges().iter();
        let mut sources = Vec::with_capacity(edges.len());
        for state in automaton.states() {
            sources.resize(sources.len() + automaton.row(state).len(), state);
        }
        budget.poll()?;
        let incoming =
            Partition::grouping(automaton.state_count(), edges.clone().map(|edge| edge.to));
        budget.poll()?;
        // ε counts as one more symbol.
        let symbols = automaton.alphabet().labels().len();
        let by_symbol = Partition::by_number(edges.map(|edge| edge.symbol.index().min(symbols)));
        budget.poll()?;
        Ok(Refining {
            blocks: Blocks::new(Partition::by_finality(automaton)),
            cords: Blocks::new(by_symbol),
            sources,
            incoming,
        })
    }

    /// Nothing is left to learn once every state is alone.
    fn is_discrete(&self) -> bool {
        self.blocks.count() as usize == self.incoming.class_count()
    }

    fn mark_entering(&mut self, block: u32, budget: &Budget) -> Result<(), NoResult> {
        for &state in self.blocks.members(block) {
            budget.poll()?;
            for transition in self.incoming.members(State(state)).iter() {
                self.cords.mark(transition.0);
            }
        }
        Ok(())
    }
}

/// How many transitions each state has in each cord.
struct Tallies {
    /// By transition: the count that it is part of.
    tally_of: Vec<u32>,
    counts: Vec<u32>,
    /// The counts that have fallen to nothing, to be used again.
    unused: Vec<u32>,
    /// By state: its count in the cord at hand.
    in_new_cord: Vec<Option<u32>>,
    /// The sources of the cord at hand, each with its count in the cord that this has left.
    touched: Vec<(State, u32)>,
}

impl Tallies {
    /// As if all transitions were one cord.
    fn new(automaton: &Automaton) -> Tallies {
        Tallies {
            tally_of: automaton.transitions().map(|(from, _)| from.0).collect(),
            counts: automaton
                .states()
                .map(|state| automaton.row(state).len() as u32)
                .collect(),
            unused: Vec::new(),
            in_new_cord: vec![None; automaton.state_count()],
            touched: Vec::new(),
        }
    }

    /// Splits the blocks by a cord that has just left another.
    fn part_by(&mut self, cord: u32, refining: &mut Refining) {
        let blocks = &mut refining.blocks;
        let Tallies {
            tally_of,
            counts,
            unused,
            in_new_cord,
            touched,
        } = self;
        for &transition in refining.cords.members(cord) {
            let source = refining.sources[transition as usize];
            let old = tally_of[transition as usize];
            let new = *in_new_cord[source.index()].get_or_insert_with(|| {
                touched.push((source, old));
                blocks.mark(source.0);
                unused.pop().unwrap_or_else(|| {
                    counts.push(0);
                    counts.len() as u32 - 1
                })
            });
            counts[old as usize] -= 1;
            counts[new as usize] += 1;
            tally_of[transition as usize] = new;
        }
        while blocks.split_next() {}
        for (source, old) in touched.drain(..) {
            in_new_cord[source.index()] = None;
            if counts[old as usize] == 0 {
                blocks.mark(source.0);
                unused.push(old);
            }
        }
        while blocks.split_next() {}
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::automaton::samples;

    /// On a DFA, equivalent states are the bisimilar ones.
    #[test]
    fn moores_rounds_give_the_classes_that_splitting_gives() {
        let budget = Budget::default();
        let mut rng = samples::rng(1);
        let mut merged = 0;
        for _ in 0..300 {
            let states = rng.random_range(1..9);
            let mut transitions = Vec::new();
            for from in 0..states {
                transitions.push((from, Some('a'.into()), (from + 1) % states));
                if rng.random_bool(0.8) {
                    transitions.push((from, Some('b'.into()), rng.random_range(0..states.min(2))));
                }
            }
            let finals = Vec::from_iter((0..states).filter(|_| rng.random_bool(0.8)));
            let dfa = samples::labelled(&transitions, &finals);
            let classes = classes_in_few_rounds(&dfa, &budget).unwrap().unwrap();
            assert!(
                classes == bisimulation_classes(&dfa, &budget).unwrap(),
                "{transitions:?}"
            );
            merged += usize::from(classes.class_count() < dfa.state_count());
        }
        assert!(merged > 20, "few samples have equivalent states");
    }
}
