//! Taking dead states out of an automaton, and putting one in.

use std::sync::Arc;

use super::paths::Incoming;
use super::{Automaton, Budget, Counts, Edge, Rows, State, Stop};
use crate::expr::{Alphabet, Label, Letter};

impl Automaton {
    /// Without the states that lead to no final one, but with the initial state in any case.
    /// Also gives what each remaining state was.
    pub fn without_dead_states(&self, budget: &Budget) -> Result<(Automaton, Vec<State>), Stop> {
        let incoming = Incoming::new(self, budget)?;
        let mut live = vec![false; self.state_count()];
        let mut pending: Vec<State> = self
            .states()
            .filter(|&state| self.is_final(state))
            .collect();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut live[state.index()], true) {
                budget.poll()?;
                pending.extend(
                    incoming
                        .of(state)
                        .iter()
                        .map(|&(_, from)| from)
                        .filter(|from| !live[from.index()]),
                );
            }
        }
        drop(incoming);
        let kept: Vec<State> = self
            .states()
            .filter(|&state| state == State::INITIAL || live[state.index()])
            .collect();
        let mut renamed = vec![State::INITIAL; self.state_count()];
        kept.iter()
            .zip(0..)
            .for_each(|(state, number)| renamed[state.index()] = State(number));
        let mut rows = Rows::new(self.alphabet().clone(), budget);
        for &state in &kept {
            let edges = self.row(state).iter().filter(|edge| live[edge.to.index()]);
            rows.extend(edges.map(|&edge| Edge {
                to: renamed[edge.to.index()],
                ..edge
            }));
            rows.end_row(self.is_final(state))?;
        }
        Ok((rows.finish(), kept))
    }

    /// A deterministic automaton with a transition from each state on each of its labels and of
    /// `letters`. The missing ones lead to a dead state, which is added last unless the whole
    /// automaton is just that.
    pub fn completed(&self, letters: &[Letter], budget: &Budget) -> Result<Automaton, Stop> {
        let own = self.alphabet();
        let unread = letters
            .iter()
            .filter(|&&letter| own.matching(letter).next().is_none());
        let alphabet: Arc<Alphabet> = Arc::new(
            own.labels()
                .iter()
                .cloned()
                .chain(unread.map(|&l| Label::Letter(l)))
                .collect(),
        );
        let was: Vec<_> = alphabet
            .labels()
            .iter()
            .map(|label| own.symbol(label))
            .collect();
        let Counts {
            states,
            transitions,
        } = self.counts();
        let is_dead = states == 1 && transitions == 0 && !self.is_final(State::INITIAL);
        let needs_dead = !is_dead && transitions < states * was.len() as u64;
        let dead = State(if is_dead { 0 } else { states as u32 });
        let mut rows = Rows::new(alphabet.clone(), budget);
        let states = states + u64::from(needs_dead);
        rows.reserve(Counts {
            states,
            transitions: states * was.len() as u64,
        })?;
        for state in self.states().map(Some).chain(needs_dead.then_some(None)) {
            for (symbol, was) in alphabet.symbols().zip(&was) {
                let edge = state
                    .zip(*was)
                    .and_then(|(state, was)| self.edges_on(state, was).first());
                rows.push(symbol, edge.map_or(dead, |edge| edge.to));
            }
            rows.end_row(state.is_some_and(|state| self.is_final(state)))?;
        }
        Ok(rows.finish())
    }
}
