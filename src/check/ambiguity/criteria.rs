//! Weber and Seidl's criteria (*On the degree of ambiguity of finite automata*).
//!
//! - Ambiguous: two different accepting paths read the same word.
//! - Exponential (their EDA): two different cycles through one state read the same word.
//! - Polynomial (their IDA): some word leads from p to p, from p to q and from q to q. The degree is
//!   the most such pairs that a path can go through, one after another.
//!
//! Each is a search in the product of the graph with itself, taken two or three times.

use std::fmt;

use rustc_hash::FxHashSet;

use super::components::Components;
use super::graph::{Move, ParseGraph};
use super::search::Searcher;
use crate::automaton::{Budget, State, Stop, strongly_connected};
use crate::expr::{Letter, Position};

/// The most parses of a word of length n: 1, a bounded number, n to a degree, or exponentially many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    Unambiguous,
    Finite,
    Polynomial(u32),
    Exponential,
}

/// The word prefix·pumpᵏ·suffix has at least 2, k or 2ᵏ parses. For 2, it is all prefix.
#[derive(Clone, Debug)]
pub struct Witness {
    pub prefix: Vec<Letter>,
    pub pump: Vec<Letter>,
    pub suffix: Vec<Letter>,
    /// The positions at which the parses read the same letters differently, in order.
    pub competing: Vec<Position>,
}

/// Two paths that read the same word, move by move.
type TwoPaths = Vec<[Move; 2]>;

/// A word that can be repeated on the way `from` one state `to` another, by two different paths.
struct Pump {
    from: State,
    to: State,
    paths: TwoPaths,
}

struct Analysis<'a> {
    graph: &'a ParseGraph,
    components: Components,
    searcher: Searcher<'a>,
}

pub fn classify(graph: &ParseGraph, budget: &Budget) -> Result<(Growth, Option<Witness>), Stop> {
    let components = Components::new(graph, budget)?;
    let analysis = Analysis {
        graph,
        components,
        searcher: Searcher::new(budget),
    };
    if let Some(pump) = analysis.exponential_pump()? {
        return Ok((Growth::Exponential, Some(analysis.witness(pump)?)));
    }
    let Some(paths) = analysis.two_accepting_paths()? else {
        return Ok((Growth::Unambiguous, None));
    };
    if let Some((degree, pump)) = analysis.polynomial_pump()? {
        return Ok((Growth::Polynomial(degree), Some(analysis.witness(pump)?)));
    }
    let witness = Witness {
        prefix: analysis.word(paths.iter().map(|moves| moves[0])),
        pump: Vec::new(),
        suffix: Vec::new(),
        competing: competing(&paths),
    };
    Ok((Growth::Finite, Some(witness)))
}

