//! What the graph of an automaton says about its language: shortest words, emptiness and finiteness.
//!
//! All take time linear in the automaton. A class is read as its example letter.

use std::collections::VecDeque;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::state_set::StateSet;
use super::{Automaton, Budget, Edge, State, Stop};
use crate::expr::{Letter, Symbol};

/// How many words a language has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Empty,
    Finite,
    Infinite,
}

/// The distance of a state from which no target can be reached.
pub(super) const UNREACHABLE: u32 = u32::MAX;

impl Automaton {
    /// The least of the shortest words that lead from the initial state to `state`.
    pub fn shortest_word_to(
        &self,
        state: State,
        budget: &Budget,
    ) -> Result<Option<Vec<Letter>>, Stop> {
        self.descend(
            State::INITIAL,
            &self.distances(|other| other == state, budget)?,
            budget,
        )
    }

    /// The least of the shortest words that `state` accepts.
    pub fn shortest_word_from(
        &self,
        state: State,
        budget: &Budget,
    ) -> Result<Option<Vec<Letter>>, Stop> {
        self.descend(
            state,
            &self.distances(|other| self.is_final(other), budget)?,
            budget,
        )
    }

    /// Infinite if a cycle among the useful states reads a letter.
    pub fn extent(&self, budget: &Budget) -> Result<Extent, Stop> {
        let useful = self.useful_states(budget)?;
        if !useful[State::INITIAL.index()] {
            return Ok(Extent::Empty);
        }
        let transitions = || {
            self.transitions()
                .filter(|(from, e)| useful[from.index()] && useful[e.to.index()])
        };
        let graph =
            DiGraph::<(), ()>::from_edges(transitions().map(|(from, edge)| (from.0, edge.to.0)));
        budget.poll()?;
        let mut component = vec![0; self.state_count()];
        for (number, members) in kosaraju_scc(&graph).iter().enumerate() {
            members
                .iter()
                .for_each(|member| component[member.index()] = number);
        }
        let pumps = |(from, edge): (State, Edge)| {
            edge.symbol != Symbol::EPSILON && component[from.index()] == component[edge.to.index()]
        };
        Ok(if transitions().any(pumps) {
            Extent::Infinite
        } else {
            Extent::Finite
        })
    }

    /// For each state, whether some accepting path goes through it.
    pub fn useful_states(&self, budget: &Budget) -> Result<Vec<bool>, Stop> {
        let distances = self.distances(|state| self.is_final(state), budget)?;
        let mut useful = vec![false; self.state_count()];
        let mut pending = vec![State::INITIAL];
        while let Some(state) = pending.pop() {
            if distances[state.index()] != UNREACHABLE
                && !std::mem::replace(&mut useful[state.index()], true)
            {
                budget.poll()?;
                pending.extend(
                    self.row(state)
                        .iter()
                        .map(|edge| edge.to)
                        .filter(|to| !useful[to.index()]),
                );
            }
        }
        Ok(useful)
    }

    /// For each state, the fewest letters that lead from it to a target.
    pub(super) fn distances(
        &self,
        is_target: impl Fn(State) -> bool,
        budget: &Budget,
    ) -> Result<Vec<u32>, Stop> {
        let incoming = Incoming::new(self, budget)?;
        let mut distances = vec![UNREACHABLE; self.state_count()];
        let mut pending: VecDeque<State> =
            self.states().filter(|&state| is_target(state)).collect();
        pending
            .iter()
            .for_each(|state| distances[state.index()] = 0);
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

    /// Reads, again and again, the least letter that comes one nearer.
    fn descend(
        &self,
        from: State,
        distances: &[u32],
        budget: &Budget,
    ) -> Result<Option<Vec<Letter>>, Stop> {
        if distances[from.index()] == UNREACHABLE {
            return Ok(None);
        }
        let examples: Vec<Letter> = self
            .alphabet()
            .labels()
            .iter()
            .map(|label| label.example())
            .collect();
        let (mut word, mut pending, mut seen) =
            (Vec::new(), vec![from], StateSet::new(self.state_count()));
        for left in (0..distances[from.index()]).rev() {
            let mut nearer: Vec<(Letter, State)> = Vec::new();
            while let Some(state) = pending.pop() {
                budget.poll()?;
                if !seen.insert(state) {
                    continue;
                }
                for edge in self.row(state) {
                    match (
                        examples.get(edge.symbol.index()),
                        distances[edge.to.index()],
                    ) {
                        (Some(&letter), distance) if distance == left => {
                            nearer.push((letter, edge.to))
                        }
                        (None, distance) if distance == left + 1 => pending.push(edge.to),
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
pub(super) struct Incoming {
    starts: Vec<u32>,
    sources: Vec<(Symbol, State)>,
}

impl Incoming {
    pub fn new(automaton: &Automaton, budget: &Budget) -> Result<Incoming, Stop> {
        let mut starts = vec![0; automaton.state_count() + 1];
        for from in automaton.states() {
            budget.poll()?;
            automaton
                .row(from)
                .iter()
                .for_each(|edge| starts[edge.to.index()] += 1);
        }
        // Each entry becomes its row's end, and falls to its start as the row fills.
        (1..starts.len()).for_each(|state| starts[state] += starts[state - 1]);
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
    use super::*;
    use crate::automaton::samples;

    #[test]
    fn shortest_words_and_extent_agree_with_trying_every_word() {
        let (mut rng, budget, words) =
            (samples::rng(4), Budget::default(), samples::words("ab", 7));
        for states in (1..=4).cycle().take(200) {
            let automaton = samples::random(&mut rng, states, &['a'.into(), 'b'.into()]);
            let accepted: Vec<_> = words
                .iter()
                .filter(|word| samples::accepts(&automaton, word))
                .collect();
            let shortest = automaton
                .shortest_word_from(State::INITIAL, &budget)
                .unwrap();
            assert_eq!(shortest.as_ref(), accepted.first().copied());
            // By the pumping lemma, an infinite language has a word of n to 2n - 1 letters.
            let extent = match accepted.last() {
                None => Extent::Empty,
                Some(longest) if longest.len() < states => Extent::Finite,
                Some(_) => Extent::Infinite,
            };
            assert_eq!(automaton.extent(&budget), Ok(extent));
            for state in automaton.states() {
                let reaches =
                    |word: &&Vec<Letter>| samples::states_after(&automaton, word).contains(&state);
                let first = words[..15].iter().find(reaches).cloned();
                assert_eq!(automaton.shortest_word_to(state, &budget), Ok(first));
            }
        }
    }
}
