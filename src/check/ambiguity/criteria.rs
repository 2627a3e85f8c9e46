//! Weber and Seidl's criteria (*On the degree of ambiguity of finite automata*).
//!
//! - Ambiguous: two different accepting paths read the same word.
//! - Exponential (their EDA): two different cycles through one state read the same word.
//! - Polynomial (their IDA): some word leads from p to p, from p to q and from q to q. The degree is
//!   the most such pairs that a path can go through, one after another.
//!
//! Each is a search in the product of the graph with itself, taken two or three times.

use rustc_hash::{FxHashMap, FxHashSet};

use super::components::Components;
use super::moves::{Move, MoveTable};
use crate::automaton::{Budget, NoResult, State, strongly_connected};
use crate::check::search::Searcher;
use crate::expr::{Position, Symbol};

/// Two paths that read the same word, move by move.
#[derive(Clone)]
pub struct TwoPaths(Vec<[Move; 2]>);

/// A word that can be repeated on the way `from` one state `to` another, by two different paths.
#[derive(Clone)]
pub struct Pump {
    pub from: State,
    pub to: State,
    pub paths: TwoPaths,
}

pub struct Criteria<'a> {
    moves: &'a MoveTable,
    components: Components,
    searcher: Searcher<'a>,
}

/// The most pumps on a path into a component: their number, and the last of them among those found.
#[derive(Clone, Copy, Default)]
struct Chain {
    length: u32,
    last: Option<usize>,
}

