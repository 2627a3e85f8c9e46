//! An automaton that a conversion by hand starts from, with its states by name.

use rustc_hash::FxHashMap;

use super::table::Written;
use crate::automaton::{Budget, LabelledAutomaton, Limits, NoResult, State, moved};
use crate::expr::{Letter, Notation, Symbol};

/// Nobody converts a larger one by hand.
const MOST_STATES: u64 = 2000;

pub struct Source {
    pub labelled: LabelledAutomaton,
    by_name: FxHashMap<String, State>,
}

impl Source {
    pub fn new(labelled: LabelledAutomaton, budget: &Budget) -> Result<Source, NoResult> {
        let limits = Limits {
            states: MOST_STATES,
            ..budget.limits
        };
        budget
            .with_limits(limits)
            .admit(labelled.automaton.counts())?;
        let states = labelled.automaton.states().rev();
        let by_name = states.map(|state| (labelled.name(state), state)).collect();
        Ok(Source { labelled, by_name })
    }

    pub fn state(&self, written: &Written) -> Result<State, String> {
        let state = self.by_name.get(&written.text).copied();
        state.ok_or_else(|| format!("there is no state `{}` to start from", written.text))
    }

    /// The states in `{p,q}` or `p,q`, in order.
    pub fn set(&self, written: &[Written]) -> Result<Vec<State>, String> {
        let members = match written {
            [set] if set.bracket == Some('{') && self.state(set).is_err() => &set.members,
            _ => written,
        };
        let states: Result<Vec<State>, _> = members.iter().map(|it| self.state(it)).collect();
        Ok(moved(&states?, Some))
    }

    pub fn show_set(&self, states: &[State]) -> String {
        match states {
            [] => "∅".into(),
            _ => self.labelled.labels.shown_set(
                states.iter().copied(),
                Notation::default(),
                usize::MAX,
            ),
        }
    }

    /// Where one transition on a letter leads, or with `None`, one on ε.
    pub fn step(&self, states: &[State], letter: Option<Letter>) -> Vec<State> {
        let automaton = &self.labelled.automaton;
        let symbols = match letter {
            Some(letter) => automaton.alphabet().matching(letter).collect(),
            None => vec![Symbol::EPSILON],
        };
        let edges = |state| {
            symbols
                .iter()
                .flat_map(move |&symbol| automaton.edges_on(state, symbol))
        };
        moved(states, |state| edges(state).map(|edge| edge.to))
    }
}
