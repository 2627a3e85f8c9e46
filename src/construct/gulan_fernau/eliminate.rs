//! ε-cycle elimination (Definition 4.4) and state elimination (Definition 4.3), which spares the
//! initial and the final state.

use std::collections::BTreeSet;

use super::expand::Expanded;
use crate::automaton::{
    Budget, Edge, NoResult, QUOTED, Stage, State, Steps, listed, strongly_connected,
};
use crate::expr::{Symbol, Tree};

pub struct Graph<'a> {
    tree: &'a Tree,
    pub initial: State,
    pub final_state: State,
    leaving: Arcs,
    /// The same arcs reversed.
    entering: Arcs,
    /// The state on an ε-cycle that stands for the others.
    representatives: Vec<State>,
}

struct Arcs {
    set: BTreeSet<(State, Edge)>,
    degree: Vec<u64>,
}

impl<'a> Graph<'a> {
    /// The expanded automaton without its ε-cycles.
    pub fn new(
        tree: &'a Tree,
        expanded: &Expanded,
        budget: &Budget,
        steps: &mut Steps,
    ) -> Result<Graph<'a>, NoResult> {
        let epsilons = expanded
            .transitions
            .iter()
            .filter(|(_, edge)| edge.symbol == Symbol::EPSILON);
        let count = expanded.endpoints.len();
        let components = strongly_connected(count, epsilons.map(|&(from, edge)| (from, edge.to)));
        let mut representatives: Vec<State> = (0..count as u32).map(State).collect();
        for mut cycle in components.filter(|component| component.len() > 1) {
            budget.poll()?;
            cycle.sort_unstable();
            for state in &cycle {
                representatives[state.index()] = cycle[0];
            }
            let reason = |notation| {
                format!(
                    "States {} lie on an ε-cycle, so they merge (ε-cycle elimination).",
                    listed(&cycle, notation, QUOTED)
                )
            };
            let merged = || Graph::merging(tree, expanded, representatives.clone(), budget);
            steps.note(reason, |_| {
                merged()
                    .map(|graph| graph.stage([cycle[0]]))
                    .unwrap_or_default()
            });
        }
        Graph::merging(tree, expanded, representatives, budget)
    }

    pub fn eliminate_states(&mut self, budget: &Budget, steps: &mut Steps) -> Result<(), NoResult> {
        let mut candidates: Vec<State> = (0..self.representatives.len() as u32)
            .rev()
            .map(State)
            .collect();
        while let Some(state) = candidates.pop() {
            budget.poll()?;
            let ins = self.entering.degree[state.index()];
            let outs = self.leaving.degree[state.index()];
            if ins + outs == 0
                || ins * outs > ins + outs
                || state == self.initial
                || state == self.final_state
            {
                continue;
            }
            let side = if self.entering.are_all_epsilon(state) {
                "into"
            } else if self.leaving.are_all_epsilon(state) {
                "out of"
            } else {
                continue;
            };
            let sources: Vec<Edge> = self.entering.of(state).collect();
            let targets: Vec<Edge> = self.leaving.of(state).collect();
            for target in &targets {
                self.remove(state, target.symbol, target.to);
            }
            for source in &sources {
                self.remove(source.to, source.symbol, state);
            }
            for source in &sources {
                for target in &targets {
                    // One of the two is ε, which sorts last.
                    self.insert(source.to, source.symbol.min(target.symbol), target.to);
                }
            }
            let neighbours = || sources.iter().chain(&targets).map(|edge| edge.to);
            candidates.extend(neighbours());
            let reason = |_| {
                format!(
                    "State {state} goes (state elimination), since every arc {side} it is on ε. Its {} arcs give way to {} around it.",
                    ins + outs,
                    ins * outs
                )
            };
            steps.note(reason, |_| self.stage(neighbours()));
        }
        Ok(())
    }

    pub fn transitions(&self) -> impl Iterator<Item = (State, Edge)> {
        self.leaving.set.iter().copied()
    }

    pub fn representative(&self, state: State) -> State {
        self.representatives[state.index()]
    }

    pub fn reachable(&self) -> Vec<State> {
        let mut seen = vec![false; self.representatives.len()];
        let mut reached = Vec::new();
        let mut pending = vec![self.initial];
        while let Some(state) = pending.pop() {
            if !seen[state.index()] {
                seen[state.index()] = true;
                reached.push(state);
                pending.extend(self.leaving.of(state).map(|edge| edge.to));
            }
        }
        reached
    }

    fn merging(
        tree: &'a Tree,
        expanded: &Expanded,
        representatives: Vec<State>,
        budget: &Budget,
    ) -> Result<Graph<'a>, NoResult> {
        let arcs = expanded.transitions.iter().map(|&(from, edge)| {
            (
                representatives[from.index()],
                edge.symbol,
                representatives[edge.to.index()],
            )
        });
        let arcs = arcs.filter(|&(from, symbol, to)| from != to || symbol != Symbol::EPSILON);
        budget.poll()?;
        let leaving = Arcs::new(
            representatives.len(),
            arcs.clone()
                .map(|(from, symbol, to)| (from, Edge { symbol, to })),
        );
        budget.poll()?;
        let entering = Arcs::new(
            representatives.len(),
            arcs.map(|(from, symbol, to)| (to, Edge { symbol, to: from })),
        );
        Ok(Graph {
            tree,
            initial: representatives[0],
            final_state: representatives[expanded.final_state.index()],
            leaving,
            entering,
            representatives,
        })
    }

    fn insert(&mut self, from: State, symbol: Symbol, to: State) {
        self.leaving.insert(from, Edge { symbol, to });
        self.entering.insert(to, Edge { symbol, to: from });
    }

    fn remove(&mut self, from: State, symbol: Symbol, to: State) {
        self.leaving.remove(from, Edge { symbol, to });
        self.entering.remove(to, Edge { symbol, to: from });
    }

    fn stage(&self, focus: impl IntoIterator<Item = State>) -> Stage {
        let arcs = self.transitions().map(|(from, edge)| {
            (
                from,
                self.tree.alphabet().label(edge.symbol).into(),
                edge.to,
            )
        });
        Stage::new(arcs, self.initial, [self.final_state], focus)
    }
}

impl Arcs {
    fn new(states: usize, arcs: impl Iterator<Item = (State, Edge)>) -> Arcs {
        let set = BTreeSet::from_iter(arcs);
        let mut degree = vec![0; states];
        for (state, _) in &set {
            degree[state.index()] += 1;
        }
        Arcs { set, degree }
    }

    fn of(&self, state: State) -> impl Iterator<Item = Edge> {
        let least = Edge {
            symbol: Symbol(0),
            to: State(0),
        };
        self.set
            .range((state, least)..)
            .map_while(move |&(own, edge)| (own == state).then_some(edge))
    }

    /// ε sorts last, so the first arc tells.
    fn are_all_epsilon(&self, state: State) -> bool {
        self.of(state)
            .next()
            .is_none_or(|edge| edge.symbol == Symbol::EPSILON)
    }

    fn insert(&mut self, state: State, edge: Edge) {
        if self.set.insert((state, edge)) {
            self.degree[state.index()] += 1;
        }
    }

    fn remove(&mut self, state: State, edge: Edge) {
        if self.set.remove(&(state, edge)) {
            self.degree[state.index()] -= 1;
        }
    }
}