impl<'a> Criteria<'a> {
    pub fn new(moves: &'a MoveTable, budget: &'a Budget) -> Result<Criteria<'a>, NoResult> {
        Ok(Criteria {
            moves,
            components: Components::new(moves, budget)?,
            searcher: Searcher::new(budget),
        })
    }

    /// `endings` says in how many ways a path can end at a state.
    pub fn two_accepting_paths(
        &self,
        endings: impl Fn(State) -> u64,
    ) -> Result<Option<TwoPaths>, NoResult> {
        let is_goal = |(p, q, have_parted)| {
            let endings = endings(p).min(endings(q));
            endings > 1 || (have_parted && endings > 0)
        };
        self.two_paths(State::INITIAL, |_| true, is_goal)
    }

    /// If any state of a component has two such cycles, all do. So one is tried.
    pub fn exponential_pump(&self) -> Result<Option<Pump>, NoResult> {
        for (component, members) in self.components.members.iter().enumerate() {
            if !self.components.is_loop[component] {
                continue;
            }
            let state = members[0];
            let is_inside = |other| self.components.of(other) == component;
            if let Some(paths) =
                self.two_paths(state, is_inside, |node| node == (state, state, true))?
            {
                return Ok(Some(Pump {
                    from: state,
                    to: state,
                    paths,
                }));
            }
        }
        Ok(None)
    }

    /// Searches the pairs of states that one word leads to from `start`, with whether their paths differ.
    fn two_paths(
        &self,
        start: State,
        is_allowed: impl Fn(State) -> bool + Copy,
        is_goal: impl Fn((State, State, bool)) -> bool,
    ) -> Result<Option<TwoPaths>, NoResult> {
        let successors = |(p, q, have_parted)| {
            self.moves.pairs(p, q).map(move |moves @ [first, second]| {
                let next = (first.to, second.to, have_parted || differ(moves));
                (
                    moves,
                    (is_allowed(first.to) && is_allowed(second.to)).then_some(next),
                )
            })
        };
        let path = self
            .searcher
            .shortest_path((start, start, false), successors, is_goal)?;
        Ok(path.map(TwoPaths))
    }

    /// The most pumps that one path goes through, in its order, by a longest path over the
    /// components. Their number is the degree.
    pub fn polynomial_pumps(&self) -> Result<Vec<Pump>, NoResult> {
        let mut chains: Vec<Chain> = Vec::new();
        // Each with the one before it in its chain.
        let mut found: Vec<(Pump, Option<usize>)> = Vec::new();
        let mut best = Chain::default();
        for (later, predecessors) in self.components.predecessors.iter().enumerate() {
            let inherited = predecessors.iter().map(|&it| chains[it]);
            let mut chain = inherited.max_by_key(|it| it.length).unwrap_or_default();
            if self.components.is_loop[later]
                && let Some(pump) = self.pump_into(later, |it| chains[it].length == chain.length)?
            {
                let before = chains[self.components.of(pump.from)].last;
                chain.length += 1;
                chain.last = Some(found.len());
                found.push((pump, before));
                if chain.length > best.length {
                    best = chain;
                }
            }
            chains.push(chain);
        }
        let backwards = std::iter::successors(best.last, |&index| found[index].1);
        let mut pumps = Vec::from_iter(backwards.map(|index| found[index].0.clone()));
        pumps.reverse();
        Ok(pumps)
    }

    /// A pump into the loop `later` from one before it. Only an ancestor that `is_highest` in degree
    /// can raise that of `later`, and all between it and `later` are then as high.
    fn pump_into(
        &self,
        later: usize,
        is_highest: impl Fn(usize) -> bool,
    ) -> Result<Option<Pump>, NoResult> {
        let mut seen = FxHashSet::default();
        let mut pending = self.components.predecessors[later].clone();
        while let Some(earlier) = pending.pop() {
            self.searcher.count_step()?;
            if !is_highest(earlier) || !seen.insert(earlier) {
                continue;
            }
            pending.extend(&self.components.predecessors[earlier]);
            if self.components.is_loop[earlier]
                && let Some(pump) = self.pump_between(earlier, later)?
            {
                return Ok(Some(pump));
            }
        }
        Ok(None)
    }

    /// One path goes round each loop, and a third goes over from the first to the second.
    fn pump_between(&self, earlier: usize, later: usize) -> Result<Option<Pump>, NoResult> {
        for cycle in self.common_cycles(earlier, later)? {
            // If any pair of a component has a pump, all do. So one is tried.
            let (from, to) = cycle[0];
            let pairs = &FxHashSet::from_iter(cycle);
            let successors = |(p, between, q)| {
                self.moves
                    .pairs(p, q)
                    .flat_map(move |moves @ [first, last]| {
                        let is_on_cycle = pairs.contains(&(first.to, last.to));
                        self.moves
                            .on(between, first.symbol)
                            .iter()
                            .map(move |middle| {
                                let is_allowed =
                                    is_on_cycle && self.components.of(middle.to) <= later;
                                (moves, is_allowed.then_some((first.to, middle.to, last.to)))
                            })
                    })
            };
            let is_goal = |node| node == (from, to, to);
            if let Some(paths) =
                self.searcher
                    .shortest_path((from, from, to), successors, is_goal)?
            {
                return Ok(Some(Pump {
                    from,
                    to,
                    paths: TwoPaths(paths),
                }));
            }
        }
        Ok(None)
    }

    /// The components of the product of two loops, each as its pairs of states in order.
    fn common_cycles(
        &self,
        earlier: usize,
        later: usize,
    ) -> Result<Vec<Vec<(State, State)>>, NoResult> {
        let mut by_symbol: FxHashMap<Symbol, Vec<(State, State)>> = FxHashMap::default();
        for (q, step) in self.moves_within(later) {
            self.searcher.count_step()?;
            by_symbol.entry(step.symbol).or_default().push((q, step.to));
        }
        let mut arcs = Vec::new();
        for (p, step) in self.moves_within(earlier) {
            self.searcher.count_step()?;
            for &(q, to) in by_symbol.get(&step.symbol).into_iter().flatten() {
                self.searcher.count_step()?;
                arcs.push([(p, q), (step.to, to)]);
            }
            self.searcher.budget.admit_bytes(64 * arcs.len())?;
        }
        arcs.sort_by_key(|arc| arc[0]);
        // Each pair that an arc touches is a state of the product.
        let mut pairs = arcs.concat();
        pairs.sort_unstable();
        pairs.dedup();
        let number = |pair| State(pairs.partition_point(|&other| other < pair) as u32);
        let pair = |number: State| pairs[number.index()];
        let arcs = Vec::from_iter(
            arcs.into_iter()
                .map(|[from, to]| (number(from), number(to))),
        );
        let mut cycles = Vec::new();
        let self_loops =
            FxHashSet::from_iter(arcs.iter().filter(|arc| arc.0 == arc.1).map(|arc| arc.0));
        for mut component in strongly_connected(pairs.len(), arcs.into_iter()).rev() {
            if component.len() > 1 || self_loops.contains(&component[0]) {
                component.sort_unstable();
                cycles.push(component.into_iter().map(pair).collect());
            }
        }
        Ok(cycles)
    }

    /// The moves that stay in a component, each with its source.
    fn moves_within(&self, component: usize) -> impl Iterator<Item = (State, Move)> {
        let members = self.components.members[component].iter();
        let moves = members.flat_map(|&from| self.moves.of(from).iter().map(move |&it| (from, it)));
        moves.filter(move |(_, step)| self.components.of(step.to) == component)
    }

    /// For a goal that can be reached.
    pub fn shortest_word(
        &self,
        from: State,
        is_goal: impl Fn(State) -> bool,
    ) -> Result<Vec<Symbol>, NoResult> {
        let successors = |state| {
            self.moves
                .of(state)
                .iter()
                .map(|step| (step.symbol, Some(step.to)))
        };
        let path = self.searcher.shortest_path(from, successors, is_goal)?;
        Ok(path.expect("the goal can be reached"))
    }
}

/// Whether two paths that make these moves can be taken to differ in them.
fn differ([first, second]: [Move; 2]) -> bool {
    first.position != second.position || first.ways > 1
}

impl TwoPaths {
    pub fn word(&self) -> impl Iterator<Item = Symbol> {
        self.0.iter().map(|moves| moves[0].symbol)
    }

    /// The positions at which they read the same letters differently, in order.
    pub fn competing(&self) -> Vec<Position> {
        let differing = self.0.iter().filter(|&&moves| differ(moves)).flatten();
        let mut positions = Vec::from_iter(differing.map(|step| step.position));
        positions.sort_unstable();
        positions.dedup();
        positions
    }
}
