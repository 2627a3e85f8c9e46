//! Classes of states, and the automaton whose states are those classes.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Automaton, Budget, Edge, NoResult, RowBuilder, State};

/// States grouped into classes, which are numbered in the order of their least members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    class_of: Vec<State>,
    starts: Vec<u32>,
    members: Vec<State>,
}

impl Partition {
    /// Groups the states whose keys are equal.
    pub fn by_key<K: Hash + Eq>(keys: impl IntoIterator<Item = K>) -> Partition {
        let mut numbers = FxHashMap::default();
        let number = |key| {
            let next = numbers.len();
            *numbers.entry(key).or_insert(next)
        };
        Partition::by_number(keys.into_iter().map(number))
    }

    /// The same for keys that are small numbers, without hashing.
    pub fn by_number(keys: impl IntoIterator<Item = usize>) -> Partition {
        // Zero for a key not yet seen, and otherwise one more than its class.
        let mut class_of_key = Vec::new();
        let mut count = 0;
        let classify = |key: usize| {
            if key >= class_of_key.len() {
                class_of_key.resize(key + key / 4 + 64, 0);
            }
            // Without a branch, which could not be predicted.
            let known = class_of_key[key];
            count += u32::from(known == 0);
            class_of_key[key] = std::hint::select_unpredictable(known == 0, count, known);
            State(class_of_key[key] - 1)
        };
        let class_of: Vec<State> = keys.into_iter().map(classify).collect();
        Partition::grouping(count as usize, class_of)
    }

    /// Takes the classes as they are numbered, below `count`; some may be empty.
    pub fn grouping(count: usize, class_of: impl IntoIterator<Item = State>) -> Partition {
        let class_of = Vec::from_iter(class_of);
        // Each entry becomes its class's end, and falls to its start as the members go in.
        let mut starts = vec![0; count + 1];
        for class in class_of.iter() {
            starts[class.index()] += 1;
        }
        for class in 1..starts.len() {
            starts[class] += starts[class - 1];
        }
        let mut members = vec![State::INITIAL; class_of.len()];
        for (state, class) in class_of.iter().enumerate().rev() {
            starts[class.index()] -= 1;
            members[starts[class.index()] as usize] = State(state as u32);
        }
        Partition {
            class_of,
            starts,
            members,
        }
    }

    pub fn state_count(&self) -> usize {
        self.class_of.len()
    }

    pub fn class_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn classes(&self) -> impl Iterator<Item = State> + use<> {
        (0..self.class_count() as u32).map(State)
    }

    #[inline]
    pub fn class_of(&self, state: State) -> State {
        self.class_of[state.index()]
    }

    /// In increasing order.
    #[inline]
    pub fn members(&self, class: State) -> &[State] {
        &self.members[self.starts[class.index()] as usize..self.starts[class.index() + 1] as usize]
    }

    /// The class of each state, where each class starts among the members, and the members.
    pub fn into_numbers(self) -> (Vec<u32>, Vec<u32>, Vec<u32>) {
        let numbers = |states: Vec<State>| states.into_iter().map(|state| state.0).collect();
        (numbers(self.class_of), self.starts, numbers(self.members))
    }

    /// The final states, and the others.
    pub fn by_finality(automaton: &Automaton) -> Partition {
        Partition::by_number(
            automaton
                .states()
                .map(|state| usize::from(automaton.is_final(state))),
        )
    }

    /// The automaton of the classes. A class has the transitions of all its members, and is final
    /// if one of them is.
    pub fn quotient(&self, automaton: &Automaton, budget: &Budget) -> Result<Automaton, NoResult> {
        let mut rows = RowBuilder::new(automaton.alphabet().clone(), budget);
        for class in self.classes() {
            let members = self.members(class);
            let edges = members.iter().flat_map(|&member| automaton.row(member));
            rows.extend(edges.map(|&edge| Edge {
                to: self.class_of(edge.to),
                ..edge
            }));
            rows.end_row(automaton.has_final(members))?;
        }
        Ok(rows.finish())
    }

    /// Joins our classes as `coarser`, a partition of those classes, says.
    pub fn then(&self, coarser: &Partition) -> Partition {
        Partition::by_number(
            self.class_of
                .iter()
                .map(|&class| coarser.class_of(class).index()),
        )
    }
}
