//! Minimization by hand: a state is a block of the DFA's states that accept the same words.

use std::slice;

use super::rule::{Meaning, Reasons, Rule};
use super::source::Source;
use super::table::Written;
use crate::automaton::{Budget, LabelledAutomaton, NoResult, Partition, State, Steps, UNREACHABLE};
use crate::expr::Letter;
use crate::transform::complete::with_dead_state;
use crate::transform::determinize::deterministic;
use crate::transform::refine::nerode_classes;

pub fn blocks(inputs: &[LabelledAutomaton], budget: &Budget) -> Result<Box<dyn Rule>, NoResult> {
    let dfa = deterministic(&inputs[0], budget, &mut Steps::unobserved())?;
    let given = Source::new(dfa, budget)?;
    let complete = with_dead_state(
        &given.labelled,
        &[],
        "dead",
        budget,
        &mut Steps::unobserved(),
    )?;
    let automaton = &complete.automaton;
    Ok(Box::new(Blocks {
        classes: nerode_classes(automaton, budget)?,
        is_reachable: automaton.reachable_states(budget)?,
        distances: automaton.distances(|state| automaton.is_final(state), budget)?,
        complete: Source::new(complete, budget)?,
        given,
    }))
}

struct Blocks {
    given: Source,
    /// With a dead state, which a student may name too. The rest is of this one.
    complete: Source,
    classes: Partition,
    is_reachable: Vec<bool>,
    distances: Vec<u32>,
}

impl Blocks {
    /// The members that a block's name must have. Books differ on whether it has those that no word
    /// leads to, and an added dead state, so these count only where there are no others.
    fn block(&self, state: State) -> Meaning {
        let members = self.classes.members(self.classes.class_of(state));
        let own = self.given.labelled.automaton.state_count();
        let needed = members
            .iter()
            .filter(|it| self.is_reachable[it.index()] && it.index() < own);
        match Vec::from_iter(needed.copied()) {
            needed if needed.is_empty() => members.to_vec(),
            needed => needed,
        }
    }
}

impl Rule for Blocks {
    fn sources(&self) -> &[Source] {
        slice::from_ref(&self.given)
    }

    fn read(&self, written: &[Written]) -> Result<Vec<Meaning>, String> {
        let set = self.complete.set(written)?;
        let Some(&first) = set.first() else {
            return Ok(vec![set]);
        };
        let name = |state: State| self.complete.labelled.name(state);
        let (block, class) = (self.block(first), self.classes.class_of(first));
        if let Some(&other) = set.iter().find(|&&it| self.classes.class_of(it) != class) {
            return Err(format!(
                "some word tells {} from {}",
                name(first),
                name(other)
            ));
        }
        let is_lacking = |it: &&State| !set.contains(it) && self.is_reachable[it.index()];
        let own = self.given.labelled.automaton.state_count();
        match block.iter().filter(|it| it.index() < own).find(is_lacking) {
            Some(&other) => Err(format!(
                "no word tells {} from {}",
                name(first),
                name(other)
            )),
            None => Ok(vec![block]),
        }
    }

    fn show(&self, state: &[State]) -> String {
        self.complete.show_set(state)
    }

    fn initial(&self) -> Vec<Meaning> {
        vec![self.block(State::INITIAL)]
    }

    fn is_final(&self, state: &[State]) -> bool {
        self.complete.has_final(state)
    }

    fn targets(&self, state: &[State], letter: Option<Letter>) -> Vec<Meaning> {
        let target = self.complete.step(state, letter).into_iter().take(1);
        target.map(|it| self.block(it)).collect()
    }

    fn is_dead(&self, state: &[State]) -> bool {
        state
            .iter()
            .all(|it| self.distances[it.index()] == UNREACHABLE)
    }

    fn reasons(&self) -> Reasons {
        Reasons {
            name: "A block, such as {p,q}, has all the states that accept the same words, and no others.",
            initial: "The block of the initial state is the initial one.",
            finality: "A block is final if its states are.",
            cell: "Follow the letter from any state of the block, and write the whole block that it leads into.",
        }
    }
}
