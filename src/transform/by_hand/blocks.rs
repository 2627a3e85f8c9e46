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
    let steps = &mut Steps::unobserved();
    let given = Source::new(deterministic(&inputs[0], budget, steps)?, budget)?;
    let complete = with_dead_state(&given.labelled, &[], "dead", budget, steps)?;
    let automaton = &complete.automaton;
    Ok(Box::new(Blocks {
        classes: nerode_classes(automaton, budget)?,
        is_reachable: automaton.reachable_states(budget)?,
        distances: automaton.distances(automaton.final_states(), budget)?,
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
    /// Whether its block's name must have the state. Books differ on those that no word leads to, and
    /// on an added dead state.
    fn is_needed(&self, state: State) -> bool {
        self.is_reachable[state.index()]
            && state.index() < self.given.labelled.automaton.state_count()
    }

    /// The needed members of a state's block, or all if none is needed.
    fn block(&self, state: State) -> Meaning {
        let members = self.classes.members(self.classes.class_of(state));
        match Vec::from_iter(members.iter().copied().filter(|&it| self.is_needed(it))) {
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
        let fault = |how_many, other| {
            let [first, other] = [first, other].map(|it| self.complete.labelled.name(it));
            Err(format!("{how_many} word tells {first} from {other}"))
        };
        let (block, class) = (self.block(first), self.classes.class_of(first));
        if let Some(&other) = set.iter().find(|&&it| self.classes.class_of(it) != class) {
            return fault("some", other);
        }
        match block
            .iter()
            .find(|&&it| self.is_needed(it) && !set.contains(&it))
        {
            Some(&other) => fault("no", other),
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
        self.complete.labelled.automaton.has_final(state)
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
