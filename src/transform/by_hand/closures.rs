//! The two conversions that go by ε-closures: the subset construction, and removing ε.

use std::slice;

use super::rule::{Meaning, Reasons, Rule};
use super::source::Source;
use super::table::Written;
use crate::automaton::{Budget, LabelledAutomaton, NoResult, State};
use crate::expr::Letter;

pub fn subsets(inputs: &[LabelledAutomaton], budget: &Budget) -> Result<Box<dyn Rule>, NoResult> {
    Ok(Box::new(Subsets(Source::new(inputs[0].clone(), budget)?)))
}

pub fn without_epsilon(
    inputs: &[LabelledAutomaton],
    budget: &Budget,
) -> Result<Box<dyn Rule>, NoResult> {
    let source = Source::new(inputs[0].clone(), budget)?;
    Ok(Box::new(WithoutEpsilon(source)))
}

struct Subsets(Source);

impl Rule for Subsets {
    fn sources(&self) -> &[Source] {
        slice::from_ref(&self.0)
    }

    fn read(&self, written: &[Written]) -> Result<Vec<Meaning>, String> {
        Ok(vec![self.0.set(written)?])
    }

    fn show(&self, state: &[State]) -> String {
        self.0.show_set(state)
    }

    fn initial(&self) -> Vec<Meaning> {
        let nfa = &self.0.labelled;
        vec![nfa.automaton.closure(nfa.initial_states())]
    }

    fn is_final(&self, state: &[State]) -> bool {
        self.0.labelled.automaton.has_final(state)
    }

    fn targets(&self, state: &[State], letter: Option<Letter>) -> Vec<Meaning> {
        let nfa = &self.0.labelled.automaton;
        Vec::from_iter(letter.map(|_| nfa.closure(self.0.step(state, letter))))
    }

    fn reasons(&self) -> Reasons {
        let (initial, cell) = if self.0.labelled.has_own_epsilon() {
            (
                "The DFA starts in the set of the initial states and all that ε leads to from them.",
                "Follow the letter from each state of the set, and then add all that ε leads to.",
            )
        } else {
            (
                "The DFA starts in the set of the NFA's initial states.",
                "Follow the letter from each state of the set, and put together all that it leads to.",
            )
        };
        Reasons {
            name: "A state of the DFA is a set of the NFA's states, written as {p,q}.",
            initial,
            finality: "A set is final if one of its states is.",
            cell,
        }
    }
}

struct WithoutEpsilon(Source);

impl Rule for WithoutEpsilon {
    fn sources(&self) -> &[Source] {
        slice::from_ref(&self.0)
    }

    fn read(&self, written: &[Written]) -> Result<Vec<Meaning>, String> {
        let states = self.0.set(written)?;
        Ok(states.into_iter().map(|it| vec![it]).collect())
    }

    fn show(&self, state: &[State]) -> String {
        self.0.labelled.name(state[0])
    }

    fn initial(&self) -> Vec<Meaning> {
        vec![vec![State::INITIAL]]
    }

    fn is_final(&self, state: &[State]) -> bool {
        let nfa = &self.0.labelled.automaton;
        nfa.has_final(&nfa.closure(state.to_vec()))
    }

    fn targets(&self, state: &[State], letter: Option<Letter>) -> Vec<Meaning> {
        let nfa = &self.0.labelled.automaton;
        let targets = letter.map(|_| self.0.step(&nfa.closure(state.to_vec()), letter));
        targets.into_iter().flatten().map(|it| vec![it]).collect()
    }

    fn reasons(&self) -> Reasons {
        Reasons {
            name: "The states stay the same, so each row is that of one state.",
            initial: "The initial state stays the same.",
            finality: "A state is final if ε alone leads from it to a final state, or if it is one.",
            cell: "Follow ε from the state as far as it goes, then the letter once, and no ε after it.",
        }
    }
}
