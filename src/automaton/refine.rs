//! The coarsest partition in which the states of a class behave alike, found by splitting.

use super::blocks::Blocks;
use super::{Automaton, Budget, Edge, Partition, State, Stop};
use crate::expr::Symbol;

/// A block has just been split: `symbol` leads from `those` into `target`, and not from `others`.
pub struct Refinement<'a> {
    pub blocks: &'a Blocks,
    pub those: u32,
    pub others: u32,
    pub symbol: Symbol,
    pub target: State,
}

impl Automaton {
    /// The classes of equivalent states of a partial deterministic automaton that has no dead
    /// state, by Valmari's form of Hopcroft's algorithm, in O(m log n).
    pub fn nerode_classes(
        &self,
        budget: &Budget,
        mut observe: impl FnMut(Refinement),
    ) -> Result<Partition, Stop> {
        let transitions: Vec<(State, Edge)> = self.transitions().collect();
        let incoming = Partition::grouping(self.state_count(), transitions.iter().map(|(_, edge)| edge.to));
        let mut blocks = Blocks::new(&self.by_finality());
        // A cord is the transitions on one symbol into one block.
        let mut cords =
            Blocks::new(&Partition::by_number(transitions.iter().map(|(_, edge)| edge.symbol.index())));
        let (mut block, mut cord) = (1, 0);
        loop {
            while block < blocks.count() {
                let entering = blocks.members(block).iter().flat_map(|&state| incoming.members(State(state)));
                entering.for_each(|transition| cords.mark(transition.0));
                while cords.split_next().is_some() {}
                block += 1;
            }
            if cord == cords.count() {
                return Ok(blocks.partition());
            }
            budget.poll()?;
            cords
                .members(cord)
                .iter()
                .for_each(|&transition| blocks.mark(transitions[transition as usize].0.0));
            let Edge { symbol, to: target } = transitions[cords.members(cord)[0] as usize].1;
            while let Some((those, others)) = blocks.split_next() {
                observe(Refinement { blocks: &blocks, those, others, symbol, target });
            }
            cord += 1;
        }
    }

    /// The largest right-invariant equivalence. A state is looked at again only when a target of
    /// its own has moved to a new block, and the smaller part of a block is the one that moves.
    pub fn bisimulation_classes(&self, budget: &Budget) -> Result<Partition, Stop> {
        let sources: Vec<State> = self.transitions().map(|(from, _)| from).collect();
        let incoming = Partition::grouping(self.state_count(), self.transitions().map(|(_, edge)| edge.to));
        let mut blocks = Blocks::new(&self.by_finality());
        let mut unsettled: Vec<State> = self.states().collect();
        let mut listed_at = vec![0; self.state_count()];
        while !unsettled.is_empty() {
            let known = blocks.count();
            let signature = |&state: &State| {
                budget.poll()?;
                let mut row: Vec<_> =
                    self.row(state).iter().map(|edge| (edge.symbol, blocks.block_of(edge.to.0))).collect();
                row.sort_unstable();
                row.dedup();
                Ok((blocks.block_of(state.0), row))
            };
            let alike = Partition::by_key(unsettled.iter().map(signature).collect::<Result<Vec<_>, Stop>>()?);
            for class in alike.classes() {
                alike.members(class).iter().for_each(|member| blocks.mark(unsettled[member.index()].0));
                while blocks.split_next().is_some() {}
            }
            let moved = (known..blocks.count()).flat_map(|block| blocks.members(block));
            unsettled = (moved.flat_map(|&state| incoming.members(State(state))))
                .map(|transition| sources[transition.index()])
                .filter(|source| std::mem::replace(&mut listed_at[source.index()], known) != known)
                .collect();
        }
        Ok(blocks.partition())
    }

    pub fn by_finality(&self) -> Partition {
        Partition::by_number(self.states().map(|state| usize::from(self.is_final(state))))
    }
}
