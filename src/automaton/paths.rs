//! Searches of an automaton's graph: distances, shortest words and useful states.
//!
//! All take time linear in the automaton. A class is read as its example letter.

use std::collections::VecDeque;

use super::state_set::StateSet;
use super::{Automaton, Budget, NoResult, State};
use crate::expr::{Label, Letter, Symbol};

/// The distance of a state from which no target can be reached.
pub const UNREACHABLE: u32 = u32::MAX;

impl Automaton {
    /// The least of the shortest words that lead from the initial state to `state`.
    pub fn shortest_word_to(
        &self,
        state: State,
        budget: &Budget,
    ) -> Result<Option<Vec<Letter>>, NoResult> {
        self.descend(State::INITIAL, &self.distances([state], budget)?, budget)
    }

    /// The least of the shortest words that `state` accepts.
    pub fn shortest_word_from(
        &self,
        state: State,
        budget: &Budget,
    ) -> Result<Option<Vec<Letter>>, NoResult> {
        self.descend(state, &self.distances(self.final_states(), budget)?, budget)
    }

    /// For each state, whether some accepting path goes through it.
    pub fn useful_states(&self, budget: &Budget) -> Result<Vec<bool>, NoResult> {
        let incoming = Incoming::new(self, budget)?;
        let sources = |state| incoming.of(state).iter().map(|&(_, from)| from);
        let is_live = self.search(self.final_states(), sources, budget)?;
        let mut is_useful = self.reachable_states(budget)?;
        for (is_useful, is_live) in is_useful.iter_mut().zip(is_live) {
            *is_useful &= is_live;
        }
        Ok(is_useful)
    }

    /// For each state, whether some word leads to it.
    pub fn reachable_states(&self, budget: &Budget) -> Result<Vec<bool>, NoResult> {
        let targets = |state| self.row(state).iter().map(|edge| edge.to);
        self.search([State::INITIAL], targets, budget)
    }

    /// For each state, whether going from `starts` to their `neighbours` again and again finds it.
    fn search<I: Iterator<Item = State>>(
        &self,
        starts: impl IntoIterator<Item = State>,
        neighbours: impl Fn(State) -> I,
        budget: &Budget,
    ) -> Result<Vec<bool>, NoResult> {
        let mut is_found = vec![false; self.state_count()];
        let mut pending = Vec::from_iter(starts);
        while let Some(state) = pending.pop() {
            if !is_found[state.index()] {
                is_found[state.index()] = true;
                budget.poll()?;
                pending.extend(neighbours(state).filter(|next| !is_found[next.index()]));
            }
        }
        Ok(is_found)
    }

    /// For each state, the fewest letters that lead from it to a target.
    pub fn distances(
        &self,
        targets: impl IntoIterator<Item = State>,
        budget: &Budget,
    ) -> Result<Vec<u32>, NoResult> {
        let incoming = Incoming::new(self, budget)?;
        let mut distances = vec![UNREACHABLE; self.state_count()];
        let mut pending = VecDeque::from_iter(targets);
        for state in pending.iter() {
            distances[state.index()] = 0;
        }
        while let Some(state) = pending.pop_front() {
            budget.poll()?;
            for &(symbol, source) in incoming.of(state) {
                let distance = distances[state.index()] + u32::from(symbol != Symbol::EPSILON);
                if distance < distances[source.index()] {
                    distances[source.index()] = distance;
                    if symbol == Symbol::EPSILON {
                        pending.push_front(source)
                    } else {
                        pending.push_back(source)
                    }
                }
            }
        }
        Ok(distances)
    }

    /// The first of the shortest words from a state to the targets that `distances` are to.
    pub fn descend(
        &self,
        from: State,
        distances: &[u32],
        budget: &Budget,
    ) -> Result<Option<Vec<Letter>>, NoResult> {
        if distances[from.index()] == UNREACHABLE {
            return Ok(None);
        }
        let examples = Vec::from_iter(self.alphabet().labels().iter().map(Label::example));
        let mut word = Vec::new();
        let mut pending = vec![from];
        let mut seen = StateSet::new(self.state_count());
        for left in (0..distances[from.index()]).rev() {
            let mut nearer: Vec<(Letter, State)> = Vec::new();
            while let Some(state) = pending.pop() {
                budget.poll()?;
                if !seen.insert(state) {
                    continue;
                }
                for edge in self.row(state) {
                    let distance = distances[edge.to.index()];
                    match examples.get(edge.symbol.index()) {
                        Some(&letter) if distance == left => nearer.push((letter, edge.to)),
                        None if distance == left + 1 => pending.push(edge.to),
                        _ => {}
                    }
                }
            }
            word.extend(nearer.iter().map(|&(letter, _)| letter).min());
            pending.extend(
                nearer
                    .iter()
                    .filter(|(letter, _)| Some(letter) == word.last())
                    .map(|&(_, to)| to),
            );
        }
        Ok(Some(word))
    }
}

/// The transitions into each state, as symbol and source.
pub struct Incoming {
    starts: Vec<u32>,
    sources: Vec<(Symbol, State)>,
}

impl Incoming {
    pub fn new(automaton: &Automaton, budget: &Budget) -> Result<Incoming, NoResult> {
        let mut starts = vec![0; automaton.state_count() + 1];
        for from in automaton.states() {
            budget.poll()?;
            for edge in automaton.row(from).iter() {
                starts[edge.to.index()] += 1;
            }
        }
        // Each entry becomes its row's end, and falls to its start as the row fills.
        for state in 1..starts.len() {
            starts[state] += starts[state - 1];
        }
        let mut sources =
            vec![(Symbol::EPSILON, State::INITIAL); automaton.counts().transitions as usize];
        for from in automaton.states().rev() {
            budget.poll()?;
            for edge in automaton.row(from) {
                starts[edge.to.index()] -= 1;
                sources[starts[edge.to.index()] as usize] = (edge.symbol, from);
            }
        }
        Ok(Incoming { starts, sources })
    }

    pub fn of(&self, state: State) -> &[(Symbol, State)] {
        &self.sources[self.starts[state.index()] as usize..self.starts[state.index() + 1] as usize]
    }
}

#[cfg(test)]
mod tests {
    use proptest::proptest;

    use super::*;
    use crate::automaton::samples;
    use crate::seeded::config;

    proptest! {
        #![proptest_config(config(200))]

        #[test]
        fn shortest_words_agree_with_trying_every_word(
            automaton in samples::automata(1..5, &['a'.into(), 'b'.into()]),
        ) {
            let budget = Budget::default();
            let words = samples::words("ab", 3);
            let accepted = words.iter().find(|word| samples::accepts(&automaton, word));
            let shortest = automaton.shortest_word_from(State::INITIAL, &budget);
            assert_eq!(shortest, Ok(accepted.cloned()));
            for state in automaton.states() {
                let reaches =
                    |word: &&Vec<Letter>| samples::states_after(&automaton, word).contains(&state);
                let first = words.iter().find(reaches).cloned();
                assert_eq!(automaton.shortest_word_to(state, &budget), Ok(first));
            }
        }
    }
}