impl Analysis<'_> {
    fn two_accepting_paths(&self) -> Result<Option<TwoPaths>, Stop> {
        let is_goal = |(p, q, have_parted)| {
            let endings = self.graph.endings(p).min(self.graph.endings(q));
            endings > 1 || (have_parted && endings > 0)
        };
        self.two_paths(State::INITIAL, |_| true, is_goal)
    }

    /// If any state of a component has two such cycles, all do. So one is tried.
    fn exponential_pump(&self) -> Result<Option<Pump>, Stop> {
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
    ) -> Result<Option<TwoPaths>, Stop> {
        let successors = |(p, q, have_parted)| {
            self.graph
                .pair_moves(p, q)
                .map(move |moves @ [first, second]| {
                    let next = (first.to, second.to, have_parted || differ(moves));
                    (
                        moves,
                        (is_allowed(first.to) && is_allowed(second.to)).then_some(next),
                    )
                })
        };
        self.searcher
            .shortest_path((start, start, false), successors, is_goal)
    }

    /// The degree, by a longest path over the components, with the last pump on that path.
    fn polynomial_pump(&self) -> Result<Option<(u32, Pump)>, Stop> {
        let mut degrees: Vec<u32> = Vec::new();
        let mut best: Option<(u32, Pump)> = None;
        for (later, predecessors) in self.components.predecessors.iter().enumerate() {
            let mut degree = predecessors
                .iter()
                .map(|&it| degrees[it])
                .max()
                .unwrap_or(0);
            if self.components.is_loop[later]
                && let Some(pump) = self.pump_into(later, |earlier| degrees[earlier] == degree)?
            {
                degree += 1;
                if best.as_ref().is_none_or(|(highest, _)| degree > *highest) {
                    best = Some((degree, pump));
                }
            }
            degrees.push(degree);
        }
        Ok(best)
    }

    /// A pump into the loop `later` from one before it. Only an ancestor that `is_highest` in degree
    /// can raise that of `later`, and all between it and `later` are then as high.
    fn pump_into(
        &self,
        later: usize,
        is_highest: impl Fn(usize) -> bool,
    ) -> Result<Option<Pump>, Stop> {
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
    fn pump_between(&self, earlier: usize, later: usize) -> Result<Option<Pump>, Stop> {
        for cycle in self.common_cycles(earlier, later)? {
            // If any pair of a component has a pump, all do. So one is tried.
            let (from, to) = cycle[0];
            let pairs = &FxHashSet::from_iter(cycle);
            let successors = |(p, between, q)| {
                self.graph
                    .pair_moves(p, q)
                    .flat_map(move |moves @ [first, last]| {
                        let is_on_cycle = pairs.contains(&(first.to, last.to));
                        self.graph
                            .moves_on(between, first.symbol)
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
                return Ok(Some(Pump { from, to, paths }));
            }
        }
        Ok(None)
    }

    /// The components of the product of two loops, each as its pairs of states in order.
    fn common_cycles(
        &self,
        earlier: usize,
        later: usize,
    ) -> Result<Vec<Vec<(State, State)>>, Stop> {
        let left = &self.components.members[earlier];
        let right = &self.components.members[later];
        let count = left.len() * right.len();
        // Each pair is a state of the product.
        let number = |p, q| {
            let (row, column) = (left.binary_search(&p).ok()?, right.binary_search(&q).ok()?);
            Some(State((row * right.len() + column) as u32))
        };
        let pair = |number: State| {
            let (row, column) = (number.index() / right.len(), number.index() % right.len());
            (left[row], right[column])
        };
        let mut arcs = Vec::new();
        for from in 0..count {
            self.searcher
                .budget
                .admit_bytes(64 * count + 24 * arcs.len())?;
            self.searcher.count_step()?;
            let from = State(from as u32);
            let (p, q) = pair(from);
            for [first, second] in self.graph.pair_moves(p, q) {
                self.searcher.count_step()?;
                arcs.extend(number(first.to, second.to).map(|to| (from, to)));
            }
        }
        let mut cycles = Vec::new();
        let self_loops =
            FxHashSet::from_iter(arcs.iter().filter(|arc| arc.0 == arc.1).map(|arc| arc.0));
        for mut component in strongly_connected(count, arcs.into_iter()).rev() {
            if component.len() > 1 || self_loops.contains(&component[0]) {
                component.sort_unstable();
                cycles.push(component.into_iter().map(pair).collect());
            }
        }
        Ok(cycles)
    }

    fn witness(&self, pump: Pump) -> Result<Witness, Stop> {
        Ok(Witness {
            prefix: self.shortest_word(State::INITIAL, |state| state == pump.from)?,
            pump: self.word(pump.paths.iter().map(|moves| moves[0])),
            suffix: self.shortest_word(pump.to, |state| self.graph.endings(state) > 0)?,
            competing: competing(&pump.paths),
        })
    }

    fn shortest_word(
        &self,
        from: State,
        is_goal: impl Fn(State) -> bool,
    ) -> Result<Vec<Letter>, Stop> {
        let successors = |state| {
            self.graph
                .moves(state)
                .iter()
                .map(|&step| (step, Some(step.to)))
        };
        let path = self.searcher.shortest_path(from, successors, is_goal)?;
        Ok(self.word(path.expect("every state is on an accepting path")))
    }

    fn word(&self, path: impl IntoIterator<Item = Move>) -> Vec<Letter> {
        path.into_iter()
            .map(|step| self.graph.letter(step.symbol))
            .collect()
    }
}

/// Whether two paths that make these moves can be taken to differ in them.
fn differ([first, second]: [Move; 2]) -> bool {
    first.position != second.position || first.ways > 1
}

fn competing(paths: &TwoPaths) -> Vec<Position> {
    let differing = paths.iter().filter(|&&moves| differ(moves)).flatten();
    let mut positions = Vec::from_iter(differing.map(|step| step.position));
    positions.sort_unstable();
    positions.dedup();
    positions
}

impl Growth {
    pub fn name(self) -> &'static str {
        match self {
            Growth::Unambiguous => "unambiguous",
            Growth::Finite => "finite",
            Growth::Polynomial(_) => "polynomial",
            Growth::Exponential => "exponential",
        }
    }
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Growth::Polynomial(degree) => write!(f, "polynomial, of degree {degree}"),
            _ => f.write_str(self.name()),
        }
    }
}

impl Witness {
    pub fn pumped(&self, times: usize) -> Vec<Letter> {
        [&self.prefix[..], &self.pump.repeat(times), &self.suffix].concat()
    }
}
