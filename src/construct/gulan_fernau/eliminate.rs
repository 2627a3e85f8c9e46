//! ε-cycle elimination (Definition 4.4) and state elimination (Definition 4.3), which spares the
//! initial and the final state.

use std::collections::BTreeSet;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::expand::Expanded;
use crate::automaton::{Budget, Edge, QUOTED, Stage, State, Steps, Stop, listed};
use crate::expr::{Symbol, Tree};

pub struct Graph<'a> {
    tree: &'a Tree,
    pub initial: State,
    pub last: State,
    leaving: Arcs,
    /// The same arcs reversed.
    entering: Arcs,
    /// The state on an ε-cycle that stands for the others.
    heirs: Vec<State>,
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
    ) -> Result<Graph<'a>, Stop> {
        let epsilons = expanded
            .transitions
            .iter()
            .filter(|(_, edge)| edge.symbol == Symbol::EPSILON);
        let components = kosaraju_scc(&DiGraph::<(), ()>::from_edges(
            epsilons.map(|(from, edge)| (from.0, edge.to.0)),
        ));
        let mut heirs: Vec<State> = (0..expanded.places.len() as u32).map(State).collect();
        for component in components
            .into_iter()
            .filter(|component| component.len() > 1)
        {
            budget.poll()?;
            let mut cycle: Vec<State> = component
                .into_iter()
                .map(|node| State(node.index() as u32))
                .collect();
            cycle.sort_unstable();
            cycle
                .iter()
                .for_each(|state| heirs[state.index()] = cycle[0]);
            let reason = |notation| {
                format!(
                    "States {} lie on an ε-cycle, so they merge.",
                    listed(&cycle, notation, QUOTED)
                )
            };
            let merged = || Graph::merging(tree, expanded, heirs.clone(), budget);
            steps.note(reason, |_| {
                merged()
                    .map(|graph| graph.stage([cycle[0]]))
                    .unwrap_or_default()
            });
        }
        Graph::merging(tree, expanded, heirs, budget)
    }

    pub fn eliminate_states(&mut self, budget: &Budget, steps: &mut Steps) -> Result<(), Stop> {
        let mut candidates: Vec<State> = (0..self.heirs.len() as u32).rev().map(State).collect();
        while let Some(state) = candidates.pop() {
            budget.poll()?;
            let (ins, outs) = (
                self.entering.degree[state.index()],
                self.leaving.degree[state.index()],
            );
            if ins + outs == 0
                || ins * outs > ins + outs
                || state == self.initial
                || state == self.last
            {
                continue;
            }
            let side = match (
                self.entering.are_all_epsilon(state),
                self.leaving.are_all_epsilon(state),
            ) {
                (true, _) => "into",
                (_, true) => "out of",
                _ => continue,
            };
            let (sources, targets) = (
                Vec::from_iter(self.entering.of(state)),
                Vec::from_iter(self.leaving.of(state)),
            );
            sources
                .iter()
                .for_each(|source| self.set(source.to, source.symbol, state, false));
            targets
                .iter()
                .for_each(|target| self.set(state, target.symbol, target.to, false));
            for (source, target) in sources
                .iter()
                .flat_map(|source| targets.iter().map(move |target| (source, target)))
            {
                self.set(source.to, source.symbol.min(target.symbol), target.to, true);
            }
            let neighbours = || sources.iter().chain(&targets).map(|edge| edge.to);
            candidates.extend(neighbours());
            let reason = |_| {
                format!(
                    "Eliminate {state}: every arc {side} it is on ε, and {ins} × {outs} arcs replace {ins} + {outs}."
                )
            };
            steps.note(reason, |_| self.stage(neighbours()));
        }
        Ok(())
    }

    pub fn transitions(&self) -> impl Iterator<Item = (State, Edge)> {
        self.leaving.set.iter().copied()
    }

    pub fn heir(&self, state: State) -> State {
        self.heirs[state.index()]
    }

    pub fn reachable(&self) -> Vec<State> {
        let mut seen = vec![false; self.heirs.len()];
        let (mut reached, mut pending) = (Vec::new(), vec![self.initial]);
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                reached.push(state);
                pending.extend(self.leaving.of(state).map(|edge| edge.to));
            }
        }
        reached
    }

    fn merging(
        tree: &'a Tree,
        expanded: &Expanded,
        heirs: Vec<State>,
        budget: &Budget,
    ) -> Result<Graph<'a>, Stop> {
        let arcs = expanded
            .transitions
            .iter()
            .map(|&(from, edge)| (heirs[from.index()], edge.symbol, heirs[edge.to.index()]));
        let arcs = arcs.filter(|&(from, symbol, to)| from != to || symbol != Symbol::EPSILON);
        budget.poll()?;
        let leaving = Arcs::new(
            heirs.len(),
            arcs.clone()
                .map(|(from, symbol, to)| (from, Edge { symbol, to })),
        );
        budget.poll()?;
        let entering = Arcs::new(
            heirs.len(),
            arcs.map(|(from, symbol, to)| (to, Edge { symbol, to: from })),
        );
        Ok(Graph {
            tree,
            initial: heirs[0],
            last: heirs[expanded.last.index()],
            leaving,
            entering,
            heirs,
        })
    }

    fn set(&mut self, from: State, symbol: Symbol, to: State, is_present: bool) {
        self.leaving.set(from, Edge { symbol, to }, is_present);
        self.entering.set(to, Edge { symbol, to: from }, is_present);
    }

    fn stage(&self, focus: impl IntoIterator<Item = State>) -> Stage {
        let arcs = self.transitions().map(|(from, edge)| {
            (
                from,
                self.tree.alphabet().label(edge.symbol).into(),
                edge.to,
            )
        });
        Stage::new(arcs, self.initial, [self.last], focus)
    }
}

impl Arcs {
    fn new(states: usize, arcs: impl Iterator<Item = (State, Edge)>) -> Arcs {
        let set = BTreeSet::from_iter(arcs);
        let mut degree = vec![0; states];
        set.iter().for_each(|(state, _)| degree[state.index()] += 1);
        Arcs { set, degree }
    }

    fn of(&self, state: State) -> impl Iterator<Item = Edge> {
        let from_its_first = self.set.range(
            (
                state,
                Edge {
                    symbol: Symbol(0),
                    to: State(0),
                },
            )..,
        );
        from_its_first.map_while(move |&(own, edge)| (own == state).then_some(edge))
    }

    /// ε sorts last, so the first arc tells.
    fn are_all_epsilon(&self, state: State) -> bool {
        self.of(state)
            .next()
            .is_none_or(|edge| edge.symbol == Symbol::EPSILON)
    }

    fn set(&mut self, state: State, edge: Edge, is_present: bool) {
        match is_present {
            true => self.degree[state.index()] += u64::from(self.set.insert((state, edge))),
            false => self.degree[state.index()] -= u64::from(self.set.remove(&(state, edge))),
        }
    }
}
